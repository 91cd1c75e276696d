namespace GraphBlasNet.Tests;

public class LocalSimilarityTests
{
    [Theory, BothEngines(1e-2, 0.85), BothEngines(1e-7, 0.85), BothEngines(1e-5, 0.3), BothEngines(1e-3, 0.0)]
    public void Pushed_ranks_fall_short_by_no_more_than_their_bound(EngineKind engine, double epsilon, double damping) =>
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 40), 60, small =>
        {
            using var graph = small.Build();
            var exact = SurferRanks(small, damping);
            var local = graph.LocalPageRank(0, new() { Epsilon = epsilon, Damping = damping });
            Assert.Equal(graph.Nodes.Skip(1), local.Select(pair => pair.Key).Order());
            Assert.Equal(local.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key), local);
            Assert.All(local, pair => Assert.True(pair.Value <= exact[pair.Key] + 1e-13));
            Assert.InRange(local.Sum(pair => exact[pair.Key] - pair.Value), -1e-12, local.ErrorBound + 1e-12);
            Assert.True(local.ErrorBound <= epsilon * (small.Edges.Length + small.NodeCount));

            var leading = new SimilarityOptions { Epsilon = epsilon, Damping = damping, Count = 3 };
            Assert.Equal(local.Take(3), graph.MostSimilar(0, SimilarityMeasure.PageRank, leading));
        });

    [Theory, BothEngines]
    public void The_nearest_by_hops_are_the_first_of_all_by_hops(EngineKind engine) =>
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 40), 60, small =>
        {
            using var graph = small.Build();
            var hops = TextbookPaths.Distances(small.NodeCount, [.. small.Edges.Select(edge => edge with { Weight = 1 })], 0);
            var expected = hops.Select((count, node) => KeyValuePair.Create(node, count)).Skip(1).OrderBy(pair => pair.Value);
            foreach (var count in (int[])[0, 4, int.MaxValue])
                Assert.Equal(expected.Take(count), graph.MostSimilar(0, SimilarityMeasure.Hops, new() { Count = count }));
        });

    [Theory, BothEngines]
    public void The_command_gives_the_bound_and_refuses_what_cannot_be_pushed(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("g.txt", "a b\nb c\nd a\n").With("debt.txt", "a b -1\n");
        var run = box.Run("similar g.txt --node a --epsilon 0.3 --damping 0.5");
        Assert.Equal(["b 0.25", "c 0.125", "d 0"], run.Lines);
        Assert.Contains("error bound is 0.125", run.Error);
        box.Run("similar g.txt --node a --epsilon 0").AssertFails(2, "epsilon");
        box.Run("similar g.txt --node a --epsilon NaN").AssertFails(2, "epsilon");
        box.Run("similar g.txt --node a --epsilon 1e-6 --damping 1").AssertFails(2, "damping");
        box.Run("similar g.txt --node a --epsilon 1e-6 --measure hops").AssertFails(2, "pagerank");
        box.Run("similar debt.txt --node a --epsilon 1e-6").AssertFails(2, "negative");
    }

    private static double[] SurferRanks(SmallGraph small, double damping)
    {
        var totals = new double[small.NodeCount];
        foreach (var (from, _, weight) in small.Edges)
            totals[from] += weight;
        var ranks = new double[small.NodeCount];
        for (var step = 0; step < 250; step++)
        {
            var next = new double[small.NodeCount];
            foreach (var (from, to, weight) in small.Edges.Where(edge => edge.Weight > 0))
                next[to] += damping * ranks[from] * weight / totals[from];
            next[0] += 1 - next.Sum();
            ranks = next;
        }

        return ranks;
    }
}
