using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace GraphBlasNet;

/// <summary>
/// A value for each of some or all of a graph's nodes, in label order. It stays valid after the graph is disposed.
/// </summary>
public class NodeValues<TNode, TValue> : IReadOnlyDictionary<TNode, TValue>
    where TNode : notnull
{
    /// <param name="nodes">All the graph's nodes.</param>
    /// <param name="values">One for each of <paramref name="positions"/>.</param>
    /// <param name="positions">The nodes that have a value, ascending; null for all.</param>
    internal NodeValues(NodeIndex<TNode> nodes, TValue[] values, int[]? positions = null)
    {
        Nodes = nodes;
        StoredValues = values;
        Positions = positions;
    }

    /// <summary>The number of nodes that have a value.</summary>
    public int Count => StoredValues.Length;

    /// <summary>The nodes that have a value.</summary>
    public IEnumerable<TNode> Keys => Enumerable.Range(0, Count).Select(NodeAt);

    /// <summary>The values, in the order of <see cref="Keys"/>.</summary>
    public IEnumerable<TValue> Values => StoredValues.AsReadOnly();

    internal NodeIndex<TNode> Nodes { get; }

    internal TValue[] StoredValues { get; }

    internal int[]? Positions { get; }

    /// <summary>A node's value.</summary>
    /// <exception cref="KeyNotFoundException">The node is unknown, or has no value.</exception>
    public TValue this[TNode key] => SlotOf(Nodes.IndexOf(key)) is var slot and >= 0
        ? StoredValues[slot]
        : throw new KeyNotFoundException($"The node '{Labels.Text(key)}' has no value in this result.");

    /// <inheritdoc/>
    public bool ContainsKey(TNode key) => TryGetValue(key, out _);

    /// <inheritdoc/>
    public bool TryGetValue(TNode key, [MaybeNullWhen(false)] out TValue value)
    {
        var slot = Nodes.TryGetIndex(key, out var index) ? SlotOf(index) : -1;
        value = slot >= 0 ? StoredValues[slot] : default;
        return slot >= 0;
    }

    /// <summary>The nodes with the largest values, largest first and ties in label order. By default, all of them.</summary>
    public IEnumerable<KeyValuePair<TNode, TValue>> Top(int count = int.MaxValue) =>
        ValueOrder.Leading(StoredValues, NotNegative(count), largest: true).Select(PairAt);

    /// <summary>The nodes with the smallest values, smallest first and ties in label order. By default, all of them.</summary>
    public IEnumerable<KeyValuePair<TNode, TValue>> Bottom(int count = int.MaxValue) =>
        ValueOrder.Leading(StoredValues, NotNegative(count), largest: false).Select(PairAt);

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<TNode, TValue>> GetEnumerator() => Enumerable.Range(0, Count).Select(PairAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Where the value of the node at this position is stored, or a negative number.</summary>
    internal int SlotOf(int position) => Positions is null ? position : Array.BinarySearch(Positions, position);

    private static int NotNegative(int count) =>
        count >= 0 ? count : throw new ArgumentOutOfRangeException(nameof(count), "The count must not be negative.");

    private TNode NodeAt(int slot) => Nodes[Positions is null ? slot : Positions[slot]];

    private KeyValuePair<TNode, TValue> PairAt(int slot) => new(NodeAt(slot), StoredValues[slot]);
}

/// <summary>From a labelled result to the matrix API. <see cref="NodeIndex{TNode}.Label"/> is the way back.</summary>
public static class NodeVectors
{
    /// <summary>A vector with a place for each of the graph's nodes, and an entry for each that has a value.</summary>
    public static SparseVector<T> ToVector<TNode, T>(this NodeValues<TNode, T> values)
        where TNode : notnull
        where T : unmanaged => Require.NotNull(values).Positions is { } positions
        ? SparseVector<T>.FromTuples(values.Nodes.Count, Indices.Of(positions).List, values.StoredValues)
        : SparseVector<T>.FromDense(values.StoredValues);
}

/// <summary>Turns an algorithm's vector into its labelled result.</summary>
internal static class NodeValues
{
    /// <summary>The entries in order. The positions are null if every place has one.</summary>
    public static (int[]? Positions, T[] Values) Entries<T>(VectorView<T> vector)
        where T : unmanaged => (vector.StoredPlaces(), vector.StoredValues());
}
