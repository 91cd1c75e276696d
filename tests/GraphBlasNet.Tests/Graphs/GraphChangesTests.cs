using System.Globalization;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Tests;

public class GraphChangesTests
{
    [Fact]
    public void Versions_with_integer_labels_equal_graphs_built_afresh() => CheckVersions(random => random.Next(-3, 18));

    // A rare name among the numbers changes label order from numeric to ordinal, and its removal changes it back.
    [Fact]
    public void Versions_with_text_labels_equal_graphs_built_afresh() =>
        CheckVersions(random => random.Next(30) == 0 ? "x" : random.Next(20).ToString(CultureInfo.InvariantCulture));

    [Theory]
    [BothEngines]
    public void Every_algorithm_gives_on_a_changed_graph_what_it_gives_on_one_built_afresh(EngineKind engine) =>
        Seeded.Check(engine, 8, random =>
        {
            var listed = new ListedGraph<int>(random, random => random.Next(14));
            using var first = listed.Build();
            var changes = listed.Change(12);
            changes.AddNode(0);
            changes.AddNode(1);
            using var afresh = listed.Build(0, 1);
            foreach (var algorithm in Algorithms)
            {
                using var changed = first.With(changes);
                Assert.Equal(Outcome(algorithm, afresh), Outcome(algorithm, changed));
            }
        });

    [Fact]
    public void A_repeated_weight_stays_a_repeat_and_an_unweighted_graph_stays_so()
    {
        using var roads = Graph.FromEdges([("a", "b", 3.0), ("a", "b", 5.0)]);
        using var links = Graph.FromEdges([("a", "b")]);
        var changes = new GraphChanges<string>();
        changes.AddEdge("b", "c");
        changes.AddEdge("a", "b");

        using var moreLinks = links.With(changes);
        using var moreRoads = roads.With(Batch(batch => batch.AddEdge("a", "b", 4)));
        using var weighed = links.With(Batch(batch => batch.AddEdge("b", "c", 4)));

        Assert.Equal((false, 2), (moreLinks.IsWeighted, moreLinks.EdgeCount));
        Assert.Equal((3, 12), (moreRoads.DistanceBetween("a", "b"), moreRoads.Weights[0, 1]));
        Assert.Equal(5, weighed.DistanceBetween("a", "c"));
    }

    [Fact]
    public void An_undirected_edge_that_a_batch_lists_both_ways_is_one_edge()
    {
        using var roads = Graph.FromEdges([("a", "b", 1.0)], new() { Undirected = true });
        var changes = new GraphChanges<string>();
        changes.AddEdge("b", "c", 2);
        changes.AddEdge("c", "b", 2);
        changes.AddEdge("c", "b", 7);

        using var next = roads.With(changes);

        Assert.Equal([2, 7], next.EnumerateListedEdges().Where(edge => edge.From == "c").Select(edge => edge.Weight));
    }

    [Fact]
    public void A_loaded_graph_of_numbers_keeps_one_node_for_all_spellings_and_saves_after_changes()
    {
        using var loaded = Graph.Load(new MemoryStream("1 20\n20 3\n"u8.ToArray()));
        using var next = loaded.With(Batch(batch =>
        {
            batch.AddEdge("3.0", "12.0");
            batch.AddEdge("12", "1");
        }));
        using var file = new MemoryStream();
        next.Save(file, new() { Format = GraphFormat.Binary });
        file.Position = 0;

        Assert.Equal(["1", "3", "12", "20"], next.Nodes);
        Assert.Equal(["1"], next.Successors("12.0"));
        Assert.Equal(next.EnumerateEdges(), Graph.Load(file).EnumerateEdges());
    }

    [Fact]
    public void A_refused_batch_names_the_cause_and_changes_nothing()
    {
        using var first = Graph.FromEdges([("a", "b"), ("b", "c")], new() { Duplicates = DuplicateRule.Error });
        using var graph = first.With(Batch(batch => batch.AddEdge("c", "d")));
        string Refusal<TFailure>(Action<GraphChanges<string>> fault)
            where TFailure : Exception => Assert.Throws<TFailure>(() => graph.With(Batch(batch =>
            {
                batch.AddEdge("d", "e");
                batch.RemoveNode("b");
                fault(batch);
            }))).Message;

        Assert.Contains("'b'", Refusal<NodeNotFoundException>(batch => batch.RemoveNode("b")));
        Assert.Contains("no edge a -> c", Refusal<KeyNotFoundException>(batch => batch.RemoveEdge("a", "c")));
        Assert.Contains("no edge a -> c", Refusal<KeyNotFoundException>(batch => batch.SetWeight("a", "c", 2)));
        Assert.Contains("c -> d is listed more than once", Refusal<InputException>(batch => batch.AddEdge("c", "d")));
        Assert.Contains("finite", Refusal<ArgumentException>(batch => batch.AddEdge("c", "a", double.NaN)));
        Assert.Throws<OperationCanceledException>(
            () => graph.With(Batch(batch => batch.AddNode("z")), new() { CancellationToken = new(canceled: true) }));
        Assert.False(graph.Nodes.Contains("e"));
        Assert.Equal([("a", "b", 1), ("b", "c", 1), ("c", "d", 1)], graph.EnumerateEdges());
    }

