using static GraphBlasNet.Tests.ExactChain;

namespace GraphBlasNet.Tests;

/// <summary>
/// Families with closed forms, whose chances and times span far more than the range of doubles. States are shuffled.
/// </summary>
public class TextbookChainTests
{
    [Theory, BothEngines]
    public void Birth_and_death_chains_balance_across_each_edge(EngineKind engine) => Seeded.Check(engine, 8, random =>
    {
        var line = BirthDeath.Any(random, random.Next(600, 4000));
        var names = Shuffled(line.Count, random);
        using var graph = Graph.FromEdges(line.Moves.Select(move => (names[move.From], names[move.To], move.Rate)));
        using var chain = graph.ToMarkovChain();
        var found = chain.Stationary();
        AssertClose(Shares(line.LogLaw, line.Total), names.Select(name => found[name]), 1e-8, 1e-300);
    });

    [Theory, BothEngines]
    public void Independent_pools_have_the_product_of_their_laws(EngineKind engine) => Seeded.Check(engine, 3, random =>
    {
        var first = BirthDeath.Any(random, 70, steepness: 30);
        var second = BirthDeath.Any(random, 50, steepness: 30);
        var names = Shuffled(70 * 50, random);
        using var graph = Graph.FromEdges([
            .. from move in first.Moves
               from j in Enumerable.Range(0, 50)
               select (names[50 * move.From + j], names[50 * move.To + j], move.Rate),
            .. from move in second.Moves
               from i in Enumerable.Range(0, 70)
               select (names[50 * i + move.From], names[50 * i + move.To], move.Rate)]);
        using var chain = graph.ToMarkovChain();
        var found = chain.Stationary();
        double[] logLaw = [.. first.LogLaw.SelectMany(a => second.LogLaw.Select(b => a + b))];
        var expected = Shares(logLaw, state => first.Total(state / 50) + second.Total(state % 50));
        AssertClose(expected, names.Select(name => found[name]), 1e-9, 1e-300);
    });

    [Theory, BothEngines(750), BothEngines(5000)]
    public void Equally_deep_wells_share_the_time_equally(EngineKind engine, int depth)
    {
        using var scope = Engine.Use(engine);
        using var graph = Line(4 * depth, up: i => i / depth % 2 == 0 ? 2 : 1, down: i => i / depth % 2 == 0 ? 1 : 2);
        using var chain = graph.ToMarkovChain();
        var found = chain.Stationary();
        AssertClose([0.125, 0.125, 0.09375], [found[depth], found[3 * depth], found[3 * depth + 1]]);
    }

    [Theory, BothEngines]
    public void Times_along_a_line_add_up_from_its_steps(EngineKind engine) => Seeded.Check(engine, 6, random =>
    {
        // A step up takes 1 / p, and then a step up again for each of the q / p falls on the way.
        var line = BirthDeath.Any(random, 700, steepness: 0.7);
        var up = new double[line.Count];
        var down = new double[line.Count];
        for (var i = 0; i < line.Count - 1; i++)
        {
            var j = line.Count - 1 - i;
            up[i] = (line.Total(i) + (i == 0 ? 0 : line.Down[i - 1] * up[i - 1])) / line.Up[i];
            down[j - 1] = (line.Total(j) + (i == 0 ? 0 : line.Up[j] * down[j])) / line.Down[j - 1];
        }

        var names = Shuffled(line.Count, random);
        var source = random.Next(line.Count);
        using var graph = Graph.FromEdges(line.Moves.Select(move => (names[move.From], names[move.To], move.Rate)));
        double Time(int from, int to) => from < to ? up[from..to].Sum() : down[to..from].Sum();
        var hitting = graph.HittingTimesFrom(names[source]);
        var commute = graph.CommuteTimesFrom(names[source]);
        AssertClose(names.Select((_, j) => Time(source, j)), names.Select(name => hitting[name]), 1e-9);
        AssertClose(names.Select((_, j) => Time(source, j) + Time(j, source)), names.Select(name => commute[name]), 1e-9);
    });

