using System.Collections;
using System.Numerics;

namespace GraphBlasNet;

/// <summary>The nodes at which walks from one source end, in label order.</summary>
public sealed class WalkEnds<TNode> : IReadOnlyList<TNode>
    where TNode : notnull
{
    private readonly NodeIndex<TNode> _nodes;
    private readonly int[] _positions;

    internal WalkEnds(NodeIndex<TNode> nodes, int[] positions, string? fallbackReason)
    {
        _nodes = nodes;
        _positions = positions;
        FallbackReason = fallbackReason;
    }

    /// <summary>Why <see cref="WalkMethod.Eigen"/> gave way to powers; null if it did not, or was not asked for.</summary>
    public string? FallbackReason { get; }

    /// <inheritdoc/>
    public int Count => _positions.Length;

    /// <inheritdoc/>
    public TNode this[int index] => _nodes[_positions[Require.Index(index, Count)]];

    /// <inheritdoc/>
    public IEnumerator<TNode> GetEnumerator() => _positions.Select(position => _nodes[position]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>The number of walks from one source to each node that has any.</summary>
public sealed class WalkCounts<TNode> : NodeValues<TNode, BigInteger>
    where TNode : notnull
{
    internal WalkCounts(NodeIndex<TNode> nodes, NodeCount[] counts, string? fallbackReason)
        : base(nodes, Array.ConvertAll(counts, entry => entry.Count), Array.ConvertAll(counts, entry => entry.Node)) =>
        FallbackReason = fallbackReason;

    /// <inheritdoc cref="WalkEnds{TNode}.FallbackReason"/>
    public string? FallbackReason { get; }
}

/// <summary>The pairs of nodes that walks join, in label order. They get their labels as they are read.</summary>
public sealed class WalkPairs<TPair> : IEnumerable<TPair>
{
    private readonly IEnumerable<TPair> _pairs;

    internal WalkPairs(IEnumerable<TPair> pairs, long count, string? fallbackReason)
    {
        _pairs = pairs;
        Count = count;
        FallbackReason = fallbackReason;
    }

    /// <summary>The number of pairs.</summary>
    public long Count { get; }

    /// <inheritdoc cref="WalkEnds{TNode}.FallbackReason"/>
    public string? FallbackReason { get; }

    /// <inheritdoc/>
    public IEnumerator<TPair> GetEnumerator() => _pairs.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
