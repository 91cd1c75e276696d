namespace GraphBlasNet.Samples;

/// <summary>Which projects can be built side by side, and what does a circular reference look like?</summary>
internal static class OrderBuild
{
    public static void Run()
    {
        (string Needed, string By)[] references =
        [
            ("core", "storage"), ("core", "network"), ("storage", "server"), ("network", "server"),
            ("network", "client"), ("server", "installer"), ("client", "installer"),
        ];

        using var build = Graph.FromEdges(references);
        foreach (var stage in build.TopologicalLevels().GroupBy(project => project.Value, project => project.Key)
            .OrderBy(stage => stage.Key))
            Console.WriteLine($"Stage {stage.Key}: {string.Join(", ", stage)}");

        using var tangled = Graph.FromEdges(references.Append(("client", "core")));
        try
        {
            tangled.TopologicalLevels();
        }
        catch (CycleException tangle)
        {
            Console.WriteLine(
                $"If core needed client, these would wait for each other: {string.Join(", ", tangle.Cycle.Order())}");
        }
    }
}