    [Theory, BothEngines]
    public void Times_that_fit_are_given_beside_those_that_overflow(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var queue = Line(1999, up: _ => 2, down: _ => 1);
        double[] expected = [.. Enumerable.Range(0, 2000).Select(j => 3.0 * j - 4 + Math.ScaleB(4, -j))];
        AssertClose(expected, queue.HittingTimesFrom(0).Values, 1e-10);
        AssertClose([expected[10]], [queue.HittingTime(0, 10)]);
        Assert.Equal(
            [1501, 1502], queue.MostSimilar(1500, SimilarityMeasure.Hitting, new() { Count = 2 }).Select(pair => pair.Key));
        Assert.Throws<OverflowException>(() => queue.HittingTime(1999, 0));
        Assert.Throws<OverflowException>(() => queue.MostSimilar(1500, SimilarityMeasure.Hitting));
    }

    [Theory, BothEngines]
    public void A_walk_drawn_to_the_middle_ends_at_either_wall(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges(Enumerable.Range(1, 3999)
            .SelectMany(i => new[] { (i, i + 1, i < 2000 ? 2.0 : 1), (i, i - 1, i > 2000 ? 2.0 : 1) }));
        using var chain = graph.ToMarkovChain();
        AssertClose([0.5, 0.5], chain.AbsorptionFrom(2000).Values);
        AssertClose([0.25, 0.5], [chain.AbsorptionInto(4000)[1], chain.AbsorptionInto(4000)[2000]]);
    }

    [Theory, BothEngines]
    public void Nearly_decomposable_chains_agree_with_exact_fractions(EngineKind engine) => Seeded.Check(engine, 2, random =>
    {
        const int Count = 12;
        var names = Shuffled(Count, random);
        (int, int, double)[] edges = [.. Enumerable.Range(0, Count).SelectMany(i => new[]
        {
            (names[i], names[i / 4 * 4 + (i + 1) % 4], Math.ScaleB(random.Next(1, 9), 150)),
            (names[i], names[(i + 4) % Count], Math.ScaleB(random.Next(1, 9), random.Next(60))),
        })];
        var small = new SmallGraph(Count, edges, IsDirected: true, IsWeighted: true);
        var exact = new ExactChain(small);
        using var graph = small.Build();
        using var chain = graph.ToMarkovChain();
        AssertClose(exact.Stationary(), chain.Stationary().Values);
        AssertClose(exact.Nodes.Select(j => exact.HittingTimesTo(j)[0]), graph.HittingTimesFrom(0).Values);
    });

    [Theory, BothEngines(1.0), BothEngines(1e130)]
    public void Times_from_one_node_of_a_rough_mesh_agree_with_dense_ones(EngineKind engine, double contrast)
    {
        using var scope = Engine.Use(engine);
        var random = new Random(5);
        using var grid = GraphGenerator.Grid(26, 26);
        using var graph = Graph.FromEdges([.. grid.EnumerateEdges().Select(edge =>
            (edge.From, edge.To, Math.Pow(10, 12 * random.NextDouble()) / (edge.To == 77 ? contrast : 1)))]);
        var all = graph.AllHittingTimes();
        AssertClose(graph.Nodes.Select(j => all[300, j]), graph.HittingTimesFrom(300).Values, 1e-9);
        AssertClose(graph.Nodes.Select(j => all[300, j] + all[j, 300]), graph.CommuteTimesFrom(300).Values, 1e-9);
        AssertClose([all[3, 77] + all[77, 3]], [graph.CommuteTime(3, 77)], 1e-9);
    }

    [Theory, BothEngines(false), BothEngines(true)]
    public void A_tangle_too_dense_to_factor_is_solved_despite_a_long_tail(EngineKind engine, bool isDirected)
    {
        const int Tail = 3000;
        using var scope = Engine.Use(engine);
        (int, int)[] edges = [.. Tangle(400), .. Enumerable.Range(399, Tail).SelectMany(i => new[] { (i, i + 1), (i + 1, i) })];
        using var graph = Graph.FromEdges(edges, new() { Undirected = !isDirected });
        var times = graph.HittingTimesTo(0, new() { DirectSize = 0, DenseLimit = 20, MaxIterations = 300 });
        AssertClose(graph.HittingTimesTo(0).Values, times.Values, 1e-9);
    }

    [Theory, BothEngines(false), BothEngines(true)]
    public void Sampled_times_keep_their_promise_where_exact_ones_are_refused(EngineKind engine, bool isDirected)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges(
            [.. Tangle(200).Select(edge => (edge.From, edge.To, 1.0 + edge.From % 3)), (200, 7, 1), (7, 200, 1), (201, 200, 1)],
            new() { Undirected = !isDirected });
        var limited = new MarkovOptions { DirectSize = 0, DenseLimit = 20 };
        var refusal = Assert.Throws<LimitExceededException>(() => graph.CommuteTimesFrom(200, limited));
        Assert.Contains("--approximate", refusal.Message, StringComparison.Ordinal);

