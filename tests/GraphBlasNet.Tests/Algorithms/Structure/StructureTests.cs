namespace GraphBlasNet.Tests;

public class StructureTests
{
    [Theory, BothEngines]
    public void Small_graphs_agree_with_brute_force(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 40), 100, small =>
    {
        using var graph = small.Build();
        AssertAgrees(graph, 2, 3, 4, 6, 12);
    });

    [Theory, BothEngines(false), BothEngines(true)]
    public void A_graph_with_hubs_agrees_with_brute_force(EngineKind engine, bool isDirected)
    {
        using var scope = Engine.Use(engine);
        using var skewed = GraphGenerator.Kronecker(11, edgeFactor: 8);
        var random = new Random(1);
        var edges = skewed.EnumerateEdges().Where(_ => random.Next(3) > 0).Select(edge => (edge.From, edge.To));
        using var graph = Graph.FromEdges(
            [.. edges, .. skewed.Nodes.Take(500).Select(node => (node, node))], new() { Undirected = !isDirected }, skewed.Nodes);
        AssertAgrees(graph, 4, 9);
    }

    [Theory, BothEngines]
    public void An_empty_graph_has_empty_answers(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromIds(0, [], []);
        AssertAgrees(graph, 2, 3);
        Assert.Empty(graph.Betweenness());
    }

    [Theory, BothEngines]
    public void A_long_chain_is_peeled_from_both_ends(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = GraphGenerator.Path(20_000);
        Assert.Equal(Enumerable.Repeat(1, 20_000), graph.CoreNumbers().Values);
    }

    [Theory, BothEngines]
    public void A_tube_of_triangles_unravels_from_its_open_end_up_to_a_clique(EngineKind engine)
    {
        // Rings of four nodes: every edge lies in two triangles, except on the last ring.
        const int Nodes = 4000;
        using var scope = Engine.Use(engine);
        static int Beside(int node) => node - node % 4 + (node + 1) % 4;
        var tube = Enumerable.Range(0, Nodes)
            .SelectMany(node => new[] { (node, Beside(node)), (node, node + 4), (node, Beside(node) + 4) });
        (int, int)[] edges = [(0, 2), (1, 3), .. tube.Where(edge => edge.Item2 < Nodes)];
        using var graph = Graph.FromEdges(edges);
        Assert.Equal([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)], graph.TrussEdges(4));
        using var capped = Graph.FromEdges([.. edges, (Nodes - 4, Nodes - 2)]);
        Assert.Equal(edges.Length + 1, capped.TrussEdges(4).Count);
    }

    [Fact]
    public void Every_call_can_be_cancelled()
    {
        using var graph = GraphGenerator.Grid(5, 5);
        var token = new CancellationToken(canceled: true);
        var options = new RunOptions { CancellationToken = token };
        Func<object>[] calls =
        [
            () => graph.TriangleCount(options), () => graph.Triangles(options), () => graph.ClusteringCoefficients(options),
            () => graph.CoreNumbers(options), () => graph.TrussEdges(3, options),
            () => graph.Communities(new() { CancellationToken = token }), () =>
                graph.Betweenness(new() { CancellationToken = token }),
        ];
        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));
    }

    [Theory, BothEngines]
    public void The_commands_describe_a_triangle_with_a_tail(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("g.txt", "x y\ny z\nz x\nz tail\ntail tail\n");
        Assert.Equal(["1"], box.Run("triangles g.txt --count").Lines);
        Assert.Equal(["tail 0", "x 1", "y 1", "z 1"], box.Run("triangles g.txt").Lines);
        Assert.Equal(["tail 0", "x 0.5", "y 0.5", "z 0.16666666666666666"], box.Run("clustering g.txt").Lines);
        Assert.Equal(["tail 1", "x 2", "y 2", "z 2"], box.Run("cores g.txt").Lines);
        Assert.Equal(["x y", "x z", "y z"], box.Run("truss g.txt --k 3").Lines);
        Assert.Equal(["tail z", "x y", "y x", "z tail"], box.Run("communities g.txt --iterations 1").Lines);
        Assert.Equal(["z 3", "y 2", "x 1", "tail 0"], box.Run("betweenness g.txt").Lines);
        Assert.Equal(["y 2", "z 1"], box.Run("betweenness g.txt --from x --from tail --from x --top 2").Lines);
    }

    [Fact]
    public void The_commands_name_a_bad_choice()
    {
        using var box = new Sandbox().With("g.txt", "a b\n");
        box.Run("truss g.txt --k 1").AssertFails(2, "2 or more");
        box.Run("truss g.txt").AssertFails(2, "--k");
        box.Run("communities g.txt --iterations -1").AssertFails(2, "negative");
        box.Run("betweenness g.txt --from zebra").AssertFails(2, "zebra");
        box.Run("betweenness g.txt --samples 0").AssertFails(2, "at least one");
        box.Run("betweenness g.txt --seed 3").AssertFails(2, "--samples");
    }

    private static void AssertAgrees(Graph<int> graph, params int[] trusses)
    {
        var expected = new PlainStructure(graph);
        var triangles = expected.Triangles();
        Assert.Equal(triangles, graph.Triangles().Values);
        Assert.Equal(triangles.Sum() / 3, graph.TriangleCount());
        Assert.Equal(expected.Clustering(), graph.ClusteringCoefficients().Values);
        Assert.Equal(expected.Cores(), graph.CoreNumbers().Values);
        Assert.All(trusses, k => Assert.Equal(expected.Truss(k), graph.TrussEdges(k)));
        Assert.All([0, 1, 10], steps =>
            Assert.Equal(expected.Communities(steps), graph.Communities(new() { Iterations = steps }).Values));
    }
}
