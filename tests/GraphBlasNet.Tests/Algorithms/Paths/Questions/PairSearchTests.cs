namespace GraphBlasNet.Tests;

public class PairSearchTests
{
    [Theory, BothEngines(0, 9), BothEngines(0, 1), BothEngines(0, 0), BothEngines(3, 3), BothEngines(-1, 20)]
    public void Every_search_for_a_pair_agrees_with_the_textbook(EngineKind engine, int minWeight, int maxWeight) =>
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 40, minWeight, maxWeight), 80, any =>
        {
            var small = minWeight < 0 ? any.Acyclic() : any;
            using var graph = small.Build();
            var distances = TextbookPaths.Distances(small.NodeCount, small.Edges, 0);
            var hops = TextbookPaths.Distances(small.NodeCount, [.. small.Edges.Select(edge => edge with { Weight = 1 })], 0);
            foreach (var target in graph.Nodes)
            {
                Assert.Equal(distances[target], graph.DistanceBetween(0, target));
                Assert.Equal(hops[target], graph.HopsBetween(0, target) ?? double.PositiveInfinity);
                Assert.Equal(hops[target] <= 2, graph.HopsBetween(0, target, new() { MaxDepth = 2 }) is not null);
                Assert.Equal(
                    distances[target] <= 6 ? distances[target] : double.PositiveInfinity,
                    graph.DistanceBetween(0, target, new() { MaxDistance = 6 }));
                small.AssertPath(graph.FindPath(0, target), 0, target, distances[target]);
            }
        });

    [Theory, BothEngines]
    public void Of_tied_paths_the_one_with_the_fewest_edges_is_taken(EngineKind engine) =>
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 40, minWeight: 0, maxWeight: 2), 150, small =>
        {
            using var graph = small.Build();
            var tolled = small.Edges.Select(edge => edge with { Weight = 1000 * edge.Weight + 1 });
            var expected = TextbookPaths.Distances(small.NodeCount, [.. tolled], 0);
            foreach (var target in graph.Nodes.Where(node => double.IsFinite(expected[node])))
                Assert.Equal(expected[target] % 1000, graph.FindPath(0, target)!.Count - 1);
        });

    [Theory, BothEngines]
    public void Fractions_are_added_in_walking_order(EngineKind engine) => Seeded.Check(engine, 20, random =>
    {
        using var grid = GraphGenerator.Grid(12, 12);
        var edges = grid.EnumerateEdges().Select(edge => edge with { Weight = random.Next(1, 4) / 10.0 }).ToArray();
        using var graph = Graph.FromEdges(edges);
        var expected = TextbookPaths.Distances(graph.NodeCount, edges, 0);
        Assert.Equal(expected, graph.Nodes.Select(target => graph.DistanceBetween(0, target)));
        Assert.Equal(expected, graph.Nodes.Select(target => graph.FindPath(0, target)![^1].Distance));
    });

    [Theory, BothEngines(0), BothEngines(-1)]
    public void Any_heuristic_that_is_never_too_high_gives_a_shortest_path(EngineKind engine, int minWeight) =>
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 40, minWeight), 150, any =>
        {
            var small = minWeight < 0 ? any.Acyclic() : any;
            using var graph = small.Build();
            var target = small.NodeCount - 1;
            var reversed = small.Edges.Select(edge => (edge.To, edge.From, edge.Weight));
            var remaining = TextbookPaths.Distances(small.NodeCount, [.. reversed], target);
            foreach (var source in graph.Nodes)
            {
                Assert.Equal(remaining[source], graph.DistanceBetween(source, target, Patchy));
                small.AssertPath(graph.FindPath(source, target, Patchy), source, target, remaining[source]);
            }

            double Patchy(int node) => node % 3 == 0 ? Math.Min(0, remaining[node]) : remaining[node];
        });

    [Fact]
    public void A_good_heuristic_is_asked_only_about_nodes_near_the_path()
    {
        using var grid = GraphGenerator.Grid(100, 100);
        var asked = new List<int>();
        var distance = grid.DistanceBetween(0, 9999, node =>
        {
            asked.Add(node);
            return 198 - node / 100 - node % 100;
        });
        Assert.Equal(198, distance);
        Assert.Distinct(asked);
        Assert.InRange(asked.Count, 197, 1000);
    }

    [Fact]
    public void A_heuristic_may_ask_questions_or_fail_without_spoiling_the_next_search()
    {
        using var grid = GraphGenerator.Grid(6, 6);
        Assert.Equal(10, grid.DistanceBetween(0, 35, node => grid.DistanceBetween(node, 35, _ => 0)));
        Assert.Contains("heuristic", Assert.Throws<ArgumentException>(() => grid.FindPath(0, 35, _ => double.NaN)).Message);
        Assert.Equal(10, grid.DistanceBetween(0, 35, _ => 0));
        Assert.Equal(11, grid.FindPath(0, 35, null)!.Count);
    }

    [Fact]
    public void A_longest_distance_is_minus_infinity_where_no_path_leads()
    {
        using var graph = Graph.FromEdges([("a", "b", 1.0), ("a", "b", 4.0), ("b", "c", 1.0), ("a", "c", 3.0)]);
        Assert.Equal(5, graph.DistanceBetween("a", "c", new() { Longest = true }));
        Assert.Equal([("a", 0), ("b", 4), ("c", 5)], graph.FindPath("a", "c", new() { Longest = true }));
        Assert.Equal(double.NegativeInfinity, graph.DistanceBetween("c", "a", new() { Longest = true }));
        Assert.Equal(double.PositiveInfinity, graph.DistanceBetween("a", "a", new() { MaxDistance = -1 }));
    }

    [Theory, BothEngines]
    public void Searches_with_a_limit_agree_whether_or_not_they_stay_small(EngineKind engine) => Seeded.Check(engine, 6, random =>
    {
        const int N = 3000;
        var edges = Enumerable.Range(0, 2 * N)
            .Select(_ => (From: random.Next(N), To: random.Next(N), Weight: random.Next(4) / 2.0))
            .ToArray();
        using var graph = Graph.FromEdges(edges, nodes: Enumerable.Range(0, N));
        var distances = TextbookPaths.Distances(N, edges, 1, 2).Index();
        var hops = TextbookPaths.Distances(N, [.. edges.Select(edge => edge with { Weight = 1 })], 1, 2).Index();
        for (var limit = 0; limit < 9; limit++)
        {
            Assert.Equal(
                distances.Where(pair => pair.Item <= limit),
                graph.DistancesFromNearest([2, 1, 2], new() { MaxDistance = limit }).Select(pair => (pair.Key, pair.Value)));
            Assert.Equal(
                hops.Where(pair => pair.Item <= limit),
                graph.HopsFromNearest([2, 1, 2], new() { MaxDepth = limit }).Select(pair => (pair.Key, (double)pair.Value)));
        }
    });

    [Fact]
    public void A_small_tree_in_a_large_graph_leads_back_to_its_source()
    {
        using var grid = GraphGenerator.Grid(50, 50);
        var tree = grid.BreadthFirstTree(1275, new() { MaxDepth = 3 });
        Assert.Equal(25, tree.Hops.Count);
        Assert.Equal(1275, tree.Parents[1275]);
        Assert.Equal([1275, 1225, 1175, 1125], tree.PathTo(1125));
        Assert.All(
            tree.Hops.Where(pair => pair.Value > 0), pair => Assert.Equal(1, grid.HopsBetween(tree.Parents[pair.Key], pair.Key)));
    }
}
