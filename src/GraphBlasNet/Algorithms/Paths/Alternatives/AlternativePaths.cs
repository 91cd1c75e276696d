namespace GraphBlasNet;

/// <summary>
/// The K shortest simple paths by Yen's method (1971), which is direct. The paths not yet given are kept as branches off those
/// that were. A branch waits under a lower bound, and is searched only when that bound comes first.
/// </summary>
public static class AlternativePaths
{
    /// <summary>
    /// Streams the paths that repeat no node, shortest first, each in walking order with its distances from the source. Use
    /// <c>Take(k)</c> for the first k. Weights may be zero or negative.
    /// </summary>
    /// <exception cref="CycleException">The source reaches a negative cycle.</exception>
    public static IEnumerable<IReadOnlyList<(TNode Node, double Distance)>> ShortestSimplePaths<TNode>(
        this Graph<TNode> graph, TNode source, TNode target, RunOptions? options = null)
        where TNode : notnull =>
        Enumerate(Require.NotNull(graph), graph.Nodes.IndexOf(source), graph.Nodes.IndexOf(target), options ?? RunOptions.None);

    private static IEnumerable<IReadOnlyList<(TNode Node, double Distance)>> Enumerate<TNode>(
        Graph<TNode> graph, int source, int target, RunOptions options)
        where TNode : notnull
    {
        var distances = DistanceSolver.For(graph, longest: false).Solve(new([source]), options);
        if (!double.IsFinite(distances[target]))
            yield break;
        var edges = graph.WeightsMergedBy(DuplicateRule.Min).WeightedNeighbours();
        var search = new DetourSearch(edges.Reversed, distances, source, options.CancellationToken);

        // On a tie a finished route goes first, which spares searching the many branches that could only equal it.
        var branches = new PriorityQueue<Branch, (double Excess, bool IsBound)>();
        branches.Enqueue(new([target], Fork: 0, Excess: 0, Barred: []), (0, true));
        var count = 0L;
        while (branches.TryDequeue(out var branch, out var rank))
        {
            options.Step("Finding paths", count);
            if (!rank.IsBound)
            {
                count++;
                yield return Label(branch.Route, edges, graph.Nodes);
                foreach (var (offshoot, bound) in search.Offshoots(branch))
                    branches.Enqueue(offshoot, (bound, true));
            }
            else if (search.BestRoute(branch) is var (route, excess))
            {
                branches.Enqueue(branch with { Route = route }, (excess, false));
            }
        }
    }

    private static (TNode Node, double Distance)[] Label<TNode>(int[] backwards, Neighbours<double> edges, NodeIndex<TNode> nodes)
        where TNode : notnull
    {
        var path = new (TNode Node, double Distance)[backwards.Length];
        var distance = 0.0;
        for (var place = 0; place < path.Length; place++)
        {
            var node = backwards[^(place + 1)];
            if (place > 0)
                distance += edges.Of(backwards[^place]).WeightTo(node);
            path[place] = (nodes[node], distance);
        }

        return double.IsFinite(distance) ? path : throw DistanceSolver.Overflow();
    }
}
