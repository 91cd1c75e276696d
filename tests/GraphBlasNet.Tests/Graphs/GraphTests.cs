namespace GraphBlasNet.Tests;

public class GraphTests
{
    [Theory]
    [InlineData("10 9 -3 -20 123456789012345678901234567890", "-20 -3 9 10 123456789012345678901234567890")]
    [InlineData("10 9 007", "007 10 9")]
    [InlineData("b a B", "B a b")]
    public void Labels_are_in_numeric_order_only_if_all_are_plain_integers(string labels, string expected)
    {
        using var graph = Graph.FromEdges(Array.Empty<(string, string)>(), nodes: labels.Split(' '));
        Assert.Equal(expected.Split(' '), graph.Nodes);
    }

    [Fact]
    public void Any_key_type_serves_and_results_outlive_the_graph()
    {
        var a = new Uri("urn:b");
        var b = new Uri("urn:a");
        var graph = Graph.FromEdges([(a, b)]);
        var hops = graph.Hops(a);
        graph.Dispose();
        Assert.Equal([a, b], hops.Keys);
        Assert.Equal([b], hops.Top(1).Select(pair => pair.Key));
        Assert.Throws<ObjectDisposedException>(() => graph.Hops(a));
    }

    [Theory]
    [InlineData(DuplicateRule.Auto, 10), InlineData(DuplicateRule.Min, 1), InlineData(DuplicateRule.Max, 4)]
    [InlineData(DuplicateRule.Sum, 10), InlineData(DuplicateRule.First, 2), InlineData(DuplicateRule.Last, 3)]
    public void Repeated_weights_merge_by_the_rule(DuplicateRule rule, double expected)
    {
        using var graph = Graph.FromIds(2, [0, 1, 0, 0, 0], [1, 0, 1, 1, 1], [2, 9, 4, 1, 3], new() { Duplicates = rule });
        Assert.Equal([(0, 1, expected), (1, 0, 9)], graph.EnumerateEdges());
    }

    [Fact]
    public void An_undirected_edge_listed_each_way_with_one_weight_is_one_edge()
    {
        using var graph = Graph.FromEdges(
            [("a", "b", 2.0), ("b", "a", 2), ("b", "c", 1), ("c", "b", 5), ("c", "c", 3)], new() { Undirected = true });
        Assert.Equal([("a", "b", 2), ("b", "a", 2), ("b", "c", 6), ("c", "b", 6), ("c", "c", 3)], graph.EnumerateEdges());
    }

    [Fact]
    public void Bad_edges_and_unknown_nodes_are_named()
    {
        Assert.Contains("node 2", Assert.Throws<ArgumentOutOfRangeException>(() => Graph.FromCsr([0, 1, 1], [2])).Message);
        Assert.Contains("a -> b", Assert.Throws<ArgumentException>(() => Graph.FromEdges([("a", "b", double.NaN)])).Message);
        Assert.Contains(
            "1 -> 2",
            Assert.Throws<InputException>(() =>
                Graph.FromEdges([(1, 2), (1, 2)], new() { Duplicates = DuplicateRule.Error })).Message);
        using var graph = Graph.FromEdges([("home", "checkout")]);
        var unknown = Assert.Throws<NodeNotFoundException>(() => graph.Hops("chekcout"));
        Assert.Equal("Unknown node 'chekcout'.", unknown.Message);
        Assert.Equal("checkout", unknown.FindNearMatch());
    }

    [Theory, BothEngines]
    public void Cached_properties_match_the_edge_list(EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(), 150, small =>
    {
        using var graph = small.Build();
        Assert.Equal(small.Edges.Order(), graph.EnumerateEdges());
        Assert.Equal(small.Edges.Select(edge => ((long)edge.To, (long)edge.From, true)).Order(), graph.Adjacency.T);
        Assert.Equal(small.Edges.CountBy(edge => (long)edge.To).Select(pair => (pair.Key, pair.Value)).Order(), graph.InDegrees);
        Assert.Equal(small.Edges.Count(edge => edge.From == edge.To), graph.SelfLoopCount);
        Assert.Equal(small.NodeCount - small.Edges.Where(edge => edge.Weight != 0).DistinctBy(edge => edge.From).Count(),
            graph.DeadEndCount);
    });
}
