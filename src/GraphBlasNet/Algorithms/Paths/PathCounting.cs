using System.Numerics;

namespace GraphBlasNet;

/// <summary>
/// Counts paths exactly: solves c = e + cA by substitution in topological order. Weights are ignored, and the empty path counts.
/// Direct, in <see cref="BigInteger"/>s, except where GraphBLAS is asked for and the counts fit a double.
/// </summary>
public static class PathCounting
{
    private const int NodesBetweenReports = 1 << 12;

    /// <summary>The number of paths from the source to each node that it reaches.</summary>
    /// <exception cref="CycleException">The source reaches a cycle.</exception>
    public static NodeValues<TNode, BigInteger> PathCounts<TNode>(
        this Graph<TNode> graph, TNode source, RunOptions? options = null)
        where TNode : notnull
    {
        var counts = Count(Require.NotNull(graph), graph.Nodes.IndexOf(source), null, options ?? RunOptions.None);
        int[] reached = [.. Enumerable.Range(0, counts.Length).Where(node => !counts[node].IsZero)];
        return new(graph.Nodes, Array.ConvertAll(reached, node => counts[node]), reached);
    }

    /// <summary>The number of paths from the source to the target.</summary>
    /// <exception cref="CycleException">A cycle lies on a route between them.</exception>
    public static BigInteger PathCount<TNode>(this Graph<TNode> graph, TNode source, TNode target, RunOptions? options = null)
        where TNode : notnull
    {
        var start = Require.NotNull(graph).Nodes.IndexOf(source);
        var end = graph.Nodes.IndexOf(target);
        return Count(graph, start, end, options ?? RunOptions.None)[end];
    }

    /// <summary>With a target, the other counts are dropped once they have been passed on.</summary>
    private static BigInteger[] Count(Graph graph, int source, int? target, RunOptions options)
    {
        if (Scheduling.PrefersProducts && ExactCounts.OfPaths(graph.Adjacency, source, options) is { } exact)
            return Array.ConvertAll(exact, count => new BigInteger(count));
        var routes = new Routes(graph.Adjacency, [source], target, options);
        if (CycleSearch.Find(graph.Adjacency, routes.Blocks, routes.Includes) is { } cycle)
            throw CycleSearch.Failure("A cycle makes the number of paths infinite", cycle, graph.LabelOf);

        var rows = graph.Adjacency.Neighbours();
        var counts = new BigInteger[graph.NodeCount];
        var keptBytes = 0L;
        counts[source] = 1;
        for (var block = routes.Blocks.Count - 1; block >= 0; block--)
        {
            if (block % NodesBetweenReports == 0)
            {
                options.Step("Counting", routes.Blocks.Count - block, 1 - (double)block / routes.Blocks.Count);
                Limits.RequireMemory(2 * keptBytes, "Keeping a count for every node, and not for one target,");
            }

            if (!routes.Includes(block))
                continue;
            var node = routes.Blocks.Members(block)[0];
            foreach (var next in rows.Of(node))
            {
                if (routes.Includes(routes.Blocks.BlockOf[next]))
                    counts[next] = counts[next].IsZero ? counts[node] : counts[next] + counts[node];
            }

            if (target is null)
                keptBytes += counts[node].GetBitLength() / 8;
            else if (node != target)
                counts[node] = 0;
        }

        return counts;
    }
}
