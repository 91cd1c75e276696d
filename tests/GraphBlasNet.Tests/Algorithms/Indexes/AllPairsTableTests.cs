using System.Numerics;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Tests;

public class AllPairsTableTests
{
    private static readonly AllPairsMethod[] Methods = Enum.GetValues<AllPairsMethod>();

    [Theory, BothEngines(0, 9, false), BothEngines(-1, 9, false), BothEngines(-9, 1, true)]
    public void Distances_and_paths_agree_with_the_textbook_loops(EngineKind engine, int least, int most, bool longest) =>
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 90, least, most), 20, small =>
        {
            using var graph = small.Build();
            var n = small.NodeCount;
            var sign = longest ? -1 : 1;
            var limit = small.NodeCount % 3 == 0 ? 3 : double.PositiveInfinity;
            var best = Textbook(small, sign);
            var options = new DistanceOptions { Longest = longest, MaxDistance = limit };
            foreach (var method in Methods)
            {
                if (graph.Nodes.Any(node => best[node, node] < 0))
                {
                    Assert.Throws<CycleException>(() => AllPairsDistances.Compute(graph, options, method));
                    continue;
                }

                var table = AllPairsDistances.Compute(graph, options, method);
                var expected = from a in graph.Nodes from b in graph.Nodes select (a, b, Distance: sign * best[a, b]);
                Assert.True(expected.Where(pair => double.IsFinite(pair.Distance) && pair.Distance <= limit)
                    .SequenceEqual(table.EnumeratePairs()));
                Assert.All(graph.Nodes, node => AssertPath(graph, table, node, (7 * node + 1) % n, 0));
            }
        });

    [Theory, BothEngines(3), BothEngines(150)]
    public void Cycles_that_sum_to_zero_survive_rounding(EngineKind engine, int n) => Seeded.Check(engine, 1, random =>
    {
        // Each weight is a difference of two prices in cents, so every cycle is zero on paper and few are in doubles.
        int[] cents = [.. Enumerable.Range(0, n).Select(_ => random.Next(10_000))];
        var nodes = Enumerable.Range(0, n);
        using var graph =
            Graph.FromEdges(from a in nodes from b in nodes where a != b select (a, b, (cents[b] - cents[a]) / 100.0));
        foreach (var longest in new[] { false, true })
        {
            var table = AllPairsDistances.Compute(graph, new() { Longest = longest }, AllPairsMethod.FloydWarshall);
            Assert.Equal(
                n * n,
                table.EnumeratePairs()
                    .Count(pair => Math.Abs(pair.Distance - (cents[pair.To] - cents[pair.From]) / 100.0) < 1e-10));
            AssertPath(graph, table, 0, n - 1, 1e-9);
        }
    });

    [Fact]
    public void Weights_too_large_for_floats_or_doubles_are_not_rounded_away()
    {
        var nodes = Enumerable.Range(0, 80);
        using var exact = Graph.FromEdges(from a in nodes from b in nodes where a != b select (a, b, (1 << 24) + 1.0));
        using var huge = Graph.FromEdges([(0, 1, 1e308), (1, 2, 1e308)]);
        Assert.True(AllPairsDistances.SuitsFloydWarshall(80, exact.EdgeCount, 64)
            && !AllPairsDistances.SuitsFloydWarshall(20_000, 60_000, 32));
        Assert.Equal((1 << 24) + 1, exact.AllDistances()[3, 4]);
        Assert.All(Methods, method => Assert.Throws<OverflowException>(() => AllPairsDistances.Compute(huge, new(), method)));
    }

    [Theory, BothEngines]
    public void Longest_paths_give_the_topological_levels(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = GraphGenerator.Dag(150, 600);
        var table = AllPairsDistances.Compute(graph, new() { Longest = true }, AllPairsMethod.FloydWarshall);
        Assert.Equal(graph.TopologicalLevels().Values.Select(level => (double)level), table.Levels().Values);
    }

    [Theory, BothEngines(512), BothEngines(256), BothEngines(128)]
    public void Path_counts_agree_with_big_integers(EngineKind engine, int bits) => Seeded.Check(engine, 3, random =>
    {
        using var width = VectorWidth.Use(bits);
        var n = random.Next(20, 170);
        foreach (var edges in new[] { 3 * n, n * (n - 1) * 9 / 20 })
        {
            using var graph = GraphGenerator.Dag(n, edges, new() { Seed = random.Next() });
            var expected = graph.Nodes.SelectMany(from => graph.PathCounts(from).Select(pair => (from, pair.Key, pair.Value)))
                .ToList();
            Assert.All(Methods, method =>
                Assert.True(expected.SequenceEqual(AllPairsCounts.Compute(graph, new(), method).EnumeratePairs())));
        }
    });

    [Theory, BothEngines(52), BothEngines(56), BothEngines(300)]
    public void A_complete_acyclic_graph_has_a_path_for_each_subset(EngineKind engine, int n)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges(from b in Enumerable.Range(0, n) from a in Enumerable.Range(0, b) select (a, b));
        var counts = graph.AllPathCounts();
        Assert.Equal(
            (BigInteger.One << (n - 2), BigInteger.One, BigInteger.Zero), (counts[0, n - 1], counts[5, 5], counts[6, 5]));
    }

    [Fact]
    public void Cycles_and_tables_that_cannot_fit_are_named()
    {
        using var loop = Graph.FromEdges([("a", "b", 1.0), ("b", "c", -2.0), ("c", "b", 1.0)]);
        using var chain = GraphGenerator.Path(1_000_000);
        Assert.Contains("b -> c -> b", Assert.Throws<CycleException>(() => loop.AllDistances()).Message);
        Assert.Contains("b -> c -> b", Assert.Throws<CycleException>(() => loop.AllPathCounts()).Message);
        Assert.Contains("8 TB", Assert.Throws<LimitExceededException>(() => chain.AllDistances()).Message);
        Assert.Contains("4 TB", Assert.Throws<LimitExceededException>(() => chain.AllPathCounts()).Message);
    }

    private static double[,] Textbook(SmallGraph graph, int sign)
    {
        var n = graph.NodeCount;
        var best = new double[graph.NodeCount, graph.NodeCount];
        for (var cell = 0; cell < n * n; cell++)
            best[cell / n, cell % n] = cell / n == cell % n ? 0 : double.PositiveInfinity;
        foreach (var (from, to, weight) in graph.Edges)
            best[from, to] = Math.Min(best[from, to], sign * weight);
        for (var k = 0; k < n; k++)
        {
            for (var cell = 0; cell < n * n; cell++)
                best[cell / n, cell % n] = Math.Min(best[cell / n, cell % n], best[cell / n, k] + best[k, cell % n]);
        }

        return best;
    }

    private static void AssertPath(Graph<int> graph, DistanceTable<int> table, int from, int to, double tolerance)
    {
        var path = table.FindPath(from, to);
        Assert.Equal(double.IsFinite(table[from, to]), path is not null);
        if (path is null)
            return;
        Assert.Equal(((from, 0.0), (to, table[from, to])), (path[0], path[^1]));
        Assert.Distinct(path.Select(step => step.Node));
        Assert.Equal(
            table[from, to], path.Zip(path.Skip(1)).Sum(edge => graph.Weights[edge.First.Node, edge.Second.Node]), tolerance);
    }
}
