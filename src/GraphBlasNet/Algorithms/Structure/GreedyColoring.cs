using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Colouring in smallest-last order (Matula and Beck, 1983), which is direct. The nodes are peeled as for core numbers and
/// coloured in reverse, so that none meets more coloured neighbours than its core number.
/// </summary>
public static class GreedyColoring
{
    private const int NodesPerReport = 1 << 16;

    /// <summary>
    /// A colour from 0 up for each node, such that neighbours differ. It takes at most the greatest core number plus 1 colours,
    /// which need not be the fewest. Direction and self-loops are ignored.
    /// </summary>
    public static NodeValues<TNode, int> Coloring<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        options ??= RunOptions.None;
        var links = Require.NotNull(graph).SymmetricAdjacency.Neighbours();
        return new(graph.Nodes, ColorInReverse(links, PeelingOrder(links, graph.SelfLoopCount > 0, options), options));
    }

    [MethodImpl(Compile.Optimized)]
    private static int[] PeelingOrder(Neighbours links, bool hasLoops, RunOptions options)
    {
        var degrees = Buffers.New<int>(links.NodeCount);
        for (var node = 0; node < degrees.Length; node++)
            degrees[node] = links.Degree(node) - (hasLoops && links.Links(node, node) ? 1 : 0);

        // A node stays on the list for no more rounds than it has edges, so the scans are linear in all.
        var remaining = Enumerable.Range(0, degrees.Length).ToArray().AsSpan();
        var order = Buffers.New<int>(degrees.Length + 1);
        var count = 0;
        for (var k = 0; count < degrees.Length; k++)
        {
            options.Step("Ordering", count, 0.5 * count / degrees.Length);
            var peeled = count;
            var kept = 0;
            foreach (var node in remaining)
            {
                order[count] = node;
                count += degrees[node] == k ? 1 : 0;
                remaining[kept] = node;
                kept += degrees[node] > k ? 1 : 0;
            }

            remaining = remaining[..kept];
            for (; peeled < count; peeled++)
            {
                foreach (var neighbour in links.Of(order[peeled]))
                {
                    order[count] = neighbour;
                    count += --degrees[neighbour] == k ? 1 : 0;
                }
            }
        }

        return order[..count];
    }

    [MethodImpl(Compile.Optimized)]
    private static int[] ColorInReverse(Neighbours links, int[] order, RunOptions options)
    {
        var none = order.Length;
        int[] colors = [.. Enumerable.Repeat(none, order.Length)];
        var barredAt = new int[none + 1];
        for (var step = 1; step <= order.Length; step++)
        {
            if (step % NodesPerReport == 0)
                options.Step("Colouring", step, 0.5 + 0.5 * step / order.Length);
            var node = order[^step];
            foreach (var neighbour in links.Of(node))
                barredAt[colors[neighbour]] = step;
            var color = 0;
            while (barredAt[color] == step)
                color++;
            colors[node] = color;
        }

        return colors;
    }
}
