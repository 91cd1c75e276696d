namespace GraphBlasNet;

/// <summary>Finds the nodes that are most like one node.</summary>
public static class Similarity
{
    internal const string Instead = "use the measure pagerank, which needs one sparse iteration";

    /// <summary>Stands for a finite time beyond the range of doubles, which matters only if its node is listed.</summary>
    private const double TooLong = double.MaxValue;

    /// <summary>The other nodes with their scores, closest first and ties in label order.</summary>
    /// <exception cref="LimitExceededException">
    /// The measure needs work for every candidate, and the graph is too large for that.
    /// </exception>
    /// <exception cref="NoAnswerException">
    /// The measure is diffusion and the chain is reducible, or an iteration did not converge.
    /// </exception>
    /// <exception cref="InputException">A weight is negative, and the measure uses weights.</exception>
    public static IReadOnlyList<KeyValuePair<TNode, double>> MostSimilar<TNode>(
        this Graph<TNode> graph, TNode node, SimilarityMeasure measure, SimilarityOptions? options = null)
        where TNode : notnull
    {
        MarkovOptions.Checked(options ??= new());
        if (options.Count < 0 || options.Steps < 0)
            throw new ArgumentOutOfRangeException(null, "The count and the number of steps must not be negative.");
        var source = Require.NotNull(graph).Nodes.IndexOf(node);
        if (options.Epsilon is not null)
        {
            return measure == SimilarityMeasure.PageRank
                ? graph.LocalPageRank(node, options)
                : throw new ArgumentException("An epsilon goes only with the measure pagerank.");
        }

        if (measure is SimilarityMeasure.Jaccard or SimilarityMeasure.AdamicAdar)
            return SharedNeighbours.MostSimilar(graph, source, measure == SimilarityMeasure.Jaccard, options);
        if (measure == SimilarityMeasure.Hops)
            return LocalSimilarity.ByHops(graph, source, options);
        var onlyBounded = new HashSet<int>();
        var scores = measure switch
        {
            SimilarityMeasure.PageRank => PageRank(graph, source, options),
            SimilarityMeasure.Bhattacharyya or SimilarityMeasure.KullbackLeibler =>
                RankDivergence.From(graph, source, measure, onlyBounded, options),
            SimilarityMeasure.Commute or SimilarityMeasure.Hitting =>
                Times(graph, source, measure == SimilarityMeasure.Commute, options),
            SimilarityMeasure.Diffusion => DiffusionDistance.From(graph, source, options),
            _ => throw new ArgumentOutOfRangeException(nameof(measure), $"Unknown measure {measure}."),
        };

        var sign = measure == SimilarityMeasure.PageRank ? -1 : 1;
        int[] closest = [.. Enumerable.Range(0, graph.NodeCount).Where(other => other != source)
            .OrderBy(other => sign * scores[other]).Take(options.Count)];
        if (Array.Exists(closest, other => scores[other] == TooLong))
            throw AbsorbingSystem.BeyondRange();
        if (Array.FindIndex(closest, onlyBounded.Contains) is var resolved and >= 0)
            throw new LimitExceededException(
                $"Past the closest {resolved} nodes, PageRank is too small for doubles to give a distance. "
                + $"Ask for no more than those.");
        return Array.ConvertAll(closest, other => KeyValuePair.Create(graph.Nodes[other], scores[other]));
    }

    private static double[] Times(Graph graph, int source, bool roundTrip, MarkovOptions options) => Array.ConvertAll(
        TimesFromNode.Find(graph, source, roundTrip, Instead, options),
        time => time is { } steps ? Math.Min(steps.ToDouble(), TooLong) : double.PositiveInfinity);

    private static double[] PageRank<TNode>(Graph<TNode> graph, int source, SimilarityOptions options)
        where TNode : notnull => graph.PageRank(new PageRankOptions<TNode>
        {
            Seeds = new Dictionary<TNode, double> { [graph.Nodes[source]] = 1 },
            Damping = options.Damping,
            Tolerance = options.Tolerance,
            MaxIterations = options.MaxIterations,
            CancellationToken = options.CancellationToken,
            Progress = options.Progress,
        }).StoredValues;
}
