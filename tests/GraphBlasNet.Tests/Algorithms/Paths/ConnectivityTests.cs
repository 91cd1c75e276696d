namespace GraphBlasNet.Tests;

public class ConnectivityTests
{
    [Theory, BothEngines]
    public void Components_agree_with_the_closure(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 70), 200, small =>
    {
        using var graph = small.Build();
        var n = small.NodeCount;
        var weak = FirstMembers(
            n, TextbookPaths.Closure(n, small.Edges.Concat(small.Edges.Select(edge => (edge.To, edge.From, 1.0)))));
        Assert.Equal(weak, graph.WeakComponents().Membership.Values);
        Assert.Equal(FirstMembers(n, TextbookPaths.Closure(n, small.Edges)), graph.StrongComponents().Membership.Values);

        // With the transpose at hand, the rows of the largest component are skipped.
        _ = graph.InDegrees;
        var components = graph.WeakComponents();
        Assert.Equal(weak, components.Membership.Values);
        Assert.Equal(weak.Distinct().Count(), components.Count);
        Assert.Equal(weak.CountBy(first => first).ToList(), components.Sizes.ToList());
        Assert.Equal(weak[0] == weak[^1], components.AreTogether(0, n - 1));

        var blocks = StrongComponents.Find(graph.Adjacency, new());
        Assert.All(small.Edges, edge => Assert.True(blocks.BlockOf[edge.From] >= blocks.BlockOf[edge.To]));
    });

    [Theory, BothEngines(true), BothEngines(false)]
    public void Threads_hook_a_large_graph_as_a_search_divides_it(EngineKind engine, bool isUndirected)
    {
        using var scope = Engine.Use(engine);
        var random = new Random(5);
        var n = 150_000;
        int[] Ends() => [.. Enumerable.Range(0, n).Select(_ => random.Next(n))];
        using var graph = Graph.FromIds(n, Ends(), Ends(), options: new() { Undirected = isUndirected });
        var found = graph.WeakComponents().Membership.Values.ToArray();
        Assert.Equal(StrongComponents.FirstMembers(StrongComponents.Find(graph.SymmetricAdjacency, new())), found);
        Assert.Equal(found, graph.WeakComponents().Membership.Values);
    }

    [Theory, BothEngines]
    public void A_cycle_is_found_exactly_when_there_is_one(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(), 200, small =>
    {
        using var graph = small.Build();
        var leads = TextbookPaths.Closure(small.NodeCount, small.Edges);
        var first = Enumerable.Range(0, small.NodeCount).FirstOrDefault(node => leads[node, node], -1);
        var cycle = graph.FindCycle();
        Assert.Equal(first, cycle?[0] ?? -1);
        if (cycle is null)
            return;
        small.WeightOfCycle(cycle);
        Assert.Equal(cycle, Assert.Throws<CycleException>(() => graph.TopologicalLevels()).Cycle.Cast<int>());
    });

    [Theory, BothEngines]
    public void A_level_is_the_longest_path_to_a_node(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 90), 80, any =>
    {
        var small = any.Acyclic();
        using var graph = small.Build();
        var longest = TextbookPaths.Distances(
            small.NodeCount, [.. small.Edges.Select(edge => (edge.From, edge.To, -1.0))], [.. graph.Nodes]);
        Assert.Equal(longest.Select(distance => (int)-distance), graph.TopologicalLevels().Values);
    });

    [Theory, BothEngines]
    public void A_long_chain_needs_no_recursion(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        const int N = 200_000;
        int[] nodes = [.. Enumerable.Range(0, N)];
        using var chain = Graph.FromIds(N, nodes.AsSpan(1), nodes.AsSpan(..^1));
        using var ring = Graph.FromIds(N, nodes, [.. nodes[1..], 0]);
        Assert.Equal((1, N, N - 1), (chain.WeakComponents().Count, chain.StrongComponents().Count, chain.TopologicalLevels()[0]));
        Assert.Equal((1, N), (ring.StrongComponents().Count, ring.FindCycle()!.Count));
    }

    [Theory, BothEngines]
    public void An_empty_graph_has_no_components(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromIds(0, [], []);
        Assert.Equal((0, 0, 0), (graph.WeakComponents().Count, graph.StrongComponents().Count, graph.TopologicalLevels().Count));
    }

    [Theory, BothEngines]
    public void The_commands_name_components_levels_and_cycles(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("dag.txt", "9 4\n7 8\n10 9\n").With("loop.txt", "s b\nb a\na b\nb t\n");
        Assert.Equal(["4 4", "7 7", "8 7", "9 4", "10 4"], box.Run("components dag.txt").Lines);
        Assert.Equal(["3"], box.Run("components loop.txt --strong --count").Lines);
        Assert.Equal(["7 0", "10 0", "8 1", "9 1", "4 2"], box.Run("toposort dag.txt").Lines);
        box.Run("toposort loop.txt").AssertFails(1, "a -> b -> a");
    }

    private static int[] FirstMembers(int n, bool[,] leads) =>
        [.. Enumerable.Range(0, n)
            .Select(node => Enumerable.Range(0, n).First(other => other == node || (leads[node, other] && leads[other, node])))];
}
