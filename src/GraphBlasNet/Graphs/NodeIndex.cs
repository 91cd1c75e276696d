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

    /// <summary>Label order; null for order of appearance.</summary>
    internal virtual IComparer<TNode>? Order => Labels.OrderOf<TNode>([]);

    /// <summary>Which labels are one node; null for the type's own equality.</summary>
    internal virtual IEqualityComparer<TNode>? Comparer => null;

    /// <summary>The labels that are text other than a plain integer. One is enough to change label order.</summary>
    internal virtual int TextCount => 0;

    /// <summary>False for an index that knows only some of its labels.</summary>
    internal virtual bool ListsNames => true;

    /// <summary>The same nodes with no pending changes.</summary>
    internal virtual NodeIndex<TNode> Flat => this;

    /// <summary>The node at a position.</summary>
    public TNode this[int index] => LabelAt((int)Require.Index(index, Count));

    /// <summary>Finds a node's position.</summary>
    public abstract bool TryGetIndex(TNode node, out int index);

    /// <summary>A node's position.</summary>
    /// <exception cref="NodeNotFoundException">There is no such node.</exception>
    public int IndexOf(TNode node) => TryGetIndex(node, out var index) ? index : throw NotFound(node);

    /// <summary>Whether there is such a node.</summary>
    public bool Contains(TNode node) => TryGetIndex(node, out _);

    /// <summary>Names the entries of a vector that has a place for each of these nodes. It copies them.</summary>
    public NodeValues<TNode, T> Label<T>(VectorView<T> vector)
        where T : unmanaged
    {
        if (Require.NotNull(vector).Length != Count)
            throw new ArgumentException($"A vector of length {vector.Length} does not fit {Count} nodes.");
        var (positions, values) = NodeValues.Entries(vector);
        return new(this, values, positions);
    }

    /// <inheritdoc/>
    public IEnumerator<TNode> GetEnumerator() => Enumerable.Range(0, Count).Select(LabelAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal NodeNotFoundException NotFound(TNode node, string kind = "node") =>
        new(node, kind, this is IntegerLabels || !ListsNames ? null : this as NodeIndex<string>);

    /// <summary>How this kind of index would keep a label that has several spellings.</summary>
    internal virtual TNode Spell(TNode node) => node;

    /// <summary>An index of this kind for other labels, which are distinct and in label order.</summary>
    internal virtual NodeIndex<TNode> Like(TNode[] labels) => new LabelList<TNode>(labels, Comparer, Order is not null);

    /// <summary>An index of the nodes at some positions, and where each of these nodes is in it, or -1.</summary>
    internal NodeIndex<TNode> Take(int[] kept, out int[] positions)
    {
        var labels = Array.ConvertAll(kept, LabelAt);
        var sorted = LabelList<TNode>.Sort(labels, out var places, Comparer);
        positions = new int[Count];
        Array.Fill(positions, -1);
        for (var i = 0; i < kept.Length; i++)
            positions[kept[i]] = places[i];
        return Comparer is null && typeof(TNode) == typeof(string) ? Like(labels) : sorted;
    }

    /// <summary>Where each node of another index is in this one, or -1.</summary>
    internal virtual int[] PositionsOf(NodeIndex<TNode> earlier)
    {
        var isSame = earlier == this;
        var positions = Buffers.New<int>(earlier.Count);
        for (var i = 0; i < positions.Length; i++)
            positions[i] = isSame ? i : TryGetIndex(earlier[i], out var position) ? position : -1;
        return positions;
    }

    private protected abstract TNode LabelAt(int index);
}

/// <summary>The nodes 0 to n - 1.</summary>
internal sealed class NumberedNodes(int count) : NodeIndex<int>(count)
{
    public override bool TryGetIndex(int node, out int index) => (uint)(index = node) < (uint)Count;

    internal override NodeIndex<int> Like(int[] labels) =>
        labels is [0, .., var last] && last == labels.Length - 1 ? new NumberedNodes(labels.Length) : base.Like(labels);

    private protected override int LabelAt(int index) => index;
}

/// <summary>
/// Text labels that are all plain integers, kept as numbers: a sorted list, or a run from <paramref name="first"/>.
/// </summary>
internal sealed class IntegerLabels(int count, long first, long[]? sorted = null) : NodeIndex<string>(count)
{
    /// <summary>Null for a run.</summary>
    public long[]? Sorted => sorted;

    /// <summary>The same labels as numbers, which any spelling finds, if they all are plain integers that fit.</summary>
    public static IntegerLabels? Of(NodeIndex<string> nodes)
    {
        if (!nodes.All(node => Labels.IsPlainInteger(node) && long.TryParse(node, CultureInfo.InvariantCulture, out _)))
            return null;
        return new(nodes.Count, 0, [.. nodes.Select(node => long.Parse(node, CultureInfo.InvariantCulture))]);
    }

    public long NumberAt(int index) => sorted is null ? first + index : sorted[index];

    public override bool TryGetIndex(string node, out int index)
    {
        index = -1;
        if (long.TryParse(WholeNumbers.Plain(Require.NotNull(node)), CultureInfo.InvariantCulture, out var number))
            index = sorted is not null ? Array.BinarySearch(sorted, number)
                : number >= first && (ulong)(number - first) < (ulong)Count ? (int)(number - first)
                : -1;
        return index >= 0;
    }

    internal override string Spell(string node) =>
        long.TryParse(WholeNumbers.Plain(Require.NotNull(node)), CultureInfo.InvariantCulture, out var number)
            ? number.ToString(CultureInfo.InvariantCulture)
            : node;

    internal override NodeIndex<string> Like(string[] labels)
    {
        var numbers = new long[labels.Length];
        return Labels.TryParseAll(labels, numbers) ? new IntegerLabels(numbers.Length, 0, numbers) : base.Like(labels);
    }

    private protected override string LabelAt(int index) => NumberAt(index).ToString(CultureInfo.InvariantCulture);
}

/// <summary>Distinct labels of any type, already in label order. The table to find them by is made when first needed.</summary>
internal sealed class LabelList<TNode>(TNode[] labels, IEqualityComparer<TNode>? comparer = null, bool isSorted = true)
    : NodeIndex<TNode>(labels.Length)
    where TNode : notnull
{
    private int _textCount = -1;

    internal override IComparer<TNode>? Order => isSorted ? field ??= Labels.OrderOf(labels) : null;

    internal override IEqualityComparer<TNode>? Comparer => comparer;

    internal override int TextCount => _textCount >= 0 ? _textCount : _textCount = labels.Count(Labels.IsOtherText);

    private Dictionary<TNode, int> Positions => field ??= Tabulate();

    /// <summary>Puts distinct labels in label order, in place, and says where each one went.</summary>
    public static LabelList<TNode> Sort(TNode[] labels, out int[] newPositions, IEqualityComparer<TNode>? comparer = null)
    {
        int[] origins = [.. Enumerable.Range(0, labels.Length)];
        var isSorted = Labels.TrySort(labels, origins);
        newPositions = new int[labels.Length];
        for (var i = 0; i < origins.Length; i++)
            newPositions[origins[i]] = i;
        return new(labels, comparer, isSorted);
    }

    public override bool TryGetIndex(TNode node, out int index) => Positions.TryGetValue(node, out index);

    private protected override TNode LabelAt(int index) => labels[index];

    private Dictionary<TNode, int> Tabulate()
    {
        var positions = new Dictionary<TNode, int>(labels.Length, comparer);
        for (var i = 0; i < labels.Length; i++)
            positions.Add(labels[i], i);
        return positions;
    }
}
