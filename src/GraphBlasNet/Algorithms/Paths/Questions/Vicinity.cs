using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// One-way searches whose answer may be a small part of the graph. Direct. Each gives up, and returns null, once it has reached
/// so many nodes that a method for the whole graph costs no more in proportion.
/// </summary>
internal static class Vicinity
{
    [MethodImpl(Compile.Optimized)]
    public static NodeValues<TNode, int>? Hops<TNode>(
        Graph<TNode> graph, ReadOnlySpan<int> sources, int maxDepth, RunOptions options)
        where TNode : notnull
    {
        var links = SearchGraph.LinksOf(graph);
        var budget = Budget(graph, isLimited: maxDepth < int.MaxValue);
        using var visits = Visits.Rent(graph.NodeCount);
        var levelEnds = new List<int>();
        visits.Add(sources);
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
        var positions = visits.Nodes.ToArray();
        Array.Sort(positions, hops);
        return new(graph.Nodes, hops, positions);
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

    /// <summary>A search without a limit mostly goes far, so less is staked on it.</summary>
    private static int Budget(Graph graph, bool isLimited) => graph.NodeCount / (isLimited ? 32 : 512);
}
