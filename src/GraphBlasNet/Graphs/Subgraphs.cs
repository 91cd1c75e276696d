namespace GraphBlasNet;

/// <summary>Parts of a graph as graphs of their own.</summary>
internal static class Subgraphs
{
    /// <summary>The edges among some nodes, which ascend and are numbered from 0 in that order.</summary>
    public static Graph<int> Induced(Graph graph, int[] nodes)
    {
        if (nodes.Length == graph.NodeCount)
            return new(new NumberedNodes(nodes.Length), graph.Edges with { Repeats = null });
        var indices = Indices.Of(nodes);
        using var part = graph.Weights.Extract(indices, indices).ToMatrix();
        var weights = graph.IsDirected ? part.ToStoredCsr() : part.ToStoredCsr().MarkSymmetric();
        return new(new NumberedNodes(nodes.Length), new(weights.Pattern, graph.IsWeighted ? weights : null, graph.IsDirected));
    }
}
