namespace GraphBlasNet;

/// <summary>Choices for a distance index.</summary>
public sealed record DistanceIndexOptions : RunOptions
{
    /// <summary>
    /// The greatest size of the index. By default a quarter of the memory, since building takes about three times as much.
    /// </summary>
    public long? MaxBytes { get; init; }
}

/// <summary>Distances between many pairs, without a table of them all.</summary>
public static class DistanceIndexing
{
    /// <summary>How many pairs are searched before it is judged again whether an index would be sooner.</summary>
    private const int FirstBatch = 32;

    private static long DefaultBytes => Limits.AvailableMemory / 4;

    /// <summary>
    /// Builds an exact index of distances and paths, by the method that suits the graph. If none does, or a weight is negative,
    /// the result answers by searching.
    /// </summary>
    /// <exception cref="LimitExceededException">The index would not fit. The message gives its size.</exception>
    public static DistanceIndex<TNode> IndexDistances<TNode>(this Graph<TNode> graph, DistanceIndexOptions? options = null)
        where TNode : notnull
    {
        options ??= new();
        if (options.MaxBytes < 0)
            throw new ArgumentOutOfRangeException(null, "The size of the index must not be negative.");
        return Build(Require.NotNull(graph), new(options.MaxBytes ?? DefaultBytes, double.PositiveInfinity, options));
    }

    /// <summary>
    /// What <c>DistanceBetween</c> gives for each pair, in the order given. It starts by searching, and builds an index if the
    /// searches so far show that to be sooner.
    /// </summary>
    /// <exception cref="CycleException">A negative cycle, or for longest paths a positive one, lies between a pair.</exception>
    public static IReadOnlyList<double> DistancesBetween<TNode>(
        this Graph<TNode> graph, IEnumerable<(TNode From, TNode To)> pairs, DistanceOptions? options = null)
        where TNode : notnull
    {
        var nodes = Require.NotNull(graph).Nodes;
        var limit = ShortestPaths.RequireLimit(options ??= new());
        PairQuery[] queries =
            [.. Require.NotNull(pairs).Select(pair => new PairQuery(nodes.IndexOf(pair.From), nodes.IndexOf(pair.To), limit))];
        if (options.Longest || !SearchGraph.Of(graph).SuitsSearch)
            return Array.ConvertAll(queries, query => graph.DistanceBetween(nodes[query.Source], nodes[query.Target], options));

        var searched = SearchGraph.Of(graph);
        var distances = new double[queries.Length];
        var quiet = new RunOptions { CancellationToken = options.CancellationToken };
        DistanceOracle? oracle = null;
        var mayIndex = true;
        var visited = 0L;
        for (var done = 0; done < queries.Length;)
        {
            options.Step("Answering", done, (double)done / queries.Length);
            var first = done;
            var count = Math.Min(FirstBatch + done / 2, queries.Length - done);
            Workers.For(count, offset =>
            {
                var found = Answer(searched, oracle, queries[first + offset], quiet);
                distances[first + offset] = found.Distance;
                if (mayIndex)
                    Interlocked.Add(ref visited, found.Visited);
            });
            done += count;

            var workLeft = WorkOfSearching(searched, visited) / done * (queries.Length - done) / Workers.Count;
            if (mayIndex && workLeft > WorkOfIndexing(graph))
            {
                oracle = TryBuild(graph, new(DefaultBytes, 2 * workLeft, options));
                mayIndex = false;
            }
        }

        return distances;
    }

    private static Finding Answer(SearchGraph searched, DistanceOracle? oracle, in PairQuery query, RunOptions options)
    {
        if (oracle is null)
            return searched.Search(query, options);
        options.CancellationToken.ThrowIfCancellationRequested();
        var distance = oracle.Answer(query.Source, query.Target, null);
        return new(distance <= query.Limit ? distance : double.PositiveInfinity, Visited: 0);
    }

    /// <summary>In the units of <see cref="BuildBudget.Work"/>. A heap makes each visit dearer.</summary>
    private static double WorkOfSearching(SearchGraph searched, long visited) => (searched.IsUniform ? 1.0 : 4.0) * visited;

    private static double WorkOfIndexing(Graph graph) => 200.0 * (graph.NodeCount + graph.EdgeCount);

    private static DistanceOracle? TryBuild<TNode>(Graph<TNode> graph, BuildBudget budget)
        where TNode : notnull
    {
        try
        {
            return Build(graph, budget).Oracle;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private static DistanceIndex<TNode> Build<TNode>(Graph<TNode> graph, BuildBudget budget)
        where TNode : notnull
    {
        budget.Options.Step("Indexing", 0);
        var searched = SearchGraph.Of(graph.WeightsMergedBy(DuplicateRule.Min));
        return new(graph.Nodes, searched, OracleChoice.Build(searched, budget));
    }
}
