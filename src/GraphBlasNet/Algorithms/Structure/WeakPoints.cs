namespace GraphBlasNet;

/// <summary>Bridges and cut nodes, from one depth-first search. It is direct.</summary>
public static class WeakPoints
{
    /// <summary>
    /// The edges whose removal would split a component, in label order with the first label first. Direction is ignored, and all
    /// the edges between two nodes count as one.
    /// </summary>
    public static IReadOnlyList<(TNode From, TNode To)> Bridges<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        var forest = Search(Require.NotNull(graph), options);
        var children = Enumerable.Range(0, graph.NodeCount).Where(forest.HangsByBridge).ToArray();
        var from = Array.ConvertAll(children, child => Math.Min(child, forest.Parents[child]));
        var to = Array.ConvertAll(children, child => Math.Max(child, forest.Parents[child]));
        using var bridges = Matrices.FromEntries(graph.NodeCount, from, to, new bool[children.Length], Op<bool>.Or);
        var (rows, columns, _) = bridges.ToTuples();
        return new NodePairs<TNode>(graph.Nodes, rows, columns);
    }

    /// <summary>The nodes whose removal would split a component, in label order. Direction is ignored.</summary>
    public static IReadOnlyList<TNode> CutNodes<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        // A cut node lies in two blocks or more: those that start below it, and the one that leads to its parent.
        var forest = Search(Require.NotNull(graph), options);
        var blocks = new int[graph.NodeCount];
        for (var node = 0; node < blocks.Length; node++)
        {
            if (forest.Parents[node] >= 0)
                blocks[node]++;
            if (forest.StartsBlock(node))
                blocks[forest.Parents[node]]++;
        }

        return [.. Enumerable.Range(0, blocks.Length).Where(node => blocks[node] > 1).Select(node => graph.Nodes[node])];
    }

    private static LowPoints Search(Graph graph, RunOptions? options) =>
        new(graph.SymmetricAdjacency.Neighbours(), options ?? RunOptions.None);
}
