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
    private static readonly DistanceOptions Defaults = new();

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
        if (!options.Longest && Vicinity.Distances(graph, starts, limit, options) is { } few)
            return few;
        if (starts.Length == 0)
            return new(graph.Nodes, [], []);
        var solver = DistanceSolver.For(graph, options.Longest);
        var query = new DistanceQuery(starts, Limit: limit);
        if (!solver.CountsHops)
            return ReachedNodes.Label(graph.Nodes, solver.Solve(query, options), double.PositiveInfinity);
        var (reached, hops) = solver.Hops(query, options);
        return new(graph.Nodes, hops, reached);
    }

    /// <summary>
    /// The distance from the source to the target. Where there is none it is infinity, or for longest paths minus infinity.
    /// If no weight is negative, it searches from both ends and touches only what it visits.
    /// </summary>
    /// <exception cref="CycleException">
    /// A negative cycle, or for longest paths a positive one, lies on a route to the target.
    /// </exception>
    public static double DistanceBetween<TNode>(
        this Graph<TNode> graph, TNode source, TNode target, DistanceOptions? options = null)
        where TNode : notnull => Ask(graph, source, target, null, null, options ?? Defaults);

    /// <summary>
    /// The distance by A*. The heuristic estimates a node's distance to the target, and must never be above it. It is not used
    /// with negative weights or for longest paths.
    /// </summary>
    public static double DistanceBetween<TNode>(
        this Graph<TNode> graph, TNode source, TNode target, Func<TNode, double> heuristic, DistanceOptions? options = null)
        where TNode : notnull => Ask(graph, source, target, Require.NotNull(heuristic), null, options ?? Defaults);

    /// <summary>
    /// The nodes of a best path in walking order, each with its distance from the source; null if there is none.
    /// If no weight is negative, it searches from both ends and touches only what it visits.
    /// </summary>
    /// <exception cref="CycleException">
    /// A negative cycle, or for longest paths a positive one, lies on a route to the target.
    /// </exception>
    public static IReadOnlyList<(TNode Node, double Distance)>? FindPath<TNode>(
        this Graph<TNode> graph, TNode source, TNode target, DistanceOptions? options = null)
        where TNode : notnull => AskForPath(graph, source, target, null, options ?? Defaults);

    /// <summary>
    /// A best path by A*. The heuristic estimates a node's distance to the target, and must never be above it. It is not used
    /// with negative weights or for longest paths.
    /// </summary>
    public static IReadOnlyList<(TNode Node, double Distance)>? FindPath<TNode>(
        this Graph<TNode> graph, TNode source, TNode target, Func<TNode, double> heuristic, DistanceOptions? options = null)
        where TNode : notnull => AskForPath(graph, source, target, Require.NotNull(heuristic), options ?? Defaults);

    /// <summary>The result of any <c>FindPath</c>, as something that a web API can return.</summary>
    public static Route<TNode> ToRoute<TNode>(this IReadOnlyList<(TNode Node, double Distance)> path) =>
        Require.NotNull(path).Count == 0
            ? throw new ArgumentException("A path has at least one node.")
            : new(path[^1].Distance, [.. path.Select(step => new RouteStep<TNode>(step.Node, step.Distance))]);

    /// <summary>Answers for one pair by a method for the whole graph, where the weights allow no search from both ends.</summary>
    internal static double SolvePair(this DistanceSolver solver, in PairQuery pair, RunOptions options)
    {
        // A path may go beyond the limit and come back over negative weights, so then the limit only judges the result.
        var query = new DistanceQuery([pair.Source], pair.Target, solver.SettlesInOrder ? pair.Limit : double.PositiveInfinity);
        var distances = solver.Solve(query, options);
        var distance = distances[pair.Target];
        if (!double.IsFinite(distance) || distance > pair.Limit)
            return double.PositiveInfinity;
        pair.Route?.AddRange(CycleSearch.Route(solver.Parents(query, distances, options), pair.Source, pair.Target));
        return distance;
    }

    internal static double RequireLimit(DistanceOptions options) =>
        double.IsNaN(options.MaxDistance)
            ? throw new ArgumentException("The greatest distance must be a number.")
            : options.MaxDistance;

    private static (TNode Node, double Distance)[]? AskForPath<TNode>(
        Graph<TNode> graph, TNode source, TNode target, Func<TNode, double>? heuristic, DistanceOptions options)
        where TNode : notnull
    {
        var route = new List<int>(8);
        if (double.IsInfinity(Ask(graph, source, target, heuristic, route, options)))
            return null;
        var walked = options.Longest ? SearchGraph.OfLongest(graph) : SearchGraph.Of(graph);
        return walked.Walk(route, graph.Nodes);
    }

    private static double Ask<TNode>(
        Graph<TNode> graph, TNode source, TNode target, Func<TNode, double>? heuristic, List<int>? route, DistanceOptions options)
        where TNode : notnull
    {
        var nodes = Require.NotNull(graph).Nodes;
        var query = new PairQuery(nodes.IndexOf(source), nodes.IndexOf(target), RequireLimit(options), route);
        if (options.Longest)
        {
            var longest = DistanceSolver.For(graph, longest: true).SolvePair(query, options);
            return double.IsFinite(longest) ? longest : double.NegativeInfinity;
        }

        var searched = SearchGraph.Of(graph);
        if (!searched.SuitsSearch)
            return DistanceSolver.For(graph, longest: false).SolvePair(query, options);
        return heuristic is null
            ? searched.Search(query, options).Distance
            : GuidedSearch.Search(searched.Edges, query, ByPosition(heuristic, nodes), options);
    }

    private static Func<int, double> ByPosition<TNode>(Func<TNode, double> heuristic, NodeIndex<TNode> nodes)
        where TNode : notnull => node => heuristic(nodes[node]) is not double.NaN and var estimate
        ? estimate
        : throw new ArgumentException($"The heuristic gave no number for the node '{Labels.Text(nodes[node])}'.");
}
