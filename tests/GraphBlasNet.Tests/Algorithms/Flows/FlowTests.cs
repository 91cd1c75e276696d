namespace GraphBlasNet.Tests;

public class FlowTests
{
    [Theory, BothEngines]
    public void The_flow_is_feasible_and_equals_the_cut_nearest_the_source(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(40), 250, listed =>
        {
            if (listed.Count < 2)
                return;
            using var graph = listed.Build();
            var result = graph.MaximumFlow(0, 1);
            var room = listed.Sums();
            var balance = new double[listed.Count];
            foreach (var (from, to, flow) in result.Flows)
            {
                Assert.InRange(flow, 1, listed.Sums()[from, to]);
                room[from, to] -= flow;
                room[to, from] += flow;
                balance[from] -= flow;
                balance[to] += flow;
            }

            List<int> near = [0];
            for (var place = 0; place < near.Count; place++)
                near.AddRange([.. listed.Nodes.Except(near).Where(next => room[near[place], next] > 0)]);
            Assert.Equal([-result.Value, result.Value, .. new double[listed.Count - 2]], balance);
            Assert.DoesNotContain(1, near);
            Assert.Equal(graph.EnumerateEdges().Where(edge => near.Contains(edge.From) && !near.Contains(edge.To)), result.Cut);
            Assert.Equal(result.Value, result.Cut.Sum(edge => edge.Capacity));
        });

    [Theory]
    [InlineData(1e9, 3)]
    [InlineData(1e18, 3)]
    [InlineData(0.3, 0.1)]
    [InlineData(1e300, 1e-300)]
    [InlineData(1.7e308, 5e-324)]
    public void A_vast_capacity_does_not_swallow_a_small_one(double vast, double small)
    {
        using var graph = Graph.FromEdges([("s", "a", vast), ("a", "b", small), ("b", "t", vast)]);
        var result = graph.MaximumFlow("s", "t");
        Assert.Equal(small, result.Value);
        Assert.Equal([small, small, small], result.Flows.Select(edge => edge.Flow));
        Assert.Equal([("a", "b", small)], result.Cut);
    }

    [Theory, BothEngines]
    public void The_matching_is_as_large_as_augmenting_paths_make_it(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(80), 200, listed =>
        {
            var targets = listed.Small.Edges.ToLookup(edge => edge.From, edge => edge.To);
            var holders = new Dictionary<int, int>();
            bool Augment(int source, HashSet<int> seen)
            {
                foreach (var target in targets[source].Where(seen.Add))
                {
                    if (holders.TryGetValue(target, out var holder) && !Augment(holder, seen))
                        continue;
                    holders[target] = source;
                    return true;
                }

                return false;
            }

            using var graph = listed.Build();
            var matching = graph.MaximumMatching();
            Assert.Equal(listed.Nodes.Count(source => Augment(source, [])), matching.Count);
            Assert.Equal(matching, matching.DistinctBy(edge => edge.From).DistinctBy(edge => edge.To).Order());
            Assert.All(matching, edge => Assert.Contains(edge.To, targets[edge.From]));
        });
}
