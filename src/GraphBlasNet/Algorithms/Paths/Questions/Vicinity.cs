using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// One-way searches whose answer may be a small part of the graph. Direct. Each gives up, and returns null, once it has reached
/// so many nodes that a method for the whole graph costs no more in proportion.
/// </summary>
internal static class Vicinity
{
    public static NodeValues<TNode, int>? Hops<TNode>(
        Graph<TNode> graph, ReadOnlySpan<int> sources, int maxDepth, RunOptions options)
        where TNode : notnull
    {
        using var visits = Visits.Rent(graph.NodeCount);
        visits.Add(sources);
        return Explore(graph, visits, maxDepth, options) is { } hops ? InLabelOrder(graph.Nodes, visits, hops) : null;
    }

    /// <summary>The hops, and the position of each reached node's parent.</summary>
    public static (NodeValues<TNode, int> Hops, int[] Parents)? Tree<TNode>(
        Graph<TNode> graph, int source, int maxDepth, RunOptions options)
        where TNode : notnull
    {
        using var visits = Visits.Rent(graph.NodeCount);
        visits.Add(source);
        if (Explore(graph, visits, maxDepth, options) is not { } hops)
            return null;
        int[] parents = [.. Enumerable.Range(0, visits.Count).Select(visits.ParentAt)];
        return (InLabelOrder(graph.Nodes, visits, hops), InLabelOrder(graph.Nodes, visits, parents).StoredValues);
    }

    [MethodImpl(Compile.Optimized)]
    public static NodeValues<TNode, double>? Distances<TNode>(
        Graph<TNode> graph, ReadOnlySpan<int> sources, double limit, RunOptions options)
        where TNode : notnull
    {
        var searched = SearchGraph.Of(graph);
        if (!searched.SuitsSearch || limit < 0)
            return null;
        var budget = Budget(graph, isLimited: double.IsFinite(limit));
        using var front = Wavefront.Rent(graph.NodeCount);
        foreach (var source in sources)
            front.Offer(source, 0);
        while (front.TrySettle(out var node, out var distance))
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            foreach (var (next, weight) in searched.Edges.Of(node))
            {
                if (distance + weight <= limit && front.Offer(next, distance + weight) && front.Reached.Length > budget)
                    return null;
            }
        }

        options.Step("Searching", front.Reached.Length);
        var positions = front.Reached.ToArray();
        Array.Sort(positions);
        return new(graph.Nodes, Array.ConvertAll(positions, node => front[node]), positions);
    }

    /// <summary>Searches on from the nodes visited so far. Returns the hops in the order of the visits.</summary>
    [MethodImpl(Compile.Optimized)]
    private static int[]? Explore(Graph graph, Visits visits, int maxDepth, RunOptions options)
    {
        var links = SearchGraph.LinksOf(graph);
        var budget = Budget(graph, isLimited: maxDepth < int.MaxValue);
        var levelEnds = new List<int>();
        while (levelEnds.Count < maxDepth && !visits.Level.IsEmpty)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            var (start, end) = visits.CloseLevel();
            levelEnds.Add(end);
            for (var place = start; place < end; place++)
            {
                var targets = links.Of(visits.Nodes[place]);
                if (Math.Max(visits.Count, targets.Length) > budget)
                    return null;
                visits.Add(targets, place);
            }
        }

        options.Step("Searching", levelEnds.Count);
        var hops = new int[visits.Count];
        levelEnds.Add(visits.Count);
        for (var level = 1; level < levelEnds.Count; level++)
            hops.AsSpan(levelEnds[level - 1]..levelEnds[level]).Fill(level);
        return hops;
    }

    private static NodeValues<TNode, int> InLabelOrder<TNode>(NodeIndex<TNode> nodes, Visits visits, int[] values)
        where TNode : notnull
    {
        var positions = visits.Nodes.ToArray();
        Array.Sort(positions, values);
        return new(nodes, values, positions);
    }

    /// <summary>A search without a limit mostly goes far, so less is staked on it.</summary>
    private static int Budget(Graph graph, bool isLimited) => graph.NodeCount / (isLimited ? 32 : 512);
}
