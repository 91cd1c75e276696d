using static GraphBlasNet.Tests.ExactChain;

namespace GraphBlasNet.Tests;

public class WalkTimesTests
{
    private static readonly MarkovOptions Iterative = new() { DirectSize = 0 };

    [Theory, BothEngines]
    public void Every_form_agrees_with_exact_solves(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 9), 120, small =>
    {
        using var graph = small.Build();
        var exact = new ExactChain(small);
        var to = Array.ConvertAll(exact.Nodes, exact.HittingTimesTo);
        var hitting = graph.AllHittingTimes();
        var commute = graph.AllCommuteTimes();
        var last = small.NodeCount - 1;
        foreach (var i in exact.Nodes)
        {
            AssertClose(to[i], exact.Nodes.Select(j => hitting[j, i]));
            AssertClose(exact.Nodes.Select(j => to[i][j] + to[j][i]), exact.Nodes.Select(j => commute[i, j]));
        }

        foreach (var options in new[] { new(), Iterative })
        {
            AssertClose(to[0], graph.HittingTimesTo(0, options).Values, 1e-10);
            AssertClose(to.Select(times => times[last]), graph.HittingTimesFrom(last, options).Values, 1e-10);
            AssertClose(exact.Nodes.Select(j => commute[last, j]), graph.CommuteTimesFrom(last, options).Values);
            AssertClose([commute[0, last]], [graph.CommuteTime(0, last, options)], 1e-10);
        }
    });

    [Theory, BothEngines]
    public void Weights_far_apart_lose_no_digits(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 7, maxWeight: 3), 40, small =>
    {
        small = small with
        {
            Edges = Array.ConvertAll(small.Edges, edge => edge with { Weight = Math.ScaleB(1, 40 * (int)edge.Weight) }),
        };
        using var graph = (small with { IsWeighted = true }).Build();
        var exact = new ExactChain(small);
        var times = graph.AllHittingTimes();
        AssertClose(exact.HittingTimesTo(0), graph.HittingTimesTo(0).Values);
        Assert.All(exact.Nodes, i => AssertClose(exact.HittingTimesTo(i), exact.Nodes.Select(j => times[j, i])));
    });

    [Theory, BothEngines]
    public void Dense_and_sparse_solves_agree_on_larger_graphs(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 150), 40, small =>
    {
        using var graph = small.Build();
        var hitting = graph.AllHittingTimes();
        var commute = graph.AllCommuteTimes();
        var nodes = Enumerable.Range(0, small.NodeCount);
        foreach (var target in nodes.Where(node => node % 40 == 0))
        {
            AssertClose(nodes.Select(i => hitting[i, target]), graph.HittingTimesTo(target, Iterative).Values, 1e-9);
            AssertClose(nodes.Select(i => hitting[i, target] + hitting[target, i]), nodes.Select(i => commute[i, target]), 1e-9);
        }
    });

    [Theory, BothEngines(1.0), BothEngines(1e-5), BothEngines(1e-18)]
    public void Commute_time_on_a_path_is_volume_times_resistance(EngineKind engine, double middle)
    {
        const int Count = 300;
        using var scope = Engine.Use(engine);
        double[] weights = [.. Enumerable.Range(0, Count - 1).Select(i => i == Count / 2 ? middle : 1 + i % 3)];
        using var graph = Graph.FromEdges(weights.Select((weight, i) => (i, i + 1, weight)), new() { Undirected = true });
        var times = graph.AllCommuteTimes();
        var volume = 2 * weights.Sum();
        var nodes = Enumerable.Range(0, Count);
        foreach (var i in (int[])[0, 100, Count - 1])
            AssertClose(nodes.Select(
                j => volume * weights[Math.Min(i, j)..Math.Max(i, j)].Sum(weight => 1 / weight)), nodes.Select(j => times[i, j]),
                1e-9);
    }

    [Theory, BothEngines(false), BothEngines(true)]
    public void A_long_ring_is_solved_exactly(EngineKind engine, bool isDirected)
    {
        const int Count = 12_000;
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges(
            Enumerable.Range(0, Count).Select(i => (i, (i + 1) % Count)), new() { Undirected = !isDirected });
        var expected = Enumerable.Range(0, Count).Select(i => isDirected ? (Count - i) % Count : (double)i * (Count - i));
        AssertClose(expected, graph.HittingTimesTo(0).Values, 1e-10);
        var outward = Enumerable.Range(0, Count).Select(i => isDirected ? i : (double)i * (Count - i));
        AssertClose(outward, graph.HittingTimesFrom(0).Values, 1e-10);
    }

    [Theory, BothEngines(1.0), BothEngines(1.02)]
    public void A_long_strip_satisfies_its_equation(EngineKind engine, double bias)
    {
        const int Count = 4000;
        using var scope = Engine.Use(engine);
        var edges = (from i in Enumerable.Range(0, Count)
                     from j in Enumerable.Range(i - 3, 7)
                     where j != i && j is >= 0 and < Count
                     select (From: i, To: j, Weight: j < i && i % 100 == 0 ? bias : 1)).ToArray();
        using var graph = Graph.FromEdges(edges);
        var times = graph.HittingTimesTo(0, Iterative);
        foreach (var steps in edges.GroupBy(edge => edge.From).Skip(1))
            Assert.Equal(
                1, steps.Sum(edge => edge.Weight * (times[edge.From] - times[edge.To])) / steps.Sum(edge => edge.Weight), 1e-7);
    }

    [Theory, BothEngines]
    public void A_solve_that_runs_out_of_steps_says_so(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = GraphGenerator.Gnp(400, 0.3);
        Assert.Equal(1,
            Assert.Throws<ConvergenceException>(() =>
                graph.HittingTimesTo(0, Iterative with { MaxIterations = 1, DenseLimit = 9 }))
                .Iterations);
    }

    [Theory, BothEngines]
    public void A_time_beyond_doubles_is_reported(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        Graph<int> Streak(int length) =>
            Graph.FromEdges(Enumerable.Range(0, length).SelectMany(i => new[] { (i, i + 1), (i, 0) }));
        using Graph<int> shorter = Streak(900);
        using Graph<int> longer = Streak(1100);
        AssertClose([Math.ScaleB(1, 901)], [shorter.HittingTimesTo(900)[0]]);
        Assert.Throws<OverflowException>(() => longer.HittingTimesTo(1100));
    }

    [Theory, BothEngines]
    public void Truncated_times_follow_their_recurrences(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 12), 40, small =>
    {
        using var graph = small.Build();
        var exact = new ExactChain(small);
        var steps = small.Edges.Length % 7;
        var to = Array.ConvertAll(
            exact.Nodes, target => Enumerable.Range(0, steps).Aggregate(new double[small.NodeCount], (times, _) =>
            Array.ConvertAll(exact.Nodes, i => i == target ? 0 : 1 + exact.Nodes.Sum(j => exact.Step(i, j) * times[j]))));
        AssertClose(to[0], graph.TruncatedHittingTimesTo(0, steps).Values);
        AssertClose(to.Select(times => times[0]), graph.TruncatedHittingTimesFrom(0, steps).Values);
        AssertClose(exact.Nodes.Select(Estimate), graph.EstimatedHittingTimesFrom(0, steps).Values);

        double Estimate(int target)
        {
            var visited = target == 0 ? 1.0 : 0;
            var time = 0.0;
            for (var t = 1; t < steps; t++)
            {
                var first = exact.After(0, t)[target] * (1 - visited);
                visited = visited + first;
                time = time + t * first;
            }

            return time + steps * (1 - visited);
        }
    });

    [Theory, BothEngines]
    public void The_commands_print_each_form(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("g.txt", "a b 1\na c 3\nb c 1\nc a 1\n").With("fork.txt", "s x\ns y\nr s\n");
        Assert.Equal(["a 1.25", "b 1", "c 0"], box.Run("hitting-times g.txt --to c").Lines);
        Assert.Equal(["a 0", "b 7", "c 1.25"], box.Run("hitting-times g.txt --from a").Lines);
        Assert.Equal(["c 1.25"], box.Run("hitting-times g.txt --from a --to c").Lines);
        Assert.Equal(["c 2.25"], box.Run("commute-times g.txt --from a --to c").Lines);
        Assert.Equal(["a 0", "b 9", "c 2.25"], box.Run("commute-times g.txt --from a").Lines);
        Assert.Equal(["a a 0", "a b 9"], box.Run("commute-times g.txt --top 2").Lines);
        Assert.Equal(["r r 0", "r s 1", "s s 0", "x x 0", "y y 0"], box.Run("hitting-times fork.txt").Lines);
        Assert.Equal(["r inf", "s inf", "x 0", "y inf"], box.Run("hitting-times fork.txt --to x").Lines);
        Assert.Equal(
            ["r 1000000001", "s 1000000000.5", "x 0", "y 2000000000"],
            box.Run("hitting-times fork.txt --to x --truncate 2000000000").Lines);
        Assert.Equal(["a 0", "b 1.75", "c 1.25"], box.Run("hitting-times g.txt --from a --truncate 2 --estimate").Lines);
        box.Run("hitting-times g.txt --from a --estimate").AssertFails(2, "--truncate");
        box.Run("hitting-times g.txt --from zebra --to a").AssertFails(2, "zebra");
        box.Run("commute-times g.txt --dense-limit 2").AssertFails(3, "limit is 2", "one pair");
    }
}
