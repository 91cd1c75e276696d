namespace GraphBlasNet.Tests;

public class ReachabilityLabelsTests
{
    [Theory, BothEngines(2), BothEngines(8)]
    public void Labels_agree_with_a_search_where_many_pairs_are_in_doubt(EngineKind engine, int degree) =>
        Seeded.Check(engine, 2, random =>
        {
            const int N = 4000;
            using var acyclic = GraphGenerator.Dag(N, degree * N, new() { Seed = random.Next() });
            var edges = acyclic.EnumerateEdges().ToArray();
            var backwards = edges.Where(_ => random.Next(50) == 0).Select(edge => (edge.To, edge.From, edge.Weight));
            using var graph = Graph.FromEdges(edges.Concat(backwards), nodes: acyclic.Nodes);
            var index = graph.Reachability(new() { Method = ClosureMethod.Labels });
            foreach (var source in random.GetItems([.. graph.Nodes], 20))
            {
                int[] reached = [.. graph.Hops(source).Keys];
                Assert.Equal(reached, graph.Nodes.Where(target => index.Reaches(source, target)));
                Assert.Equal(reached, index.ReachableFrom(source));
            }

            Assert.Equal(graph.Reachability(new() { Method = ClosureMethod.Condensation }).CountPairs(), index.CountPairs());
        });

    [Fact]
    public void Auto_takes_labels_where_the_closure_would_be_large()
    {
        using var tangled = GraphGenerator.Dag(50_000, 500_000);
        using var small = GraphGenerator.Dag(5_000, 50_000);
        Assert.IsType<ReachabilityLabels>(tangled.Reachability().Rows);
        Assert.IsType<ClosureRows>(small.Reachability().Rows);
    }

    [Fact]
    public void A_component_that_spans_several_sweeps_is_counted_once()
    {
        var ring = Enumerable.Range(0, 1500).Select(node => (node, (node + 1) % 1500));
        using var graph = Graph.FromEdges(ring.Concat([(-1, 0), (7, 2000)]));
        Assert.Equal(1501 * 1501, graph.Reachability(new() { Method = ClosureMethod.Labels }).CountPairs());
    }
}
