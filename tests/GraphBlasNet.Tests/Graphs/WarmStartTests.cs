namespace GraphBlasNet.Tests;

public class WarmStartTests
{
    [Fact]
    public void Repaired_components_equal_those_found_afresh() => Seeded.Check(EngineKind.Managed, 300, random =>
    {
        var range = random.Next(8, 60);
        var listed = new ListedGraph<string>(random, random => random.Next(60) == 0 ? "x" : $"{random.Next(range)}");
        var graph = listed.Build();
        var earlier = graph.WeakComponents();
        for (var round = 0; round < 4; round++)
        {
            for (var batches = random.Next(1, 3); batches > 0; batches--)
                graph = graph.With(listed.Change(random.Next(12)));
            using var afresh = listed.Build();

            earlier = graph.WeakComponentsAfter(earlier);

            Assert.Equal(afresh.WeakComponents().Membership.ToArray(), earlier.Membership.ToArray());
        }
    });

    [Fact]
    public void Components_are_repaired_without_a_merge_where_a_piece_held_the_rest_together()
    {
        using var chain = Graph.FromEdges([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (6, 7), (8, 9)]);
        var changes = new GraphChanges<int>();
        changes.RemoveEdge(2, 3);
        changes.RemoveEdge(4, 5);
        changes.AddEdge(9, 7);
        using var next = chain.With(changes);

        Assert.Equal([0, 0, 0, 3, 3, 5, 5, 5, 5, 5], next.WeakComponentsAfter(chain.WeakComponents()).Membership.Values);
        Assert.True(next.Current.HasChanges);
    }

    [Fact]
    public void A_result_of_another_graph_or_of_strong_components_is_not_trusted()
    {
        using var graph = Graph.FromEdges([(0, 1), (2, 3)]);
        using var other = Graph.FromEdges([(0, 1), (1, 2), (2, 3)]);
        using var next = graph.With(new());

        Assert.Equal(2, next.WeakComponentsAfter(other.WeakComponents()).Count);
        Assert.Equal(2, next.WeakComponentsAfter(graph.StrongComponents()).Count);
    }

    [Theory]
    [BothEngines(true, DeadEndRule.Teleport, false)]
    [BothEngines(false, DeadEndRule.Teleport, false)]
    [BothEngines(false, DeadEndRule.Leak, false)]
    [BothEngines(true, DeadEndRule.Teleport, true)]
    public void PageRank_from_earlier_ranks_gives_the_same_in_fewer_steps(
        EngineKind engine, bool isUndirected, DeadEndRule rule, bool isSeeded)
    {
        using var scope = Engine.Use(engine);
        var ring = from node in Enumerable.Range(0, 5000)
                   from step in (int[])[1, 2, 4997]
                   select (2 * node, 2 * ((node + step) % 5000), 1.0 + node * step % 7);
        using var graph = Graph.FromEdges(ring, new() { Undirected = isUndirected });
        var options = new PageRankOptions<int>
        {
            DeadEnds = rule,
            Seeds = isSeeded ? new Dictionary<int, double> { [80] = 1 } : null,
        };
        var changes = new GraphChanges<int>();
        changes.RemoveNode(100);
        changes.AddEdge(3000, 3001, 2);
        changes.AddEdge(50, 7000, 9);
        using var next = graph.With(changes);

        var cold = next.PageRank(options);
        var warm = next.PageRank(options with { Start = graph.PageRank(options) });

        Assert.InRange(cold.Values.Zip(warm.Values, (left, right) => Math.Abs(left - right)).Sum(), 0, 2e-8);
        Assert.InRange(warm.Iterations, 1, cold.Iterations / 2);
    }
}
