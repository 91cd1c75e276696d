using System.Numerics;

namespace GraphBlasNet.Tests;

public class WalksTests
{
    [Theory, BothEngines(WalkMethod.Power), BothEngines(WalkMethod.Eigen)]
    public void Ends_and_counts_agree_with_stepping(
        EngineKind engine, WalkMethod method) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 12), 60, small =>
    {
        using var graph = small.Build();
        var options = new WalkOptions { Method = method };
        foreach (var steps in (int[])[0, 1, 6, 33, 150])
        {
            var expected = graph.Nodes
                .SelectMany(from => Stepped(small, from, steps), (from, end) => (From: from, To: end.Key, Count: end.Value))
                .ToList();
            var fromFirst = expected.Where(pair => pair.From == 0).ToList();
            Assert.Equal(expected, graph.AllWalkCounts(steps, options));
            Assert.Equal(expected.Select(pair => (pair.From, pair.To)), graph.AllWalkEnds(steps, options));
            Assert.Equal(expected.Count, graph.AllWalkEnds(steps, options).Count);
            Assert.Equal(fromFirst, graph.WalkCounts(0, steps, options).Select(end => (0, end.Key, end.Value)));
            Assert.Equal(fromFirst.Select(pair => pair.To), graph.WalkEnds(0, steps, options));
        }
    });

    [Theory, BothEngines]
    public void Skipping_steps_agrees_with_a_power_of_bits(EngineKind engine) => Seeded.Check(engine, 120, random =>
    {
        // A few rings and fewer chords give long periods and long waits, with and without turning nodes.
        var edges = new List<(int, int)>();
        var n = 0;
        for (var rings = random.Next(1, 5); rings > 0; rings--)
        {
            var first = n;
            var length = random.Next(1, 14);
            edges.AddRange(Enumerable.Range(0, length).Select(i => (first + i, first + (i + 1) % length)));
            edges.Add((random.Next(first + 1) - 1, first));
            n += length;
        }

        edges.AddRange(Enumerable.Range(0, random.Next(3)).Select(_ => (random.Next(n), random.Next(n))));

        // Isolated nodes put off the first attempt at squaring, so that the other shortcuts get their turn.
        using var graph = Graph.FromEdges(edges, nodes: Enumerable.Range(0, random.GetItems([0, 300], 1)[0]));
        var bits = BitMatrix.FromSparse(graph.Adjacency);
        foreach (var steps in (long[])[random.Next(32, 90), 1_000_000_000 + random.Next(100), long.MaxValue])
        {
            var power = bits.Power(steps);
            Assert.Equal(graph.Nodes.Where(node => power[0, node + 1]), graph.WalkEnds(-1, steps));
        }
    });

    [Theory, BothEngines]
    public void A_period_too_long_to_wait_for_is_squared(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        const long Steps = 1_000_000_000_000;
        int[] primes = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 997];
        using var graph = Graph.FromEdges(primes.SelectMany(ring =>
            Enumerable.Range(0, ring).Select(place => ((ring, place), (ring, (place + 1) % ring))).Append(((0, 0), (ring, 0)))));
        var expected = primes.Select(ring => (ring, (int)((Steps - 1) % ring))).ToList();
        Assert.Equal(expected, graph.WalkEnds((0, 0), Steps));
        Assert.Equal(expected.Select(end => KeyValuePair.Create(end, BigInteger.One)), graph.WalkCounts((0, 0), Steps).ToList());
        Assert.Equal(primes.Sum() + primes.Length, graph.AllWalkEnds(Steps).Count);
    }

    [Theory, BothEngines]
    public void A_long_undirected_chain_is_walked_once(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = GraphGenerator.Path(60_000, new() { Undirected = true });
        Assert.Equal(Enumerable.Range(0, 30_000).Select(half => 2 * half), graph.WalkEnds(0, 1_000_000_000));
        Assert.Equal(Enumerable.Range(0, 501).Select(half => 2 * half + 1), graph.WalkEnds(0, 1001));
    }

    [Theory, BothEngines]
    public void Counts_that_grow_slowly_are_found_and_vast_ones_refused(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges([(0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (3, 3), (3, 4), (4, 3)]);
        BigInteger steps = 1_000_000_000_000;
        Assert.Equal([1, steps, steps * (steps - 1) / 2], graph.WalkCounts(0, (long)steps).Values);
        Assert.Throws<LimitExceededException>(() => graph.WalkCounts(3, 1_000_000_000));
        Assert.Throws<LimitExceededException>(() => graph.AllWalkCounts(1_000_000_000));
    }

    [Theory, BothEngines]
    public void The_eigen_method_answers_or_says_why_not(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("ring.txt", "a b\nb c\nc a\n").With("dag.txt", "a b\nb c\n")
            .With("rabbits.txt", "a a\na b\nb a\n");
        Assert.Equal(new(0, "b\n", ""), box.Run("walks ring.txt --from a --steps 1000 --method eigen"));
        var dag = box.Run("walks dag.txt --from a --steps 2 --method eigen");
        var rabbits = box.Run("walks rabbits.txt --from a --steps 100 --count --method eigen");
        Assert.Equal(["c"], dag.Lines);
        Assert.Contains("not diagonalisable", dag.Error, StringComparison.Ordinal);
        Assert.Equal(["a 573147844013817084101", "b 354224848179261915075"], rabbits.Lines);
        Assert.Contains("rounding", rabbits.Error, StringComparison.Ordinal);
    }

    [Theory, BothEngines]
    public void The_command_lists_all_pairs_without_a_source(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("g.txt", "a b\nb a\nb c\n");
        Assert.Equal(["a a", "a c", "b b"], box.Run("walks g.txt --steps 1000000000").Lines);
        Assert.Equal(["a b 1", "b a 1", "b c 1"], box.Run("walks g.txt --steps 3 --count").Lines);
        box.Run("walks g.txt --from a --steps -1").AssertFails(2, "negative");
    }

    private static IEnumerable<KeyValuePair<int, BigInteger>> Stepped(SmallGraph small, int source, int steps)
    {
        var counts = new BigInteger[small.NodeCount];
        counts[source] = 1;
        for (var step = 0; step < steps; step++)
        {
            var next = new BigInteger[small.NodeCount];
            foreach (var (from, to, _) in small.Edges)
                next[to] += counts[from];
            counts = next;
        }

        return counts.Select((count, node) => KeyValuePair.Create(node, count)).Where(end => end.Value > 0);
    }
}
