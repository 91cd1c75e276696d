namespace GraphBlasNet.Tests;

public class BreadthFirstSearchTests
{
    [Theory, BothEngines]
    public void Hops_and_parents_agree_with_a_queue(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 150), 80, small =>
    {
        using var graph = small.Build();
        AssertSearch(graph, 0);
    });

    [Theory, BothEngines]
    public void A_skewed_graph_is_searched_in_both_directions(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = GraphGenerator.Kronecker(13);
        AssertSearch(graph, (int)graph.OutDegrees.First().Index);
    }

    [Theory, BothEngines]
    public void A_long_chain_is_walked_to_its_end(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = GraphGenerator.Path(30_000);
        Assert.Equal(Enumerable.Range(0, 30_000), graph.BreadthFirstTree(0).PathTo(29_999));
    }

    [Theory, BothEngines]
    public void The_command_stops_at_a_depth_and_keeps_large_ids_apart(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("g.txt", "7 9007199254740992\n9007199254740993 7\n");
        Assert.Equal(["7 1", "9007199254740992 2", "9007199254740993 0"], box.Run("bfs g.txt --from 9007199254740993").Lines);
        Assert.Equal(["7 1", "9007199254740993 0"], box.Run("bfs g.txt --from 9007199254740993 --max-depth 1").Lines);
        box.Run("bfs g.txt --from zebra").AssertFails(2, "zebra");
    }

    [Theory, BothEngines]
    public void Many_sources_and_early_exits_agree_with_single_searches(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 90), 25, small =>
    {
        using var graph = small.Build();
        var options = new SearchOptions { MaxDepth = small.NodeCount % 2 == 0 ? 2 : int.MaxValue };
        int[] sources = [0, .. graph.Nodes.Reverse()];
        var singles = Array.ConvertAll(sources, source => graph.Hops(source, options));
        Assert.Equal(singles.Select(hops => hops.ToList()), graph.HopsFromEach(sources, options).Select(hops => hops.ToList()));
        Assert.Equal(
            singles.Take(3).SelectMany(hops => hops).GroupBy(pair => pair.Key, (_, pairs) => pairs.MinBy(pair => pair.Value))
                .OrderBy(pair => pair.Key),
            graph.HopsFromNearest(sources.Take(3), options).ToList());
        Assert.All(graph.Nodes, node =>
            Assert.Equal(singles[0].TryGetValue(node, out var hops) ? hops : null, graph.HopsBetween(0, node, options)));
        Assert.Equal(
            singles.Take(64).Select(hops => graph.Nodes.Select(node => hops.GetValueOrDefault(node, -1)).ToArray()),
            BatchedSearch.Levels(graph.Adjacency, [.. sources.Take(64)], options.MaxDepth, options));
        Assert.Empty(graph.HopsFromNearest([]));
    });

    [Theory, BothEngines]
    public void A_search_that_goes_deep_and_then_wide_leaves_the_engine_as_it_was(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        var broom = Enumerable.Range(1, 2999).Select(node => (node is > 200 and < 2500 ? 200 : node - 1, node));
        using var graph = Graph.FromEdges(broom);
        AssertSearch(graph, 0);
        Assert.Equal(engine, Engine.Current);
    }

    [Theory, BothEngines]
    public void The_command_takes_several_sources_or_a_target(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("g.txt", "a b\nb c\nc d\n");
        Assert.Equal(["a 0", "b 1", "c 0", "d 1"], box.Run("bfs g.txt --from a --from c").Lines);
        Assert.Equal(["c 2"], box.Run("bfs g.txt --from a --to c").Lines);
        box.Run("bfs g.txt --from c --to a").AssertFails(1, "no path");
    }

    private static void AssertSearch(Graph<int> graph, int source)
    {
        var links = graph.EnumerateEdges().ToLookup(edge => edge.From, edge => edge.To);
        var expected = new SortedDictionary<int, int> { [source] = 0 };
        var queue = new Queue<int>([source]);
        while (queue.TryDequeue(out var node))
        {
            foreach (var next in links[node].Where(next => expected.TryAdd(next, expected[node] + 1)))
                queue.Enqueue(next);
        }

        var tree = graph.BreadthFirstTree(source);
        Assert.Equal([.. expected], graph.Hops(source).ToList());
        Assert.Equal([.. expected], tree.Hops.ToList());
        Assert.All(tree.Parents.Where(pair => pair.Key != source), pair =>
            Assert.True(expected[pair.Value] == expected[pair.Key] - 1
                && graph.Adjacency.TryGetValue(pair.Value, pair.Key, out _)));
    }
}
