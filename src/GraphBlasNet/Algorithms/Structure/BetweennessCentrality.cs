namespace GraphBlasNet;

/// <summary>Choices for betweenness.</summary>
public sealed record BetweennessOptions : RunOptions
{
    /// <summary>Estimates the scores from this many of the sources, drawn evenly, and scales them up to stand for all.</summary>
    public int? Samples { get; init; }

    /// <summary>Fixes the sample, which is the same on every machine.</summary>
    public long Seed { get; init; }

    /// <summary>Takes the weights as lengths. Otherwise a shortest path is one of the fewest edges.</summary>
    public bool Weighted { get; init; }
}

/// <summary>
/// Betweenness by Brandes's method, with the sources shared among threads in batches. A batch of b sources is one search of
/// I ⊗ A, which is b copies of the graph, so that a deep graph's thin levels add up to a product worth its call. That
/// is algebraic; weights and the scores of edges take a direct form.
/// </summary>
public static class BetweennessCentrality
{
    private const int WantedLevelSize = 256;
    private const int MostCopiedEntries = 1 << 22;

    /// <summary>
    /// For each node, the share of shortest paths that pass through it, summed over all pairs of other nodes. It is not
    /// normalised, and is halved for an undirected graph. Weights are ignored unless the options ask for them.
    /// </summary>
    /// <exception cref="InputException">Weights are used, and one is negative.</exception>
    /// <exception cref="CycleException">Weights are used, and a cycle has length zero.</exception>
    public static NodeValues<TNode, double> Betweenness<TNode>(this Graph<TNode> graph, BetweennessOptions? options = null)
        where TNode : notnull =>
        new(Require.NotNull(graph).Nodes, Score(graph, Everyone(graph), scoresEdges: false, options ?? new()));

    /// <summary>The part of each node's betweenness that is owed to paths from the given sources.</summary>
    public static NodeValues<TNode, double> Betweenness<TNode>(
        this Graph<TNode> graph, IEnumerable<TNode> sources, BetweennessOptions? options = null)
        where TNode : notnull =>
        new(Require.NotNull(graph).Nodes, Score(graph, Positions(graph, sources), scoresEdges: false, options ?? new()));

    /// <summary>
    /// For each edge in label order, the share of shortest paths that use it, summed over all pairs of nodes. An undirected edge
    /// comes once, with its first label first.
    /// </summary>
    /// <exception cref="InputException">Weights are used, and one is negative.</exception>
    /// <exception cref="CycleException">Weights are used, and a cycle has length zero.</exception>
    public static IReadOnlyList<(TNode From, TNode To, double Score)> EdgeBetweenness<TNode>(
        this Graph<TNode> graph, BetweennessOptions? options = null)
        where TNode : notnull => ScoreEdges(Require.NotNull(graph), Everyone(graph), options ?? new());

    /// <summary>The part of each edge's betweenness that is owed to paths from the given sources.</summary>
    public static IReadOnlyList<(TNode From, TNode To, double Score)> EdgeBetweenness<TNode>(
        this Graph<TNode> graph, IEnumerable<TNode> sources, BetweennessOptions? options = null)
        where TNode : notnull => ScoreEdges(Require.NotNull(graph), Positions(graph, sources), options ?? new());

    private static EdgeValues<TNode> ScoreEdges<TNode>(Graph<TNode> graph, int[] sources, BetweennessOptions options)
        where TNode : notnull
    {
        var (offsets, targets, _) = graph.Adjacency.ToCsr();
        var values = Score(graph, sources, scoresEdges: true, options);
        using var scores = SparseMatrix<double>.FromCsr(graph.NodeCount, offsets, targets, values);
        if (!graph.IsDirected)
        {
            scores[.., ..] = scores.Union(scores.T, Op<double>.Plus);
            scores[.., ..] = scores.Select(Selector<double>.UpperTriangle());
        }

        return new EdgeValues<TNode>(graph.Nodes, scores);
    }

    private static int[] Everyone(Graph graph) => [.. Enumerable.Range(0, graph.NodeCount)];

    private static int[] Positions<TNode>(Graph<TNode> graph, IEnumerable<TNode> sources)
        where TNode : notnull => [.. Require.NotNull(sources).Select(graph.Nodes.IndexOf).Distinct().Order()];

    private static double[] Score(Graph graph, int[] sources, bool scoresEdges, BetweennessOptions options)
    {
        var scale = graph.IsDirected ? 1 : 0.5;
        if (options.Samples < 1)
            throw new ArgumentOutOfRangeException(null, $"The sample needs at least one source, not {options.Samples}.");
        if (options.Samples is { } size && size < sources.Length)
        {
            scale *= (double)sources.Length / size;
            sources =
                [.. new SplitMix(options.Seed).Permutation(sources.Length).Take(size).Order().Select(drawn => sources[drawn])];
        }

        // A source without edges starts no path.
        sources = Array.FindAll(sources, source => graph.OutDegrees.TryGetValue(source, out _));
        var scores = scoresEdges || (options.Weighted && graph.IsWeighted)
            ? DirectDependencies.Sum(graph, sources, scoresEdges, options)
            : SumDependencies(graph.Adjacency, sources, options);
        return Array.ConvertAll(scores, score => score * scale);
    }

    private static double[] SumDependencies(MatrixView<bool> links, int[] sources, RunOptions options)
    {
        var n = (int)links.RowCount;
        var done = 0;
        var size = BatchSize(links, sources, options);
        using var ones = new SparseVector<bool>(size) { [..] = true };
        using var identity = ones.AsDiagonal().ToMatrix();
        using var copies = size == 1 ? null : identity.Kronecker(links, Op<bool>.And).ToMatrix();
        var forward = copies ?? links;

        // With the transpose at hand from the start, no thread's choice of direction, and so no rounding, depends on another's
        // timing.
        using var backward = ((MatrixExpression<bool>)forward.T).ToMatrix();

        var batches = sources.Chunk(size).ToArray();
        var sums = new double[Math.Min(batches.Length, Scheduling.ConcurrentProducts)][];
        Workers.For(sums.Length, thread =>
        {
            using var sum = new SparseVector<double>(forward.RowCount);
            for (var batch = thread; batch < batches.Length; batch += sums.Length)
            {
                var starts = Indices.Of([.. batches[batch].Select((source, copy) => (long)copy * n + source)]);
                PathDependencies.AddTo(sum, forward, backward, starts, options.CancellationToken);
                lock (sums)
                    options.Step("Tracing paths", done += batches[batch].Length, (double)done / sources.Length);
            }

            sums[thread] = sum.ToArray();
        });

        var scores = new double[n];
        foreach (var sum in sums)
        {
            for (var place = 0; place < sum.Length; place++)
                scores[place % n] += sum[place];
        }

        return scores;
    }

    /// <summary>
    /// Enough sources to fill a level, judging by a search from one of them, as far as memory and the threads' shares allow.
    /// </summary>
    private static int BatchSize(MatrixView<bool> links, int[] sources, RunOptions options)
    {
        var most = Math.Min(sources.Length / Workers.Count, MostCopiedEntries / (links.EntryCount + links.RowCount + 1));
        if (most <= 1)
            return 1;
        using var levels = BreadthFirstSearch.Levels(
            links, [sources[sources.Length / 2]], new() { CancellationToken = options.CancellationToken });
        return (int)Math.Clamp(WantedLevelSize * (levels.Reduce(Monoid<int>.Max) + 1L) / links.RowCount, 1, most);
    }
}