    [Fact]
    public void A_batch_and_a_question_allocate_for_the_batch_and_not_for_the_graph()
    {
        using var grid = GraphGenerator.Grid(300, 300);
        var changes = new GraphChanges<int>();
        changes.AddEdge(-1, 5000);
        changes.RemoveNode(5001);
        int? Ask()
        {
            using var next = grid.With(changes);
            return next.FindPath(-1, 5002)?.Count;
        }

        Assert.Equal(6, Ask());
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(6, Ask());

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 40_000);
    }

    [Fact]
    public void Many_batches_keep_neither_old_storage_nor_a_growing_list_of_changes()
    {
        var graph = StartOfChain(out var firstStorage);
        for (var node = 1; node < 20_000; node++)
        {
            var changes = new GraphChanges<int>();
            changes.AddEdge(node, node + 1);
            changes.RemoveNode(node - 1);
            using var old = graph;
            graph = old.With(changes);
            Assert.InRange(graph.Current.Outgoing.Cost + graph.Current.Numbering.SlotCount, 0, 5000);
        }

        GC.Collect();
        Assert.False(firstStorage.IsAlive);
        Assert.Equal([(19_999, 20_000, 1)], graph.EnumerateEdges());
    }

    [Fact]
    public void Threads_may_read_merge_and_change_one_version_at_once() => Seeded.Check(EngineKind.Managed, 20, random =>
    {
        var listed = new ListedGraph<int>(random, random => random.Next(30));
        using var first = listed.Build();
        using var shared = first.With(listed.Change(20));
        using var expected = listed.Build();
        var changes = listed.Change(10);
        using var expectedNext = listed.Build();
        Parallel.For(0, 4, thread =>
        {
            using var next = shared.With(changes);
            ListedGraph<int>.AssertSame(expected, shared, merges: thread % 2 == 0);
            ListedGraph<int>.AssertSame(expectedNext, next, merges: true);
        });
    });

    private static Func<Graph<int>, System.Collections.IEnumerable>[] Algorithms =>
    [
        graph => graph.Hops(0),
        graph => graph.Distances(0),
        graph => graph.Distances(0, new() { Longest = true }),
        graph => graph.FindPath(0, 1)?.TakeLast(1) ?? [],
        graph => graph.WeakComponents().Membership,
        graph => graph.StrongComponents().Membership,
        graph => graph.TopologicalLevels(),
        graph => graph.PathCounts(0),
        graph => graph.Nodes.Select(node => graph.Reachability().Reaches(0, node)).ToArray(),
        graph => graph.PageRank(),
        graph => graph.MostSimilar(0, SimilarityMeasure.PageRank, new()),
        graph => graph.Triangles(),
        graph => graph.Communities(),
        graph => graph.WalkCounts(0, 3),
        graph => graph.BowTie(),
        graph => graph.SpiderTraps(),
        graph => graph.HittingTimesTo(0),
        graph => graph.Hits().Hubs,
        graph => graph.ClusteringCoefficients(),
        graph => graph.CoreNumbers(),
        graph => graph.Betweenness(),
        graph => graph.TrussEdges(3),
        graph => graph.LargestComponent().EnumerateListedEdges(),
        graph => new[] { graph.SelfLoopCount, graph.DeadEndCount },
        graph => graph.InDegrees,
        graph => graph.Nodes.Select(node => graph.IndexDistances()[0, node]).ToArray(),
        graph => graph.LocalPageRank(0),
        graph => graph.HarmonicCentrality(),
        graph => graph.Coloring(),
        graph => graph.Bridges(),
        graph => graph.CutNodes(),
        graph => graph.MaximumMatching(),
        graph => graph.LeidenCommunities(),
        graph => graph.SpanningForest(),
        graph => graph.ShortestSimplePaths(0, 1).Take(3).SelectMany(path => path).ToArray(),
        graph => graph.SimpleCycles(new() { MaxLength = 4 }).SelectMany(cycle => cycle).ToArray(),
        graph => graph.ClosenessCentrality(),
        graph => graph.EigenvectorCentrality(),
        graph => graph.KatzCentrality(0.001),
        graph => graph.EdgeBetweenness(),
        graph => graph.Condense().TransitiveReduction(),
        graph => graph.MostSimilar(0, SimilarityMeasure.AdamicAdar, new()),
        graph => graph.Spectrum(2).Eigenvalues,
        graph => new[] { graph.Diameter(), graph.MaximumFlow(0, 1).Value },
    ];

    private static object[] Outcome(Func<Graph<int>, System.Collections.IEnumerable> algorithm, Graph<int> graph)
    {
        try
        {
            return [.. algorithm(graph).Cast<object>()];
        }
        catch (Exception failure) when (failure is NoAnswerException or InputException)
        {
            return [failure.Message];
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Graph<int> StartOfChain(out WeakReference storage)
    {
        var graph = Graph.FromEdges([(0, 1)]);
        storage = new(graph.Edges.Pattern);
        return graph;
    }

    private static GraphChanges<string> Batch(Action<GraphChanges<string>> record)
    {
        var changes = new GraphChanges<string>();
        record(changes);
        return changes;
    }

    private static void CheckVersions<TNode>(Func<Random, TNode> anyLabel)
        where TNode : notnull => Seeded.Check(EngineKind.Managed, 120, random =>
    {
        var listed = new ListedGraph<TNode>(random, anyLabel);
        var versions = new List<(Graph<TNode> Afresh, Graph<TNode> Changed)> { (listed.Build(), listed.Build()) };
        for (var batch = 0; batch < 6; batch++)
        {
            var next = versions[^1].Changed.With(listed.Change(random.Next(8)));
            versions.Add((listed.Build(), next));
            ListedGraph<TNode>.AssertSame(versions[^1].Afresh, next, merges: random.Next(5) == 0);
        }

        // Versions are read long after later ones were made, and disposed in any order.
        foreach (var (afresh, changed) in versions.OrderBy(_ => random.Next()))
        {
            ListedGraph<TNode>.AssertSame(afresh, changed, merges: true);
            changed.Dispose();
        }
    });
}
