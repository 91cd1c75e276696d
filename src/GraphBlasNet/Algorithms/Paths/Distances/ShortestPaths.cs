namespace GraphBlasNet;

/// <summary>Choices for distances and paths.</summary>
public sealed record DistanceOptions : RunOptions
{
    /// <summary>Seeks the greatest sum of weights and not the least. A positive cycle then leaves no answer.</summary>
    public bool Longest { get; init; }

    /// <summary>Leaves out what is farther than this. A search for shortest paths without negative weights stops there.</summary>
    public double MaxDistance { get; init; } = double.PositiveInfinity;
}

/// <summary>
/// Shortest and longest paths from given nodes: the fixed point of d = d min (d min.+ A). Weights may be zero or negative.
/// </summary>
public static class ShortestPaths
{
    /// <summary>The distance from the source to each node that it reaches.</summary>
    /// <exception cref="CycleException">The source reaches a negative cycle, or for longest paths a positive one.</exception>
    public static NodeValues<TNode, double> Distances<TNode>(
        this Graph<TNode> graph, TNode source, DistanceOptions? options = null)
        where TNode : notnull => graph.DistancesFromNearest([source], options);

    /// <summary>The best distance from any of the sources to each node that one of them reaches, in one search.</summary>
    /// <exception cref="CycleException">A source reaches a negative cycle, or for longest paths a positive one.</exception>
    public static NodeValues<TNode, double> DistancesFromNearest<TNode>(
        this Graph<TNode> graph, IEnumerable<TNode> sources, DistanceOptions? options = null)
        where TNode : notnull
    {
        int[] starts = [.. Require.NotNull(sources).Select(Require.NotNull(graph).Nodes.IndexOf)];
        var limit = RequireLimit(options ??= new());
        var distances = starts.Length == 0
            ? []
            : DistanceSolver.For(graph, options.Longest).Solve(new(starts, Limit: limit), options);
        return ReachedNodes.Label(graph.Nodes, distances, double.PositiveInfinity);
    }

    /// <summary>
    /// The nodes of a best path in walking order, each with its distance from the source; null if there is none.
    /// The search stops at the target if no weight is negative.
    /// </summary>
    /// <exception cref="CycleException">
    /// A negative cycle, or for longest paths a positive one, lies on a route to the target.
    /// </exception>
    public static IReadOnlyList<(TNode Node, double Distance)>? FindPath<TNode>(
        this Graph<TNode> graph, TNode source, TNode target, DistanceOptions? options = null)
        where TNode : notnull
    {
        var start = Require.NotNull(graph).Nodes.IndexOf(source);
        var end = graph.Nodes.IndexOf(target);
        var limit = RequireLimit(options ??= new());
        var solver = DistanceSolver.For(graph, options.Longest);

        // A path may go beyond the limit and come back over negative weights, so then the limit only judges the result.
        var query = new DistanceQuery([start], end, solver.SettlesInOrder ? limit : double.PositiveInfinity);
        var distances = solver.Solve(query, options);
        if (!double.IsFinite(distances[end]) || distances[end] > limit)
            return null;
        var route = CycleSearch.Route(solver.Parents(query, distances, options), start, end);
        return Array.ConvertAll(route, node => (graph.Nodes[node], distances[node]));
    }

    private static double RequireLimit(DistanceOptions options) =>
        double.IsNaN(options.MaxDistance)
            ? throw new ArgumentException("The greatest distance must be a number.")
            : options.MaxDistance;
}
