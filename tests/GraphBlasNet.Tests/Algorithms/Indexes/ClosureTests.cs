using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Tests;

public class ClosureTests
{
    [Theory, BothEngines]
    public void Every_method_agrees_with_a_search_from_each_node(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 70), 40, small =>
    {
        using var graph = small.Build();
        var pairs = Searched(graph);
        foreach (var method in Enum.GetValues<ClosureMethod>())
            AssertIndex(graph, pairs, graph.Reachability(new() { Method = method }));
        AssertIndex(graph, pairs, Compressed(graph));
    });

    [Theory, InlineData(512), InlineData(256), InlineData(128)]
    public void Graphs_of_several_blocks_agree_at_each_width(int bits) => Seeded.Check(EngineKind.Managed, 2, random =>
    {
        using var width = VectorWidth.Use(bits);
        var n = random.Next(1030, 1200);
        var options = new GeneratorOptions { Seed = random.Next() };
        using Graph<int> acyclic = GraphGenerator.Dag(n, 5 * n, options);
        using Graph<int> cyclic = GraphGenerator.Gnp(n, 1.2 / n, options);
        foreach (var graph in new[] { acyclic, cyclic })
        {
            var pairs = Searched(graph);
            foreach (var index in Enum.GetValues<ClosureMethod>().Select(method => graph.Reachability(new() { Method = method }))
                .Append(Compressed(graph)))
                Assert.True(pairs.SequenceEqual(index.EnumeratePairs()) && pairs.Count == index.CountPairs());
        }
    });

    [Fact]
    public void A_chain_of_a_million_nodes_takes_one_run_a_row()
    {
        using var graph = GraphGenerator.Path(1_000_000);
        var index = graph.Reachability();
        Assert.Equal((499_999_500_000, 999_999), (index.CountPairs(), ((ClosureRows)index.Rows).Offsets[^1]));
        Assert.True(index.Reaches(1, 999_999) && !index.Reaches(500_000, 499_999));
        Assert.Equal([(0, 1), (0, 2)], index.EnumeratePairs().Take(2));
    }

    [Fact]
    public void A_giant_component_with_many_nodes_before_and_after_it_stays_small()
    {
        // Every third node is on a ring; the others each lead into it or out of it.
        const int Third = 333_334;
        int[] ring = [.. Enumerable.Range(0, Third).Select(i => 3 * i)];
        using var graph = Graph.FromIds(
            3 * Third, [.. ring, .. ring.Select(node => node + 1), .. ring],
            [.. ring.Select(node => (node + 3) % (3 * Third)), .. ring, .. ring.Select(node => node + 2)]);
        var index = graph.Reachability();
        Assert.Equal((4L * Third * Third, Third + 1), (index.CountPairs(), ((ClosureRows)index.Rows).Offsets[^1]));
        Assert.True(index.Reaches(999_001, 5) && !index.Reaches(5, 3) && !index.Reaches(1, 4));
    }

    [Fact]
    public void What_cannot_fit_is_refused_with_its_size()
    {
        using Graph<int> tangled = GraphGenerator.Dag(20_000, 200_000);
        using Graph<int> chain = GraphGenerator.Path(2_000_000);
        Assert.Matches(@"needs about [\d.]+ MB",
            Assert.Throws<LimitExceededException>(() => Compressed(tangled, mostBytes: 1 << 20)).Message);
        Assert.Contains("500.1 GB",
            Assert.Throws<LimitExceededException>(() => chain.Reachability(new() { Method = ClosureMethod.Warshall })).Message);
    }

    [Fact]
    public void Auto_goes_by_density_and_every_method_can_be_cancelled()
    {
        using Graph<int> sparse = GraphGenerator.Dag(300, 900);
        using Graph<int> dense = GraphGenerator.Dag(300, 40_000);
        Assert.Equal((ClosureMethod.Condensation, ClosureMethod.Warshall),
            (TransitiveClosure.Choose(sparse), TransitiveClosure.Choose(dense)));
        Assert.All(Enum.GetValues<ClosureMethod>(), method =>
            Assert.Throws<OperationCanceledException>(() =>
                sparse.Reachability(new() { Method = method, CancellationToken = new(true) })));
    }

    [Theory, BothEngines]
    public void A_graph_without_nodes_has_no_pairs(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromIds(0, [], []);
        Assert.All(Enum.GetValues<ClosureMethod>(), method =>
            Assert.Equal(0, graph.Reachability(new() { Method = method }).CountPairs(true)));
        Assert.Empty(graph.AllDistances(new() { Longest = true }).EnumeratePairs());
        Assert.Empty(graph.AllPathCounts().EnumeratePairs());
    }

    private static ReachabilityIndex<int> Compressed(Graph<int> graph, long mostBytes = 1L << 30) =>
        new(graph.Nodes,
            CompressedCondensation.Close(graph.Adjacency, BlockOrder.Of(graph.Adjacency, [], new()), mostBytes, new()));

    private static List<(int From, int To)> Searched(Graph<int> graph)
    {
        var links = graph.EnumerateEdges().ToLookup(edge => edge.From, edge => edge.To);
        var pairs = new List<(int, int)>();
        foreach (var source in graph.Nodes)
        {
            var seen = new HashSet<int>();
            var stack = new Stack<int>([source]);
            while (stack.TryPop(out var node))
            {
                foreach (var next in links[node].Where(seen.Add))
                    stack.Push(next);
            }

            pairs.AddRange(seen.Order().Select(target => (source, target)));
        }

        return pairs;
    }

    private static void AssertIndex(Graph<int> graph, List<(int From, int To)> pairs, ReachabilityIndex<int> index)
    {
        List<(int From, int To)> reflexive = [.. pairs.Union(graph.Nodes.Select(node => (node, node))).Order()];
        Assert.True(pairs.SequenceEqual(index.EnumeratePairs())
            && reflexive.SequenceEqual(index.EnumeratePairs(reflexive: true)));
        Assert.Equal((pairs.Count, reflexive.Count), (index.CountPairs(), index.CountPairs(reflexive: true)));
        Assert.True(reflexive.SequenceEqual(from a in graph.Nodes from b in graph.Nodes where index.Reaches(a, b) select (a, b)));
        Assert.Equal(reflexive.Where(pair => pair.From == 0).Select(pair => pair.To), index.ReachableFrom(0));
        Assert.Equal(graph.Nodes.Select(a => graph.Nodes.First(b => index.Reaches(a, b) && index.Reaches(b, a))),
            index.StrongComponents().Membership.Values);
    }
}
