namespace GraphBlasNet.Tests;

public class ShortestPathsTests
{
    [Theory, BothEngines(0, false), BothEngines(-2, false), BothEngines(-9, true)]
    public void Distances_and_paths_agree_with_the_textbook(EngineKind engine, int minWeight, bool longest) =>
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 40, minWeight, maxWeight: longest ? 2 : 9), 150, small =>
        {
            AssertAgrees(small, longest);
            AssertAgrees(small.Acyclic(), longest);
        });

    [Theory, BothEngines]
    public void Several_sources_and_a_limit_agree_with_the_textbook(EngineKind engine) =>
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 200, minWeight: 0, maxWeight: 30), 60, small =>
        {
            using var graph = small.Build();
            int[] sources = [0, small.NodeCount / 2, 0];
            var expected = TextbookPaths.Distances(small.NodeCount, small.Edges, sources).Index().Where(pair => pair.Item <= 20);
            Assert.Equal(
                expected, graph.DistancesFromNearest(sources, new() { MaxDistance = 20 }).Select(pair => (pair.Key, pair.Value)));
            Assert.Empty(graph.DistancesFromNearest([]));
        });

    [Theory, BothEngines]
    public void Weights_of_very_different_sizes_give_exact_distances(EngineKind engine) => Seeded.Check(engine, 12, random =>
    {
        var n = 3000;
        var spread = random.GetItems([1, 12, 300], 1)[0];
        var edges = Enumerable.Range(0, 10 * n)
            .Select(_ => (random.Next(n), random.Next(n), Math.Pow(10, spread * (2 * random.NextDouble() - 1)))).ToArray();
        using var graph = Graph.FromEdges(edges, nodes: Enumerable.Range(0, n));
        Assert.Equal(TextbookPaths.Distances(n, edges, 0).Where(double.IsFinite), graph.Distances(0).Values);
    });

    [Theory, BothEngines(255), BothEngines(0)]
    public void Threads_relax_a_skewed_graph_exactly(EngineKind engine, int maxWeight)
    {
        using var scope = Engine.Use(engine);
        using var graph = GraphGenerator.Kronecker(13, options: new() { MaxWeight = maxWeight });
        var source = (int)graph.OutDegrees.First().Index;
        var expected = TextbookPaths.Distances(graph.NodeCount, [.. graph.EnumerateEdges()], source);
        Assert.Equal(expected.Where(double.IsFinite), graph.Distances(source).Values);
        Assert.Equal(expected.Where(distance => distance <= 2.5), graph.Distances(source, new() { MaxDistance = 2.5 }).Values);
        var farthest = Array.IndexOf(expected, expected.Where(double.IsFinite).Max());
        Assert.Equal((farthest, expected[farthest]), graph.FindPath(source, farthest)![^1]);
    }

    [Theory, BothEngines]
    public void Wide_frontiers_are_relaxed_exactly_however_far_they_travel(EngineKind engine)
    {
        // Layers of 150 nodes, so that every step is large and the sketch must follow the search.
        using var scope = Engine.Use(engine);
        var random = new Random(3);
        var edges = (from node in Enumerable.Range(0, 150 * 12)
                     from next in Enumerable.Range((node / 150 + 1) * 150, 150)
                     select (node, next, 10 + random.NextDouble() / 16)).ToArray();
        using var graph = Graph.FromEdges(edges);
        Assert.Equal(TextbookPaths.Distances(graph.NodeCount, edges, 0).Where(double.IsFinite), graph.Distances(0).Values);
    }

    [Theory, BothEngines]
    public void Buckets_that_are_too_wide_are_narrowed(EngineKind engine)
    {
        // The hub offers every node a poor distance, which the chain then betters one node a step. The heavy edges set the width.
        using var scope = Engine.Use(engine);
        const int N = 5000;
        var edges = Enumerable.Range(1, N).SelectMany(node => new[] { (0, node, 2.0 * node), (node, node + 1, 1) }
            .Concat(Enumerable.Range(1, 4).Select(far => (node, -far, 1e12))));
        using var graph = Graph.FromEdges(edges);
        Assert.Equal(Enumerable.Range(2, N + 1).Select(distance => (double)distance), graph.Distances(0).Values.Skip(5));
    }

    [Theory, BothEngines]
    public void Cycles_that_sum_to_zero_in_decimals_are_not_negative(EngineKind engine) => Seeded.Check(engine, 100, random =>
    {
        var heights = Enumerable.Range(0, 30).Select(_ => random.Next(100_000) / 1000m).ToArray();
        var edges = Enumerable.Range(0, 150).Select(i => (From: i % 30, To: i < 30 ? (i + 1) % 30 : random.Next(30)));
        using var graph =
            Graph.FromEdges(edges.Select(edge => (edge.From, edge.To, (double)(heights[edge.To] - heights[edge.From]))));
        foreach (var options in (DistanceOptions[])[new(), new() { Longest = true }])
        {
            var distances = graph.Distances(0, options);
            Assert.All(graph.Nodes, node => Assert.Equal((double)(heights[node] - heights[0]), distances[node], 1e-10));
            Assert.All(graph.Nodes, node => Assert.Equal((node, distances[node]), graph.FindPath(0, node, options)![^1]));
        }
    });

    [Theory, BothEngines(0.0, 1.0, -1.000000000001), BothEngines(1e12, 1e-9, -2e-9), BothEngines(0.5, 4e15, -4000000000000001.0)]
    public void A_slightly_negative_cycle_is_still_named(EngineKind engine, double approach, double there, double back)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges([("s", "b", approach), ("b", "a", there), ("a", "b", back)]);
        Assert.Equal(["a", "b"], Assert.Throws<CycleException>(() => graph.Distances("s")).Cycle);
    }

    [Theory, BothEngines(1e308), BothEngines(-1e308)]
    public void A_distance_beyond_a_double_is_reported(EngineKind engine, double weight)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges([(0, 1, weight), (1, 2, weight)]);
        Assert.Throws<OverflowException>(() => graph.Distances(0));
        Assert.Throws<OverflowException>(() => graph.FindPath(0, 2));
        Assert.Equal(weight, graph.Distances(1)[2]);
    }

    [Theory, BothEngines(3.0), BothEngines(-1.0)]
    public void A_long_chain_is_walked_once(EngineKind engine, double weight)
    {
        using var scope = Engine.Use(engine);
        const int N = 100_000;
        using var graph =
            Graph.FromEdges(Enumerable.Range(0, N).SelectMany(node => new[] { (node, node + 1, weight), (node + 1, node, 2) }));
        Assert.Equal((N, N * weight), graph.FindPath(0, N)![^1]);
    }

    [Theory, BothEngines]
    public void The_commands_treat_zeros_repeats_and_cycles_as_documented(EngineKind engine)
    {
        using var box = new Sandbox(engine)
            .With("zero.txt", "a b 0\nb c 0.5\na c 5\n").With("repeats.txt", "a b 5\na b 3\na b 4\n")
            .With("loop.txt", "a b 2\nc c -1\nc b 1\n");
        Assert.Equal(["a 0", "b 0", "c 0.5"], box.Run("path zero.txt --from a --to c").Lines);
        Assert.Equal(["a 0", "c 5"], box.Run("path zero.txt --from a --to c --longest").Lines);
        box.Run("path zero.txt --from c --to a").AssertFails(1, "no path");
        box.Run("path zero.txt --from a --to c --max-distance 0.25").AssertFails(1, "--max-distance");
        box.Run("distances zero.txt --from a --max-distance NaN").AssertFails(2);
        Assert.Equal(["b 0", "c 0"], box.Run("distances zero.txt --from b --from c").Lines);
        Assert.Equal(["a 0", "b 3"], box.Run("distances repeats.txt --from a").Lines);
        Assert.Equal(["a 0", "b 5"], box.Run("distances repeats.txt --from a --longest").Lines);
        Assert.Equal(["a 0", "b 2"], box.Run("distances loop.txt --from a").Lines);
        Assert.Equal(["a a 0", "a b 5", "b b 0"], box.Run("distances repeats.txt --longest").Lines);
        box.Run("distances loop.txt").AssertFails(1, "c -> c");
        box.Run("distances loop.txt --from c").AssertFails(1, "negative", "c -> c");
    }

    private static void AssertAgrees(SmallGraph small, bool longest)
    {
        using var graph = small.Build();
        var sign = longest ? -1 : 1;
        var options = new DistanceOptions { Longest = longest };
        var expected = TextbookPaths.Distances(
            small.NodeCount, [.. small.Edges.Select(edge => edge with { Weight = sign * edge.Weight })], 0);
        if (expected.Contains(double.NegativeInfinity))
            AssertUnbounded(() => graph.Distances(0, options));
        else
            Assert.Equal(expected.Where(double.IsFinite).Select(distance => sign * distance), graph.Distances(0, options).Values);

        foreach (var target in graph.Nodes.Where(node => node % 4 == 0))
        {
            if (double.IsNegativeInfinity(expected[target]))
                AssertUnbounded(() => graph.FindPath(0, target, options));
            else if (double.IsPositiveInfinity(expected[target]))
                Assert.Null(graph.FindPath(0, target, options));
            else
                AssertPath(graph.FindPath(0, target, options)!, target);
        }

        void AssertUnbounded(Func<object?> call) =>
            Assert.True(sign * small.WeightOfCycle(Assert.Throws<CycleException>(call).Cycle.Cast<int>()) < 0);

        void AssertPath(IReadOnlyList<(int Node, double Distance)> path, int target)
        {
            Assert.Equal(((0, 0.0), (target, sign * expected[target])), (path[0], path[^1]));
            Assert.All(path.Zip(path.Skip(1)), step =>
                Assert.Contains((step.First.Node, step.Second.Node, step.Second.Distance - step.First.Distance), small.Edges));
        }
    }
}
