using System.Numerics;
using static GraphBlasNet.Tests.ExactChain;

namespace GraphBlasNet.Tests;

public class MarkovChainTests
{
    private static readonly MarkovOptions Iterative = new() { DirectSize = 0 };

    [Theory, BothEngines]
    public void Classes_and_period_follow_their_definitions(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 7, maxWeight: 3), 150, small =>
    {
        using var chain = ChainOf(small);
        var exact = new ExactChain(small);
        Assert.Equal(exact.Classes, chain.CommunicatingClasses.Select(members => members.ToArray()));
        Assert.Equal(exact.ClosedClasses, chain.ClosedClasses.Select(members => members.ToArray()));
        var returns = Enumerable.Range(1, 21).Where(steps => exact.After(0, steps)[0] > 0);
        int? period = exact.Classes.Length == 1 ? returns.Aggregate((a, b) => (int)BigInteger.GreatestCommonDivisor(a, b)) : null;
        Assert.Equal((period, period is not null, period == 1), (chain.Period, chain.IsIrreducible, chain.IsErgodic));
    });

    [Theory, BothEngines]
    public void Matrices_and_steps_follow_their_definitions(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 9), 60, small =>
    {
        using var chain = ChainOf(small);
        var exact = new ExactChain(small);
        var degrees = Array.ConvertAll(exact.Nodes, i => small.Edges.Where(edge => edge.From == i).Sum(edge => edge.Weight));
        foreach (var (i, j) in exact.Nodes.SelectMany(i => exact.Nodes.Select(j => (i, j))))
        {
            var laplacian = degrees[i] * ((i == j ? 1 : 0) - exact.Step(i, j));
            Assert.Equal(exact.Step(i, j) > 0, chain.TransitionMatrix.TryGetValue(i, j, out var step));
            Assert.Equal(exact.Step(i, j), step, 1e-15);
            Assert.Equal(laplacian, chain.Laplacian.TryGetValue(i, j, out var plain) ? plain : 0, 1e-13);
            var scaled = degrees[i] * degrees[j] == 0 ? 0 : laplacian / Math.Sqrt(degrees[i] * degrees[j]);
            Assert.Equal(scaled, chain.NormalizedLaplacian.TryGetValue(i, j, out var normalized) ? normalized : 0, 1e-14);
        }

        Assert.True(small.IsDirected || chain.NormalizedLaplacian.SequenceEqual(chain.NormalizedLaplacian.T));
        foreach (var options in new MarkovOptions[] { new(), new() { DenseLimit = 1 } })
            AssertClose(exact.After(0, 11), chain.DistributionAfter(new Dictionary<int, double> { [0] = 5 }, 11, options).Values);
    });

    [Theory, BothEngines]
    public void Stationary_and_absorption_agree_with_exact_solves(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 9), 120, small =>
    {
        using var chain = ChainOf(small);
        var exact = new ExactChain(small);
        var closed = exact.ClosedClasses;
        var chances = Array.ConvertAll(closed, exact.AbsorptionInto);
        foreach (var (options, slack) in new[] { (new MarkovOptions(), 0), (Iterative, 1e-10) })
        {
            if (closed.Length == 1)
                AssertClose(exact.Stationary(), chain.Stationary(options).Values, absolute: slack);
            else
                Assert.Contains("not unique", Assert.Throws<NoAnswerException>(() => chain.Stationary(options)).Message,
                    StringComparison.Ordinal);
            AssertClose(chances[0], chain.AbsorptionInto(closed[0][^1], options).Values, absolute: slack);
            Assert.Equal(closed.Select(members => members[0]), chain.AbsorptionFrom(0, options).Keys);
            Assert.All(exact.Nodes, i =>
                AssertClose(chances.Select(into => into[i]), chain.AbsorptionFrom(i, options).Values, absolute: slack));
        }
    });

    [Theory, BothEngines]
    public void A_huge_number_of_steps_keeps_the_phase_of_a_cycle(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges([(0, 1, 1.0), (0, 2, 2.0), (1, 3, 1.0), (2, 3, 1.0), (3, 0, 1.0)]);
        using var chain = graph.ToMarkovChain();
        AssertClose(
            [0, 1 / 3.0, 2 / 3.0, 0], chain.DistributionAfter(new Dictionary<int, double> { [0] = 1 }, long.MaxValue).Values);
    }

    [Theory, BothEngines]
    public void A_long_queue_with_drift_has_a_geometric_distribution(EngineKind engine)
    {
        const int Last = 6000;
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges(
            Enumerable.Range(0, Last + 1)
                .SelectMany(i => new[] { (i, Math.Min(i + 1, Last), 2.0), (i, Math.Max(i - 1, 0), 1.0) }));
        using var chain = graph.ToMarkovChain();
        AssertClose(
            Enumerable.Range(0, Last + 1).Select(i => Math.ScaleB(0.5, i - Last)), chain.Stationary().Values, absolute: 1e-10);
    }

    [Theory, BothEngines]
    public void A_long_fair_game_is_won_in_proportion_to_the_stake(EngineKind engine)
    {
        const int Goal = 5000;
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges(Enumerable.Range(1, Goal - 1).SelectMany(i => new[] { (i, i + 1), (i, i - 1) }));
        using var chain = graph.ToMarkovChain();
        AssertClose(
            Enumerable.Range(0, Goal + 1).Select(i => (double)i / Goal), chain.AbsorptionInto(Goal).Values, absolute: 1e-10);
        AssertClose([0.8, 0.2], chain.AbsorptionFrom(1000).Values, absolute: 1e-10);
    }

    [Theory, BothEngines]
    public void Two_clusters_that_barely_touch_get_their_true_shares(EngineKind engine)
    {
        // Each half is a union of shifts, and so uniform. The flow across must balance, which makes the first half three times as
        // likely.
        const int Half = 1500;
        using var scope = Engine.Use(engine);
        var inside = from i in Enumerable.Range(
            0, 2 * Half)
                     from shift in new[] { 1, 17, 230, 711 }
                     select (i, i / Half * Half + (i + shift) % Half, 1.0);
        using var graph = Graph.FromEdges([.. inside, (0, Half, 1e-6), (Half, 0, 3e-6)]);
        using var chain = graph.ToMarkovChain();
        Assert.Equal(0.75, chain.Stationary().Values.Take(Half).Sum(), 1e-9);
    }

    [Theory, BothEngines]
    public void The_commands_describe_a_chain(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("line.txt", "a b\nb a\nb c\nc b\n").With(
            "fork.txt", "s s 4\ns x 1\ns y 3\ny z 1\nz y 1\n").With("bad.txt", "a b -1\n");
        Assert.Equal(["irreducible true", "period 2", "ergodic false", "closed-classes 1"], box.Run("chain line.txt").Lines);
        Assert.Equal(["irreducible false", "period none", "ergodic false", "closed-classes 2"], box.Run("chain fork.txt").Lines);
        Assert.Equal(["a 0.25", "b 0.5", "c 0.25"], box.Run("stationary line.txt").Lines);
        Assert.Equal(["a 0.5", "b 0", "c 0.5"], box.Run("distribution line.txt --from b --steps 1001").Lines);
        Assert.Equal(["x 0.25", "y 0.75"], box.Run("absorption fork.txt --from s").Lines);
        Assert.Equal(["s 0.75", "x 0", "y 1", "z 1"], box.Run("absorption fork.txt --to z").Lines);
        box.Run("absorption fork.txt --to s").AssertFails(1, "not in a closed class");
        box.Run("absorption fork.txt").AssertFails(2, "--from");
        box.Run("stationary fork.txt").AssertFails(1, "2 closed classes", "'x'", "'y'");
        box.Run("stationary bad.txt").AssertFails(2, "a -> b", "negative");
        box.Run("distribution line.txt --from b --steps -1").AssertFails(2, "negative");
    }

    private static MarkovChain<int> ChainOf(SmallGraph small)
    {
        using var graph = small.Build();
        return graph.ToMarkovChain();
    }
}
