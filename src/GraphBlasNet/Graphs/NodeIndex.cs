using System.Collections;
using System.Globalization;

namespace GraphBlasNet;

/// <summary>Nodes in label order. A node's position is its row and column in the graph's matrices.</summary>
public abstract class NodeIndex<TNode> : IReadOnlyList<TNode>
    where TNode : notnull
{
    private protected NodeIndex(int count) => Count = count;

    /// <summary>The number of nodes.</summary>
    public int Count { get; }

    /// <summary>The node at a position.</summary>
    public TNode this[int index] => LabelAt((int)Require.Index(index, Count));

    /// <summary>Finds a node's position.</summary>
    public abstract bool TryGetIndex(TNode node, out int index);

    /// <summary>A node's position.</summary>
    /// <exception cref="NodeNotFoundException">There is no such node.</exception>
    public int IndexOf(TNode node) => TryGetIndex(node, out var index) ? index : throw NotFound(node);

    /// <summary>Whether there is such a node.</summary>
    public bool Contains(TNode node) => TryGetIndex(node, out _);

    /// <inheritdoc/>
    public IEnumerator<TNode> GetEnumerator() => Enumerable.Range(0, Count).Select(LabelAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal NodeNotFoundException NotFound(TNode node, string kind = "node") => new(node, kind, this as LabelList<string>);

    private protected abstract TNode LabelAt(int index);
}

/// <summary>The nodes 0 to n - 1.</summary>
internal sealed class NumberedNodes(int count) : NodeIndex<int>(count)
{
    public override bool TryGetIndex(int node, out int index) => (uint)(index = node) < (uint)Count;

    private protected override int LabelAt(int index) => index;
}

/// <summary>
/// Text labels that are all plain integers, kept as numbers: a sorted list, or a run from <paramref name="first"/>.
/// </summary>
internal sealed class IntegerLabels(int count, long first, long[]? sorted = null) : NodeIndex<string>(count)
{
    /// <summary>Null for a run.</summary>
    public long[]? Sorted => sorted;

    public long NumberAt(int index) => sorted is null ? first + index : sorted[index];

    public override bool TryGetIndex(string node, out int index)
    {
        index = -1;
        if (Labels.IsPlainInteger(Require.NotNull(node)) && long.TryParse(node, CultureInfo.InvariantCulture, out var number))
            index = sorted is not null ? Array.BinarySearch(sorted, number)
                : number >= first && (ulong)(number - first) < (ulong)Count ? (int)(number - first)
                : -1;
        return index >= 0;
    }

    private protected override string LabelAt(int index) => NumberAt(index).ToString(CultureInfo.InvariantCulture);
}

/// <summary>Distinct labels of any type, already in label order. The table to find them by is made when first needed.</summary>
internal sealed class LabelList<TNode>(TNode[] labels) : NodeIndex<TNode>(labels.Length)
    where TNode : notnull
{
    private Dictionary<TNode, int> Positions => field ??= labels.Index().ToDictionary(pair => pair.Item, pair => pair.Index);

    /// <summary>Puts distinct labels in label order, in place, and says where each one went.</summary>
    public static LabelList<TNode> Sort(TNode[] labels, out int[] newPositions)
    {
        int[] origins = [.. Enumerable.Range(0, labels.Length)];
        if (Labels.OrderOf(labels) is { } order)
            Array.Sort(labels, origins, order);
        newPositions = new int[labels.Length];
        for (var i = 0; i < origins.Length; i++)
            newPositions[origins[i]] = i;
        return new(labels);
    }

    public override bool TryGetIndex(TNode node, out int index) => Positions.TryGetValue(node, out index);

    private protected override TNode LabelAt(int index) => labels[index];
}
