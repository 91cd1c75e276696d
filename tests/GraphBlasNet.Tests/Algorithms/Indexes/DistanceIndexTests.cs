namespace GraphBlasNet.Tests;

public class DistanceIndexTests
{
    [Theory, BothEngines(0, 9), BothEngines(0, 1), BothEngines(0, 0)]
    public void Every_method_agrees_with_the_textbook(EngineKind engine, int minWeight, int maxWeight) =>
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 32, minWeight, maxWeight), 50, small =>
        {
            foreach (var index in EveryKind(small))
                AssertAgrees(small, index, Enumerable.Range(0, small.NodeCount).Where(node => node % 3 == 0));
        });

    [Theory, BothEngines(true), BothEngines(false)]
    public void Streets_with_zeros_and_one_way_edges_are_contracted(EngineKind engine, bool isDirected) =>
        Seeded.Check(engine, 2, random =>
        {
            var small = Streets(random, 24, isDirected);
            using var graph = small.Build();
            var index = graph.IndexDistances();
            Assert.Equal(DistanceIndexMethod.Contraction, index.Method);
            AssertAgrees(small, index, random.GetItems([.. graph.Nodes], 3));
        });

    [Fact]
    public void A_small_world_is_labelled_and_a_random_graph_is_searched()
    {
        using var social = GraphGenerator.Kronecker(11, 8);
        using var tangled = GraphGenerator.Gnp(8000, 12.0 / 8000);
        foreach (var (graph, method) in new[] { (social, DistanceIndexMethod.Labels), (tangled, DistanceIndexMethod.Search) })
        {
            var index = graph.IndexDistances();
            var source = (int)graph.OutDegrees.Last().Index;
            var expected = TextbookPaths.Distances(graph.NodeCount, [.. graph.EnumerateEdges()], source);
            Assert.Equal(method, index.Method);
            Assert.Equal(expected, graph.Nodes.Select(target => index[source, target]));
        }
    }

    [Theory, BothEngines]
    public void Fractions_agree_up_to_rounding(EngineKind engine) => Seeded.Check(engine, 4, random =>
    {
        var whole = Streets(random, 10, isDirected: random.Next(2) == 0);
        var small = whole with { Edges = [.. whole.Edges.Select(edge => edge with { Weight = edge.Weight / 10 })] };
        var expected = TextbookPaths.Distances(small.NodeCount, small.Edges, 55);
        foreach (var index in EveryKind(small))
        {
            Assert.All(index.Nodes, target => Assert.Equal(expected[target], index[55, target], 1e-12));
            Assert.All(index.Nodes.Where(target => double.IsFinite(expected[target])),
                target => Assert.Equal(expected[target], index.FindPath(55, target)![^1].Distance, 1e-12));
        }
    });

    [Theory, BothEngines]
    public void Repeats_negative_weights_and_an_empty_graph_are_answered(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        var repeats = IndexOf([("a", "b", 5), ("a", "b", 2), ("b", "b", 1), ("b", "c", 0)]);
        var debts = IndexOf([("a", "b", 4), ("a", "c", 1), ("b", "c", -5), ("x", "x", -1), ("x", "c", 1)]);
        Assert.Equal([("a", 0), ("b", 2), ("c", 2)], repeats.FindPath("a", "c"));
        Assert.Equal([("a", 0), ("b", 4), ("c", -1)], debts.FindPath("a", "c"));
        Assert.Throws<CycleException>(() => debts["x", "c"]);
        Assert.Throws<OverflowException>(() => IndexOf([("a", "b", 1e308), ("b", "c", 1e308)])["a", "c"]);
        Assert.Throws<NodeNotFoundException>(() => repeats["a", "z"]);
        Assert.Empty(Reopened(IndexOf([])).Nodes);

        static DistanceIndex<string> IndexOf((string, string, double)[] edges)
        {
            using var graph = Graph.FromEdges(edges);
            return graph.IndexDistances();
        }
    }

    [Fact]
    public void What_is_saved_reopens_the_same() => Seeded.Check(EngineKind.Managed, SmallGraph.Any(), 20, small =>
    {
        foreach (var index in EveryKind(small))
        {
            var reopened = Reopened(index);
            Assert.Equal((index.Method, index.Bytes), (reopened.Method, reopened.Bytes));
            Assert.All(index.Nodes, target => Assert.Equal(
                index.FindPath(0, target)?.Select(step => ($"{step.Node}", step.Distance)), reopened.FindPath("0", $"{target}")));
        }
    });

    [Fact]
    public void Building_reports_progress_cancels_and_is_refused_with_its_size()
    {
        using var streets = Streets(new(1), 20, isDirected: false).Build();
        using var social = GraphGenerator.Kronecker(10, 4);
        foreach (var (graph, stage) in new[] { (streets, "Contracting"), (social, "Labelling") })
        {
            using var cancellation = new CancellationTokenSource();
            var options = new DistanceIndexOptions
            {
                CancellationToken = cancellation.Token,
                Progress = new CancelAt(stage, cancellation),
            };
            Assert.Throws<OperationCanceledException>(() => graph.IndexDistances(options));
            var tight = new DistanceIndexOptions { MaxBytes = graph.IndexDistances().Bytes * 2 / 3 };
            Assert.Matches(
                @"needs about [\d.]+ KB", Assert.Throws<LimitExceededException>(() => graph.IndexDistances(tight)).Message);
        }
    }

    [Theory, BothEngines(20, false), BothEngines(20_000, true)]
    public void Listed_pairs_are_searched_or_indexed_whichever_is_sooner(EngineKind engine, int count, bool isIndexed)
    {
        using var scope = Engine.Use(engine);
        var random = new Random(2);
        var small = Streets(random, 20, isDirected: true);
        using var graph = small.Build();
        var expected = Enumerable.Range(0, 10).Select(source => TextbookPaths.Distances(400, small.Edges, 40 * source)).ToArray();
        var pairs = Enumerable.Range(0, count).Select(_ => (From: 40 * random.Next(10), To: random.Next(400))).ToArray();
        using var sawIndexing = new CancellationTokenSource();
        var distances = graph.DistancesBetween(
            pairs, new() { MaxDistance = 60, Progress = new CancelAt("Indexing", sawIndexing) });
        Assert.Equal(
            pairs.Select(pair => expected[pair.From / 40][pair.To]).Select(far => far <= 60 ? far : double.PositiveInfinity),
            distances);
        Assert.Equal(isIndexed, sawIndexing.IsCancellationRequested);
    }

    [Theory, BothEngines]
    public void The_commands_answer_listed_pairs_from_a_graph_or_a_saved_index(EngineKind engine)
    {
        using var box = new Sandbox(engine)
            .With("g.txt", "a b 2\nb c 0\na c 7\nd a 1\n").With("pairs.txt", "a c\nc a\nd c\nb b\n")
            .With("debts.txt", "a b 4\na c 1\nb c -5\n").With("one.txt", "a c\n").With("unknown.txt", "a c\na z\n");
        string[] answers = ["a c 2", "c a inf", "d c 3", "b b 0"];
        Assert.Equal(answers, box.Run("distances g.txt --pairs pairs.txt").Lines);
        Assert.Equal(["a c 1", "c a inf", "d c 2", "b b 0"], box.Run("distances g.txt --pairs pairs.txt --unweighted").Lines);
        Assert.Equal(["a c 7", "c a -inf", "d c 8", "b b 0"], box.Run("distances g.txt --pairs pairs.txt --longest").Lines);
        Assert.Equal(["a c -1"], box.Run("distances debts.txt --pairs one.txt").Lines);
        Assert.Equal(answers, box.Run("distances g.txt --pairs pairs.txt --save-index g.idx").Lines);
        Assert.Equal(answers, box.Run("distances g.idx --index --pairs pairs.txt").Lines);
        Assert.Equal(["a c inf"], box.Run("distances g.idx --index --pairs one.txt --max-distance 1").Lines);
        Assert.Equal(["d 0", "a 1", "b 3", "c 3"], box.Run("path g.idx --index --from d --to c").Lines);
        Assert.Empty(box.Run("distances debts.txt --save-index debts.idx").Lines);
        Assert.Equal(["a c -1"], box.Run("distances debts.idx --index --pairs one.txt").Lines);

        box.Run("path g.idx --index --from c --to a").AssertFails(1, "no path");
        box.Run("path g.idx --index --from d --to c --max-distance 2").AssertFails(1, "--max-distance");
        box.Run("path g.idx --index --from d --to c --longest").AssertFails(2, "--longest");
        box.Run("distances g.idx --index --pairs one.txt --unweighted").AssertFails(2, "--unweighted");
        box.Run("distances g.idx --index").AssertFails(2, "--pairs");
        box.Run("distances g.txt --index --pairs one.txt").AssertFails(2, "not a distance index");
        box.Run("distances g.txt --pairs one.txt --from a").AssertFails(2, "--from");
        box.Run("distances g.txt --pairs unknown.txt").AssertFails(2, "'z'");
    }

    [Fact]
    public void Only_the_command_suggests_a_near_match_for_a_listed_label()
    {
        using var box = new Sandbox().With("g.txt", "depot harbour\n").With("pairs.txt", "depot harbour\ndepot harbuor\n");
        using var graph = Graph.Load(box.PathOf("g.txt"));
        var pairs = NodePairList.Load(box.PathOf("pairs.txt"));
        Assert.DoesNotContain("harbour", Assert.Throws<InputException>(() => pairs.RequireNodes(graph.Nodes)).Message);
        box.Run("distances g.txt --pairs pairs.txt").AssertFails(2, "line 2", "Did you mean 'harbour'?");
    }

    /// <summary>A grid with some streets missing, and if it is directed with others one-way or of two lengths.</summary>
    private static SmallGraph Streets(Random random, int side, bool isDirected)
    {
        using var grid = GraphGenerator.Grid(side, side);
        var kept = grid.EnumerateEdges().Where(edge => (isDirected || edge.From < edge.To) && random.Next(8) > 0)
            .Select(edge => edge with { Weight = random.Next(10) }).ToArray();
        var mirrored = kept.Where(_ => !isDirected).Select(edge => (edge.To, edge.From, edge.Weight));
        return new(side * side, [.. kept, .. mirrored], isDirected, IsWeighted: true);
    }

    private static DistanceIndex<int>[] EveryKind(SmallGraph small)
    {
        using var graph = small.Build();
        var searched = SearchGraph.Of(graph);
        DistanceOracle?[] oracles =
        [
            null,
            OracleChoice.Label(searched, Unlimited())!,
            OracleChoice.Contract(searched, Unlimited(), coreShare: 2)!,
            OracleChoice.Contract(searched, Unlimited(), coreShare: 1000)!,
        ];
        Assert.All(oracles.Skip(1), Assert.NotNull);
        return Array.ConvertAll(oracles, oracle => new DistanceIndex<int>(graph.Nodes, searched, oracle));

        static BuildBudget Unlimited() => new(long.MaxValue, double.PositiveInfinity, new());
    }

    private static void AssertAgrees(SmallGraph small, DistanceIndex<int> index, IEnumerable<int> sources)
    {
        foreach (var source in sources)
        {
            var expected = TextbookPaths.Distances(small.NodeCount, small.Edges, source);
            Assert.Equal(expected, index.Nodes.Select(target => index[source, target]));
            foreach (var target in index.Nodes.Where(node => small.NodeCount < 100 || node % 8 == 0))
                small.AssertPath(index.FindPath(source, target), source, target, expected[target]);
        }
    }

    private static DistanceIndex<string> Reopened<TNode>(DistanceIndex<TNode> index)
        where TNode : notnull
    {
        using var stream = new MemoryStream();
        index.Save(stream);
        stream.Position = 0;
        return DistanceIndex.Load(stream);
    }

    private sealed class CancelAt(string stage, CancellationTokenSource cancellation) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value)
        {
            if (value.Stage == stage)
                cancellation.Cancel();
        }
    }
}
