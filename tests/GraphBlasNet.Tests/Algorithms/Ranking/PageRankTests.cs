using System.Globalization;

namespace GraphBlasNet.Tests;

public class PageRankTests
{
    private const string Web = "A B\nA C\nA D\nB A\nB D\nD B\nD C\n";

    [Theory, BothEngines(DeadEndRule.Teleport), BothEngines(DeadEndRule.Leak)]
    public void Ranks_satisfy_their_equation(
        EngineKind engine, DeadEndRule rule) => Seeded.Check(engine, SmallGraph.Any(), 40, small =>
    {
        using var graph = small.Build();
        var n = small.NodeCount;
        var seeds = small.Edges.Length % 2 == 0 ? null : new Dictionary<int, double> { [0] = 1, [n / 2] = 3 };
        var ranks = graph.PageRank(new PageRankOptions<int> { Seeds = seeds, DeadEnds = rule, Damping = 0.7, Tolerance = 1e-13 });

        var totals = Enumerable.Range(0, n).Select(node => small.Edges.Where(edge => edge.From == node).Sum(edge => edge.Weight))
            .ToArray();
        var stranded = rule == DeadEndRule.Leak ? 0 : ranks.Where(pair => totals[pair.Key] == 0).Sum(pair => pair.Value);
        Assert.InRange(ranks.Residual, 0, 1e-13);
        Assert.All(ranks, pair =>
        {
            var arriving = small.Edges.Where(edge => edge.To == pair.Key && edge.Weight > 0).Sum(
                edge => ranks[edge.From] * edge.Weight / totals[edge.From]);
            var restart = seeds is null ? 1.0 / n : seeds.GetValueOrDefault(pair.Key) / seeds.Values.Sum();
            Assert.Equal(0.7 * arriving + (0.3 + 0.7 * stranded) * restart, pair.Value, 1e-12);
        });
    });

    [Theory, BothEngines(DeadEndRule.Teleport), BothEngines(DeadEndRule.Leak), BothEngines(DeadEndRule.Delete)]
    public void A_batch_agrees_with_one_set_at_a_time(
        EngineKind engine, DeadEndRule rule) => Seeded.Check(engine, SmallGraph.Any(), 8, small =>
    {
        // The loop keeps node 0, a seed of every set, from being deleted.
        using var graph = (small with { Edges = [.. small.Edges.Where(edge => edge is not (0, 0, _)), (0, 0, 1)] }).Build();
        var options = new PageRankOptions<int> { DeadEnds = rule, Iterations = 9 };
        var sets = Enumerable.Range(0, 11).Select(i => new Dictionary<int, double> { [0] = 1, [i % small.NodeCount] = i + 1 })
            .ToArray();
        var batch = graph.PageRanks(sets, options);
        Assert.Equal(sets.Length, batch.Count);
        foreach (var (seeds, ranks) in sets.Zip(batch))
        {
            var single = graph.PageRank(options with { Seeds = seeds });
            Assert.All(single, pair => Assert.Equal(pair.Value, ranks[pair.Key], 1e-13));
            Assert.Equal(single.Residual, ranks.Residual, 1e-13);
        }
    });

    [Theory, BothEngines(DeadEndRule.Teleport), BothEngines(DeadEndRule.Leak), BothEngines(DeadEndRule.Delete)]
    public void A_warm_start_saves_iterations(EngineKind engine, DeadEndRule rule)
    {
        using var scope = Engine.Use(engine);
        using var graph = GraphGenerator.Gnp(300, 0.01);
        var cold = graph.PageRank(new() { DeadEnds = rule });
        var start = new Dictionary<int, double>(cold) { [-5] = 1 };
        var warm = graph.PageRank(new PageRankOptions<int> { DeadEnds = rule, Start = start });
        Assert.True(cold.Iterations > 10 && warm.Iterations == 1);
        Assert.All(cold, pair => Assert.Equal(pair.Value, warm[pair.Key], 1e-9));
    }

    [Theory, BothEngines]
    public void A_long_tail_of_dead_ends_is_restored(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges(Enumerable.Range(0, 50_000).Select(i => (i, i + 1)).Append((0, 0)));
        Assert.Equal(0.5, graph.PageRank(new() { DeadEnds = DeadEndRule.Delete })[50_000], 1e-12);
    }

    [Theory, BothEngines]
    public void The_command_follows_each_rule_for_dead_ends(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("web.txt", Web).With("deep.txt", Web + "C E\n");
        AssertRanks(box.Run("pagerank web.txt --damping 0.8 --dead-ends leak"), 148, ("A", 15), ("B", 19), ("C", 19), ("D", 19));
        AssertRanks(box.Run("pagerank deep.txt --damping 1 --dead-ends delete"), 54, ("A", 12), ("B", 24), ("C", 13), ("D", 18),
            ("E", 13));
        box.Run("pagerank deep.txt --dead-ends delete --seed E").AssertFails(1, "every seed");
        box.Run("pagerank web.txt --max-iterations 2").AssertFails(1, "did not converge in 2");
    }

    [Theory, BothEngines]
    public void The_command_reads_seeds_and_a_start(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("g.txt", "a q=1\nq=1 c\n").With("start.tsv", "c\t3\na\t1\ngone\t1\n");
        AssertRanks(box.Run("pagerank g.txt --seed q=1"), 37, ("a", 0), ("c", 17), ("q=1", 20));
        AssertRanks(box.Run("pagerank g.txt --seed q=1=3 --seed a=0"), 37, ("a", 0), ("c", 17), ("q=1", 20));
        AssertRanks(box.Run("pagerank g.txt --start start.tsv --iterations 0"), 4, ("a", 1), ("c", 3), ("q=1", 0));
        box.Run("pagerank g.txt --seed a=0").AssertFails(2, "positive seed weight");
        box.Run("pagerank g.txt --seed a=-1 --seed a=2").AssertFails(2, "a=-1");
        box.Run("pagerank g.txt --seed zebra").AssertFails(2, "zebra");
        box.Run("pagerank g.txt --dead-ends delete").AssertFails(1, "no cycle");
    }

    [Fact]
    public void Bad_seeds_are_refused()
    {
        using var graph = GraphGenerator.Path(3);
        Assert.Throws<ArgumentException>(
            () => graph.PageRank(new PageRankOptions<int> { Seeds = new Dictionary<int, double> { [0] = double.NaN } }));
        Assert.Throws<ArgumentException>(() =>
            graph.PageRank(new PageRankOptions<long> { Seeds = new Dictionary<long, double> { [0] = 1 } }));
    }

    private static void AssertRanks(Outcome outcome, double denominator, params (string Node, double Numerator)[] expected)
    {
        var ranks = outcome.Lines.Select(line => line.Split(' ')).ToDictionary(
            row => row[0], row => double.Parse(row[1], CultureInfo.InvariantCulture));
        Assert.Equal(expected.Length, ranks.Count);
        Assert.All(expected, pair => Assert.Equal(pair.Numerator / denominator, ranks[pair.Node], 1e-8));
    }
}
