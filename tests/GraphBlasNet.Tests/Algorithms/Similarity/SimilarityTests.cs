using static GraphBlasNet.Tests.ExactChain;

namespace GraphBlasNet.Tests;

public class SimilarityTests
{
    [Theory, BothEngines]
    public void Each_measure_follows_its_formula(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 11), 50, small =>
    {
        using var graph = small.Build();
        var exact = new ExactChain(small);
        var ranks = graph.PageRanks(
            exact.Nodes.Select(i => new Dictionary<int, double> { [i] = 1 }), new() { Damping = 0.6, Iterations = 90 });
        IEnumerable<(double P, double Q)> Pairs(int other) => ranks[0].Values.Zip(ranks[other].Values);

        Check(SimilarityMeasure.PageRank, other => ranks[0][other]);
        Check(SimilarityMeasure.Bhattacharyya, other => -Math.Log(Pairs(other).Sum(pair => Math.Sqrt(pair.P * pair.Q))));
        Check(SimilarityMeasure.KullbackLeibler, other =>
            Pairs(other).Where(pair => pair.P > 0).Sum(pair => pair.P * Math.Log(pair.P / pair.Q)));
        Check(SimilarityMeasure.Hitting, other => exact.HittingTimesTo(other)[0]);
        Check(SimilarityMeasure.Commute, other => exact.HittingTimesTo(other)[0] + exact.HittingTimesTo(0)[other]);
        Check(SimilarityMeasure.Hops, other => graph.Hops(0).TryGetValue(other, out var hops) ? hops : double.PositiveInfinity);
        if (exact.Classes.Length > 1)
            Assert.Throws<NoAnswerException>(() => graph.MostSimilar(0, SimilarityMeasure.Diffusion));
        else if (exact.Stationary() is var shares)
            Check(SimilarityMeasure.Diffusion, other => Math.Sqrt(
                exact.After(0, 3).Zip(exact.After(other, 3), shares).Sum(k => Math.Pow(k.First - k.Second, 2) / k.Third)));

        void Check(SimilarityMeasure measure, Func<int, double> formula)
        {
            var found = graph.MostSimilar(0, measure, new() { Damping = 0.6 });
            Assert.Equal(exact.Nodes.Skip(1), found.Select(pair => pair.Key).Order());
            Assert.Equal(
                found.OrderBy(pair => measure == SimilarityMeasure.PageRank ? -pair.Value : pair.Value).ThenBy(pair => pair.Key),
                found);
            AssertClose(found.Select(pair => formula(pair.Key)), found.Select(pair => pair.Value), absolute: 1e-9);
        }
    });

    [Theory, BothEngines(SimilarityMeasure.KullbackLeibler), BothEngines(SimilarityMeasure.Bhattacharyya)]
    public void Ranks_that_underflow_are_reported_and_spare_the_closest_nodes(EngineKind engine, SimilarityMeasure measure)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges(Enumerable.Range(0, 200).Select(i => (i, i + 1)), new() { Undirected = true });
        Assert.Equal([1, 2, 3], graph.MostSimilar(0, measure, new() { Damping = 0.01, Count = 3 }).Select(pair => pair.Key));
        Assert.Throws<LimitExceededException>(() => graph.MostSimilar(0, measure, new() { Damping = 0.01 }));
    }

    [Theory, BothEngines("kl"), BothEngines("bhattacharyya"), BothEngines("diffusion")]
    public void A_measure_over_its_limit_names_another(EngineKind engine, string measure)
    {
        using var box = new Sandbox(engine).With("g.txt", "a b\nb c\nc a\nc d\n");
        Assert.Equal(3, box.Run($"similar g.txt --undirected --node a --measure {measure}").Lines.Length);
        box.Run($"similar g.txt --undirected --node a --measure {measure} --dense-limit 3")
            .AssertFails(3, "dense limit", "measure pagerank");
    }

    [Theory, BothEngines(SimilarityMeasure.KullbackLeibler), BothEngines(SimilarityMeasure.Bhattacharyya)]
    public void A_search_by_bounds_finds_the_closest_of_all(
        EngineKind engine, SimilarityMeasure measure) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 120), 14, small =>
    {
        using var graph = small.Build();
        var all = graph.MostSimilar(0, measure);
        var options = new SimilarityOptions { Count = 2, DirectSize = small.Edges.Length % 2 };
        var closest = graph.MostSimilar(0, measure, options);
        AssertClose(all.Take(2).Select(pair => pair.Value), closest.Select(pair => pair.Value), absolute: 1e-6);
        var near = graph.MostSimilar(0, measure, options with { Approximation = 0.3 });
        AssertClose(all.Take(2).Select(pair => pair.Value), near.Select(pair => pair.Value), 0.3, 1e-6);
    });

    [Theory, BothEngines(200), BothEngines(201)]
    public void Long_walks_on_a_ring_are_compared_by_their_slowest_modes(EngineKind engine, int count)
    {
        using var scope = Engine.Use(engine);
        using var ring = Graph.FromEdges(
            Enumerable.Range(0, count).Select(i => (i, (i + 1) % count)), new() { Undirected = true });
        double Distance(int node) => Math.Sqrt(Enumerable.Range(0, count).Select(k => 2 * Math.PI * k / count)
            .Sum(angle => Math.Pow(Math.Cos(angle), 2 * 1001) * (2 - 2 * Math.Cos(angle * node))));
        var found = ring.MostSimilar(0, SimilarityMeasure.Diffusion, new() { Steps = 1001, DenseLimit = 100 });
        AssertClose(found.Select(pair => Distance(pair.Key)), found.Select(pair => pair.Value), 1e-8);
    }

    [Theory, BothEngines]
    public void The_command_states_the_error_that_it_was_allowed(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("g.txt", "a b\nb c\n");
        var run = box.Run("similar g.txt --undirected --node a --measure hitting --approximate 0.25");
        Assert.Equal(["b 1", "c 4"], run.Lines);
        Assert.Contains("relative error of 0.25", run.Error, StringComparison.Ordinal);
        box.Run("commute-times g.txt --from a --approximate 1").AssertFails(2, "between 0 and 1");
    }

    [Theory, BothEngines]
    public void The_command_ranks_and_cuts(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("g.txt", "a c\nc b\nd a\n");
        Assert.Equal(["c 1", "b 2", "d inf"], box.Run("similar g.txt --node a --measure hops").Lines);
        Assert.StartsWith("c 0.33", Assert.Single(box.Run("similar g.txt --node a --top 1").Lines), StringComparison.Ordinal);
        box.Run("similar g.txt --node a --measure diffusion").AssertFails(1, "irreducible");
        box.Run("similar g.txt --node a --measure kl --damping 1").AssertFails(2, "damping");
    }
}
