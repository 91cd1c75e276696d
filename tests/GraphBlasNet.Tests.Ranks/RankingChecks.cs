using GraphBlasNet.Scale;

namespace GraphBlasNet.Tests;

internal static class RankingChecks
{
    private const int Cases = 32;

    public static void Run(MpiWorld world)
    {
        using var engine = Engine.Use(EngineKind.Managed);
        var ranked = 0;
        for (var seed = 0; seed < Cases; seed++)
        {
            var sample = RankingCase.Create(new Random(100 * world.Size + seed), mostNodes: 400);
            var path = Share(world, $"{seed}.txt", sample.Text);
            var layout = seed % 2 == 0 ? VectorLayout.Whole : VectorLayout.Stripes;

            // The small arena fills the table of labels many times.
            var arena = seed % 3 == 0 ? 1 << 13 : 1 << 20;
            var medium = seed % 5 < 2 ? Medium.OnDisk(".", arena) : DistributedGraph.InMemory(arena);
            ranked += sample.Check(path, () =>
                world.Processes.Run(() => DistributedGraph.Load(world.Processes, path, sample.Reading, layout, medium)),
                world.Rank == 0) ? 1 : 0;
        }

        Assert.True(ranked > Cases / 2);
        EdgesAreSharedEvenly(world);
        ComponentsTakeSeveralPasses(world);
        foreach (var (name, sample) in world.Processes.Run(() => RankingCase.InEveryForm(".", writes: world.Rank == 0)))
            Assert.True(sample.Check(name, () => DistributedGraph.Load(world, name, sample.Reading), world.Rank == 0));

        var cutShort = Share(world, "short.mtx", "%%MatrixMarket matrix coordinate pattern general\n4 4 5\n1 2\n2 3\n3 4\n4 1\n");
        Assert.Contains(
            "cut short", Assert.Throws<InputException>(() => DistributedGraph.Load(world, cutShort)).Message,
            StringComparison.Ordinal);
    }

    /// <summary>Rank 0 writes a file, and the others wait for it.</summary>
    public static string Share(MpiWorld world, string path, string text)
    {
        world.Run(() =>
        {
            if (world.Rank == 0)
                File.WriteAllText(path, text);
        });
        return path;
    }

    private static void ComponentsTakeSeveralPasses(MpiWorld world)
    {
        var random = new Random(1);
        var edges = Enumerable.Range(0, 5000).Select(_ => $"{random.Next(6000)} {random.Next(6000)}\n");
        var path = Share(world, "sparse.txt", string.Concat(edges));
        using var whole = Graph.Load(path);
        using var graph = world.Processes.Run(() =>
            DistributedGraph.Load(world.Processes, path, new(), VectorLayout.Auto, Medium.OnDisk(".", 1 << 13)));
        using var components = graph.WeakComponents();
        Assert.True(components.Iterations > 2);
        Assert.Equal(world.Rank == 0 ? whole.WeakComponents().Membership.ToArray() : [], components.ToArray());
    }

    private static void EdgesAreSharedEvenly(MpiWorld world)
    {
        var skewed = from target in Enumerable.Range(0, 2000)
                     from source in Enumerable.Range(0, 2000 / (target + 1))
                     select $"{source} {target}\n";
        using var graph = DistributedGraph.Load(world, Share(world, "skewed.txt", string.Concat(skewed)));
        Assert.InRange((double)graph.LocalEdgeCount * world.Size / graph.EdgeCount, 0.85, 1.15);
    }
}
