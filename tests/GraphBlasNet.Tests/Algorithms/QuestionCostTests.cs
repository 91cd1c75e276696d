namespace GraphBlasNet.Tests;

public class QuestionCostTests
{
    private const int Side = 300;
    private const int Middle = Side * Side / 2 + Side / 2;

    [Theory, BothEngines]
    public void A_question_about_a_few_nodes_allocates_little_on_a_large_graph(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var grid = GraphGenerator.Grid(Side, Side);
        using var roads = Weighted(grid);
        var block = Indices.Of([.. Enumerable.Range(Middle, 10).Reverse()]);
        var nearest = new SimilarityOptions { Count = 10 };
        foreach (var graph in new[] { grid, roads })
        {
            var reach = graph.Reachability(new() { Method = ClosureMethod.Labels });
            AssertAllocates(0, () => graph.HopsBetween(Middle, Middle + 5));
            AssertAllocates(0, () => graph.DistanceBetween(Middle, Middle + 5));
            AssertAllocates(0, () => reach.Reaches(Middle, 0));
            AssertAllocates(1000, () => graph.FindPath(Middle, Middle + 1));
            AssertAllocates(1000, () => graph.FindPath(Middle, Middle + 1, _ => 0));
            AssertAllocates(4000, () => graph.Distances(Middle, new() { MaxDistance = 3 }));
            AssertAllocates(4000, () => graph.Hops(Middle, new() { MaxDepth = 3 }));
            AssertAllocates(4000, () => graph.BreadthFirstTree(Middle, new() { MaxDepth = 3 }));
            AssertAllocates(4000, () => graph.MostSimilar(Middle, SimilarityMeasure.Hops, nearest));
            AssertAllocates(4000, () => graph.MostSimilar(Middle, SimilarityMeasure.PageRank, nearest with { Epsilon = 1e-6 }));
            AssertAllocates(4000, () => graph.Weights.Extract(block, block).ToMatrix());
        }
    }

    [Theory, BothEngines]
    public void A_small_block_of_a_large_matrix_holds_its_cells(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var grid = GraphGenerator.Grid(40, 40);
        using var roads = Weighted(grid);
        int[] rows = [41, 1, 41, 900];
        int[] columns = [42, 2, 40, 1, 42, 7];
        using var block = roads.Weights.Extract(Indices.Of(rows), Indices.Of(columns)).ToMatrix();
        var expected =
            from row in rows.Index()
            from column in columns.Index()
            from edge in roads.EnumerateEdges()
            where edge.From == row.Item && edge.To == column.Item
            select ((long)row.Index, (long)column.Index, edge.Weight);
        Assert.Equal(9, block.EntryCount);
        Assert.Equal(expected, block.Select(entry => (entry.Row, entry.Column, entry.Value)));
    }

    [Fact]
    public void An_index_answers_without_allocating()
    {
        using var grid = GraphGenerator.Grid(30, 30);
        using var social = GraphGenerator.Kronecker(9);
        foreach (var index in new[] { grid.IndexDistances(), social.IndexDistances() })
            AssertAllocates(0, () => index[3, 500]);
    }

    [Theory, BothEngines]
    public async Task Many_threads_get_the_same_answers_while_PageRank_runs(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var grid = GraphGenerator.Grid(24, 24);
        using var graph = Weighted(grid);
        using var alone = Weighted(grid);
        var index = alone.IndexDistances();
        var distances = TextbookPaths.Distances(alone.NodeCount, [.. alone.EnumerateEdges()], 0);
        var local = new SimilarityOptions { Count = 3, Epsilon = 1e-4 };
        var similar = alone.Nodes.Select(node => alone.LocalPageRank(node, local)).ToArray();
        using var dag = GraphGenerator.Dag(576, 2000);
        var reach = dag.Reachability(new() { Method = ClosureMethod.Labels });
        var closure = dag.Reachability();

        var askers = Enumerable.Range(0, 6).Select(_ => OnOwnThread(() =>
        {
            foreach (var node in graph.Nodes)
            {
                Assert.Equal(distances[node], graph.DistanceBetween(0, node));
                Assert.Equal(distances[node], index[0, node]);
                Assert.Equal(distances[node], index.FindPath(0, node)![^1].Distance);
                Assert.Equal(node / 24 + node % 24, graph.HopsBetween(0, node));
                Assert.Equal(similar[node], graph.LocalPageRank(node, local));
                Assert.Equal(closure.Reaches(node, 575 - node), reach.Reaches(node, 575 - node));
            }
        }));
        await Task.WhenAll([OnOwnThread(() => graph.PageRank(new() { Iterations = 500 })), .. askers]);
    }

    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static Graph<int> Weighted(Graph<int> graph) =>
        Graph.FromEdges(graph.EnumerateEdges().Select((edge, place) => edge with { Weight = 1 + place % 3 }));

    /// <summary>The least of several calls, since the first prepares, and another test may take the pooled workspace.</summary>
    private static void AssertAllocates<T>(long mostBytes, Func<T> question)
    {
        var least = long.MaxValue;
        for (var call = 0; call < 8; call++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var answer = question();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
            if (!typeof(T).IsValueType)
                (answer as IDisposable)?.Dispose();
        }

        Assert.InRange(least, 0, mostBytes);
    }
}
