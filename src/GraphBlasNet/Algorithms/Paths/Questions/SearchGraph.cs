namespace GraphBlasNet;

/// <summary>What a search for one pair found.</summary>
/// <param name="Distance">Infinity if no path is short enough.</param>
/// <param name="Visited">How many nodes it reached, as a measure of its cost.</param>
internal readonly record struct Finding(double Distance, int Visited);

/// <summary>A question about one pair of nodes.</summary>
/// <param name="Source">Where the path starts.</param>
/// <param name="Target">Where it ends.</param>
/// <param name="Limit">The greatest distance that is wanted.</param>
/// <param name="Route">An empty list for the nodes of the path, if they are wanted.</param>
internal readonly record struct PairQuery(
    int Source, int Target, double Limit = double.PositiveInfinity, List<int>? Route = null);

/// <summary>All that a question knows of its graph. The bounds may be loose: that costs speed, but no answer changes.</summary>
/// <param name="Edges">With repeats merged by the least weight.</param>
/// <param name="Least">No weight is below this.</param>
/// <param name="Greatest">No weight is above this.</param>
internal readonly record struct SearchGraph(Neighbours<double> Edges, double Least, double Greatest)
{
    /// <summary>How many nodes a search settles between reports.</summary>
    public const int ReportInterval = 1 << 12;

    /// <summary>True if distances only grow along a path and none can overflow, as every search here requires.</summary>
    public bool SuitsSearch => Least >= 0 && Greatest * Edges.NodeCount < double.MaxValue / 4;

    /// <summary>True if all edges weigh the same, so that the fewest edges make the shortest path.</summary>
    public bool IsUniform => Least == Greatest;

    public static Neighbours LinksOf(Graph graph) => graph.Current.Links;

    public static SearchGraph Of(Graph graph)
    {
        var edges = graph.Current;
        var weights = edges.Weights(least: true);
        var (least, greatest) = edges.WeightBounds;
        return new(weights, least, greatest);
    }

    /// <summary>The same with repeats merged by the greatest weight, for walking a longest path.</summary>
    public static SearchGraph OfLongest(Graph graph) =>
        graph.Cached(nameof(OfLongest), static graph => Of(graph.WeightsMergedBy(DuplicateRule.Max)));

    public static SearchGraph Of(MatrixView<double> weights)
    {
        var (least, greatest) = weights.ValueRange();
        return new(weights.WeightedNeighbours(), least, greatest);
    }

    /// <summary>Searches from both ends.</summary>
    public Finding Search(in PairQuery query, RunOptions options)
    {
        var found = IsUniform ? CountEdges(query, options) : TwoWayDijkstra.Search(Edges, query, options);
        return found.Distance <= query.Limit ? found : found with { Distance = double.PositiveInfinity };
    }

    /// <summary>The nodes of a route, each with the sum of the weights so far.</summary>
    public (TNode Node, double Distance)[] Walk<TNode>(List<int> route, NodeIndex<TNode> nodes)
        where TNode : notnull
    {
        var path = new (TNode Node, double Distance)[route.Count];
        var distance = 0.0;
        for (var step = 0; step < path.Length; step++)
        {
            if (step > 0)
                distance += IsUniform ? Least : Edges.Of(route[step - 1]).WeightTo(route[step]);
            path[step] = (nodes[route[step]], distance);
        }

        return path;
    }

    private Finding CountEdges(in PairQuery query, RunOptions options)
    {
        // The margin covers the rounding of a long sum.
        var mostEdges = Least > 0 ? query.Limit / Least * (1 + 1e-6) + 1 : double.PositiveInfinity;
        var found = TwoWayHops.Search(Edges.Unweighted, query with { Limit = mostEdges }, options);
        if (double.IsInfinity(found.Distance))
            return found;
        var distance = 0.0;
        for (var edge = 0; edge < found.Distance; edge++)
            distance += Least;
        return found with { Distance = distance };
    }
}
