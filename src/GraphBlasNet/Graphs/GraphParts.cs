namespace GraphBlasNet;

/// <summary>
/// New graphs made from a graph. Each keeps its labels and their comparer, its repeated weights, its rule for those, and whether
/// it has weights.
/// </summary>
public static partial class GraphParts
{
    /// <summary>Some of the nodes, and the edges among them.</summary>
    /// <exception cref="NodeNotFoundException">One is not a node of the graph.</exception>
    public static Graph<TNode> Subgraph<TNode>(this Graph<TNode> graph, IEnumerable<TNode> nodes)
        where TNode : notnull =>
        Require.NotNull(graph).Keeping([.. Require.NotNull(nodes).Select(graph.Nodes.IndexOf).Order().Distinct()]);

    /// <summary>
    /// Every node, and the edges that pass a test of source, target and weight. Each repeated weight is tested by itself, and an
    /// undirected edge once, with its ends in label order.
    /// </summary>
    public static Graph<TNode> WhereEdges<TNode>(
        this Graph<TNode> graph, Func<TNode, TNode, double, bool> predicate, RunOptions? options = null)
        where TNode : notnull
    {
        ArgumentNullException.ThrowIfNull(predicate);
        var nodes = Require.NotNull(graph).Nodes;
        var edges = new EdgeRewrite(graph.Edges.WithUsableWeights(), options);
        return edges.Into(nodes, edge => predicate(nodes[edge.From], nodes[edge.To], edge.Weight) ? edge : null);
    }

    /// <summary>
    /// The same edges with new weights, from source, target and old weight, so the result always has weights. Each repeated
    /// weight is mapped by itself, and an undirected edge once, with its ends in label order.
    /// </summary>
    public static Graph<TNode> MapWeights<TNode>(
        this Graph<TNode> graph, Func<TNode, TNode, double, double> map, RunOptions? options = null)
        where TNode : notnull
    {
        ArgumentNullException.ThrowIfNull(map);
        var nodes = Require.NotNull(graph).Nodes;
        var edges = new EdgeRewrite(graph.Edges.WithUsableWeights(), options) { IsWeighted = true };
        return edges.Into(nodes, edge =>
        {
            var from = nodes[edge.From];
            var to = nodes[edge.To];
            var weight = map(from, to, edge.Weight);
            EdgeChecks.RequireSound(from, to, weight);
            return edge with { Weight = weight };
        });
    }

    /// <summary>The graph with every edge turned round.</summary>
    public static Graph<TNode> Reverse<TNode>(this Graph<TNode> graph)
        where TNode : notnull
    {
        var edges = Require.NotNull(graph).Edges;
        if (!edges.IsDirected)
            return new(graph.Nodes, edges);
        var listed = edges.Repeats is { } repeats
            ? CsrScatter.Transpose(repeats.Pattern, repeats.Values)
            : edges.Listed.Transpose;
        return new(graph.Nodes, edges.Like(listed, graph.IsWeighted, isDistinct: edges.Repeats is null));
    }

    /// <summary>The graph with every edge mirrored, as <see cref="GraphOptions.Undirected"/> does it.</summary>
    public static Graph<TNode> ToUndirected<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull =>
        new EdgeRewrite(Require.NotNull(graph).Edges, options) { IsUndirected = true }.Into(graph.Nodes, edge => edge);

    /// <summary>Joins each node to the first member of its group, and drops the edges within groups.</summary>
    internal static Graph<TNode> Contract<TNode>(this Graph<TNode> graph, int[] firstMembers, RunOptions? options)
        where TNode : notnull
    {
        int[] firsts = [.. Enumerable.Range(0, graph.NodeCount).Where(node => firstMembers[node] == node)];
        var nodes = graph.Nodes.Take(firsts, out var positions);
        var rule = graph.IsWeighted && graph.Edges.Rule != DuplicateRule.Error ? graph.Edges.Rule : DuplicateRule.Auto;
        return new EdgeRewrite(graph.Edges with { Rule = rule }, options).Into(nodes, edge =>
        {
            var from = positions[firstMembers[edge.From]];
            var to = positions[firstMembers[edge.To]];
            return from == to ? null : edge with { From = from, To = to };
        });
    }
}
