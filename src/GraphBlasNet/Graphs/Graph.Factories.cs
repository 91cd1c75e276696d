using System.Runtime.InteropServices;

namespace GraphBlasNet;

// Graphs from memory.
public abstract partial class Graph
{
    /// <summary>A graph of the nodes that occur in the edges, and any in <paramref name="nodes"/>.</summary>
    /// <remarks>
    /// Label order is the type's own, or order of appearance if it has none. Text is ordinal unless it is all plain integers.
    /// </remarks>
    public static Graph<TNode> FromEdges<TNode>(
        IEnumerable<(TNode From, TNode To)> edges, GraphOptions? options = null, IEnumerable<TNode>? nodes = null)
        where TNode : notnull
    {
        var builder = new GraphBuilder<TNode>(options);
        foreach (var (from, to) in Require.NotNull(edges))
            builder.AddEdge(from, to);
        return Finish(builder, nodes);
    }

    /// <inheritdoc cref="FromEdges{TNode}(IEnumerable{ValueTuple{TNode, TNode}}, GraphOptions?, IEnumerable{TNode}?)"/>
    public static Graph<TNode> FromEdges<TNode>(
        IEnumerable<(TNode From, TNode To, double Weight)> edges, GraphOptions? options = null, IEnumerable<TNode>? nodes = null)
        where TNode : notnull
    {
        var builder = new GraphBuilder<TNode>(options);
        foreach (var (from, to, weight) in Require.NotNull(edges))
            builder.AddEdge(from, to, weight);
        return Finish(builder, nodes);
    }

    /// <inheritdoc cref="FromEdges{TNode}(IEnumerable{ValueTuple{TNode, TNode}}, GraphOptions?, IEnumerable{TNode}?)"/>
    public static async Task<Graph<TNode>> FromEdgesAsync<TNode>(
        IAsyncEnumerable<(TNode From, TNode To)> edges, GraphOptions? options = null, IEnumerable<TNode>? nodes = null)
        where TNode : notnull
    {
        var builder = new GraphBuilder<TNode>(options);
        await foreach (var (from, to) in Require.NotNull(edges).WithCancellation(builder.Cancellation).ConfigureAwait(false))
            builder.AddEdge(from, to);
        return Finish(builder, nodes);
    }

    /// <inheritdoc cref="FromEdges{TNode}(IEnumerable{ValueTuple{TNode, TNode}}, GraphOptions?, IEnumerable{TNode}?)"/>
    public static async Task<Graph<TNode>> FromEdgesAsync<TNode>(
        IAsyncEnumerable<(TNode From, TNode To, double Weight)> edges, GraphOptions? options = null,
        IEnumerable<TNode>? nodes = null)
        where TNode : notnull
    {
        var builder = new GraphBuilder<TNode>(options);
        await foreach (var edge in Require.NotNull(edges).WithCancellation(builder.Cancellation).ConfigureAwait(false))
            builder.AddEdge(edge.From, edge.To, edge.Weight);
        return Finish(builder, nodes);
    }

    /// <summary>A graph of the nodes 0 to <paramref name="nodeCount"/> - 1. There is a weight for each edge, or none.</summary>
    public static Graph<int> FromIds(
        int nodeCount, ReadOnlySpan<int> sources, ReadOnlySpan<int> targets, ReadOnlySpan<double> weights = default,
        GraphOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodeCount);
        Limits.RequireArray<int>(nodeCount + 1L, "A graph of that many nodes");
        if (targets.Length != sources.Length || (!weights.IsEmpty && weights.Length != sources.Length))
            throw new ArgumentException(
                $"There are {sources.Length} sources, {targets.Length} targets and {weights.Length} weights.");
        var from = sources.ToArray();
        var to = targets.ToArray();
        RequireNodes(from, nodeCount, nameof(sources));
        RequireNodes(to, nodeCount, nameof(targets));
        return Build(new NumberedNodes(nodeCount), from, to, weights.ToArray(), options);
    }

    /// <summary>
    /// A graph from compressed rows: node i links to the targets from <c>offsets[i]</c> up to <c>offsets[i + 1]</c>.
    /// </summary>
    public static Graph<int> FromCsr(ReadOnlySpan<int> offsets, ReadOnlySpan<int> targets, ReadOnlySpan<double> weights = default,
        GraphOptions? options = null)
    {
        var sources = MatrixBuilder.ExpandOffsets(offsets, targets.Length);
        return FromIds(offsets.Length - 1, sources, targets, weights, options);
    }

    /// <summary>A graph with an edge for each entry of a square matrix.</summary>
    public static Graph<int> FromMatrix(MatrixView<double> weights, GraphOptions? options = null)
    {
        if (Require.NotNull(weights).RowCount != weights.ColumnCount)
            throw new ArgumentException($"A graph needs a square matrix; this one is {weights.Shape}.");
        var csr = weights.ToStoredCsr();
        return FromCsr(csr.Offsets, csr.Columns, csr.ExpandValues(), options);
    }

    /// <summary>A graph of these nodes, with an edge for each entry of a matrix that has a row and a column for each.</summary>
    public static Graph<TNode> FromMatrix<TNode>(NodeIndex<TNode> nodes, MatrixView<double> weights, GraphOptions? options = null)
        where TNode : notnull
    {
        if (Require.NotNull(weights).RowCount != Require.NotNull(nodes).Count || weights.ColumnCount != nodes.Count)
            throw new ArgumentException($"A {weights.Shape} matrix does not fit {nodes.Count} nodes.");
        var csr = weights.ToStoredCsr();
        return Build(nodes, MatrixBuilder.ExpandOffsets(csr.Offsets, csr.Count), csr.Columns, csr.ExpandValues(), options);
    }

    private static Graph<TNode> Finish<TNode>(GraphBuilder<TNode> builder, IEnumerable<TNode>? nodes)
        where TNode : notnull
    {
        foreach (var node in nodes ?? [])
            builder.AddNode(node);
        return builder.Build();
    }

    private static void RequireNodes(ReadOnlySpan<int> ids, int nodeCount, string name)
    {
        if (MemoryMarshal.Cast<int, uint>(ids).IndexOfAnyInRange((uint)nodeCount, uint.MaxValue) is var stray and >= 0)
            throw new ArgumentOutOfRangeException(
                name, $"Edge {stray} names node {ids[stray]}, but there are {nodeCount} nodes, numbered from 0.");
    }

    private static Graph<TNode> Build<TNode>(
        NodeIndex<TNode> nodes, int[] sources, int[] targets, double[] weights, GraphOptions? options)
        where TNode : notnull
    {
        if (options is not { Unweighted: true }
            && Array.FindIndex(weights, weight => !double.IsFinite(weight)) is var edge and >= 0)
        {
            throw EdgeChecks.NotFinite(nodes[sources[edge]], nodes[targets[edge]], weights[edge]);
        }

        return new(nodes, EdgeSet.Build(nodes.Count, sources, targets, weights, options ?? new(), position => nodes[position]));
    }
}