        var sampling = new MarkovOptions { DirectSize = 0, Approximation = 0.1 };
        AssertClose(graph.CommuteTimesFrom(200).Values, graph.CommuteTimesFrom(200, sampling).Values, 0.1);
        AssertClose(graph.HittingTimesFrom(200).Values, graph.HittingTimesFrom(200, sampling).Values, 0.1);
        Assert.NotEqual(graph.CommuteTimesFrom(200).Values, graph.CommuteTimesFrom(200, sampling).Values);
        int[] members = [.. Enumerable.Range(0, isDirected ? 201 : 202)];
        var fromOutside = SampledTimes.Find(graph, [.. graph.Nodes], 201, members, roundTrip: false, sampling);
        AssertClose(graph.HittingTimesFrom(201).Values.Take(members.Length), fromOutside.Select(time => time.ToDouble()), 0.1);
    }

    [Theory, BothEngines(0), BothEngines(1)]
    public void A_settled_walk_keeps_its_phase_and_its_class(EngineKind engine, int extra)
    {
        // The source feeds a tangle of period 2, a quarter of the time, and otherwise a ring of three.
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges([
            .. Tangle(200).SelectMany(edge => new[] { (edge.From, edge.To + 200, 1.0), (edge.From + 200, edge.To, 1.0) }),
            (400, 401, 1), (401, 402, 1), (402, 400, 1), (403, 0, 1), (403, 400, 3)]);
        using var chain = graph.ToMarkovChain();
        var start = new Dictionary<int, double> { [403] = 1 };
        var stepping = new MarkovOptions { DenseLimit = 1 };
        AssertClose(
            chain.DistributionAfter(start, 600 + extra, stepping).Values,
            chain.DistributionAfter(start, 6_000_000_000_000 + extra, stepping).Values, absolute: 1e-10);
    }

    /// <summary>A ring with random chords, on which a walk mixes fast and a factor fills in.</summary>
    internal static (int From, int To)[] Tangle(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count)
            .SelectMany(i => Enumerable.Range(0, 5).Select(k => (i, k == 0 ? (i + 1) % count : random.Next(count)))).Distinct()];
    }

    private static Graph<int> Line(int length, Func<int, double> up, Func<int, double> down) =>
        Graph.FromEdges(Enumerable.Range(0, length).SelectMany(i => new[] { (i, i + 1, up(i)), (i + 1, i, down(i)) }));

    private static int[] Shuffled(int count, Random random) => new SplitMix(random.Next()).Permutation(count);

    /// <summary>The walk visits a state as often as the process in continuous time leaves it.</summary>
    private static double[] Shares(double[] logLaw, Func<int, double> total)
    {
        var top = logLaw.Max();
        double[] visits = [.. logLaw.Select((log, state) => Math.Exp(log - top) * total(state))];
        var sum = visits.Sum();
        return Array.ConvertAll(visits, count => count / sum);
    }

    /// <summary>The rates from i to i + 1 and back.</summary>
    private sealed record BirthDeath(double[] Up, double[] Down)
    {
        public int Count => Up.Length + 1;

        public IEnumerable<(int From, int To, double Rate)> Moves =>
            Enumerable.Range(0, Up.Length).SelectMany(i => new[] { (i, i + 1, Up[i]), (i + 1, i, Down[i]) });

        public double[] LogLaw
        {
            get
            {
                var logs = new double[Count];
                for (var i = 0; i < Up.Length; i++)
                    logs[i + 1] = logs[i] + Math.Log(Up[i] / Down[i]);
                return logs;
            }
        }

        /// <summary>A drift that swings back and forth a few times, which makes wells.</summary>
        public static BirthDeath Any(Random random, int count, double steepness = 4)
        {
            var turns = random.Next(1, 7) * Math.PI / count;
            var phase = 7 * random.NextDouble();
            double[] down = [.. Enumerable.Range(1, count - 1).Select(_ => 1.0 + random.Next(9))];
            return new([.. down.Select((rate, i) => rate * Math.Exp(steepness * Math.Sin(phase + turns * i)))], down);
        }

        public double Total(int state) => Up.ElementAtOrDefault(state) + Down.ElementAtOrDefault(state - 1);
    }
}
