using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Who links to whom, for algorithms that visit one node at a time. It reads a matrix's own rows, never changes, and stays valid
/// whatever happens to the matrix. One from a changed graph reads through the pending changes.
/// </summary>
internal readonly struct Neighbours
{
    private readonly int[] _offsets;
    private readonly int[] _targets;

    // A CsrPattern, or ChangedRows. The latter comes with no offsets, so the range check that a row needs anyway detects it.
    private readonly object _rows;

    internal Neighbours(CsrPattern pattern)
    {
        _rows = pattern;
        _offsets = pattern.Offsets;
        _targets = pattern.Columns;
    }

    internal Neighbours(ChangedRows changed)
    {
        _rows = changed;
        _offsets = [];
        _targets = [];
    }

    public int NodeCount => _offsets.Length > 0 ? _offsets.Length - 1 : ((ChangedRows)_rows).RowCount;

    public int EdgeCount => _offsets.Length > 0 ? _targets.Length : ((ChangedRows)_rows).Count;

    /// <summary>The same edges, turned round. They are worked out once and kept with the matrix.</summary>
    public Neighbours Reversed => _rows is ChangedRows changed ? new(changed.Transpose) : new(Pattern.Transpose);

    /// <summary>For kernels. The layer check keeps algorithms from it.</summary>
    internal CsrPattern Pattern => _rows as CsrPattern ?? ((ChangedRows)_rows).MergedPattern;

    /// <summary>The nodes that a node links to, ascending.</summary>
    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<int> Of(int node) => IsStored(node) ? StoredRow(node, out _) : ChangedRow(_rows, node);

    [MethodImpl(Compile.Inline)]
    public int Degree(int node) => IsStored(node) ? StoredRow(node, out _).Length : ChangedDegree(_rows, node);

    public bool Links(int from, int to) => Of(from).BinarySearch(to) >= 0;

    /// <summary>A matrix that is true at each edge. It copies nothing.</summary>
    public SparseMatrix<bool> ToMatrix() => new(new Csr<bool>(Pattern, [true]));

    /// <summary>How many edges leave the nodes before this one. It does not read through changes.</summary>
    [MethodImpl(Compile.Inline)]
    internal int FirstEdge(int node) => _offsets[node];

    [MethodImpl(Compile.Inline)]
    internal bool IsStored(int node) => (uint)node + 1L < _offsets.Length;

    /// <summary>The row of a node for which <see cref="IsStored"/> holds.</summary>
    [MethodImpl(Compile.Inline)]
    internal ReadOnlySpan<int> StoredRow(int node, out int first)
    {
        ref var offset = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_offsets), (uint)node);
        first = offset;
        ref var start = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_targets), (uint)first);
        return MemoryMarshal.CreateReadOnlySpan(ref start, Unsafe.Add(ref offset, 1) - first);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ReadOnlySpan<int> ChangedRow(object rows, int node) => ((ChangedRows)rows).Columns(node);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ChangedDegree(object rows, int node) => ((ChangedRows)rows).RowLength(node);
}

/// <summary><see cref="Neighbours"/> with a weight on each edge.</summary>
internal readonly struct Neighbours<T>
    where T : unmanaged
{
    // A Csr<T>, or ChangedRows<T>.
    private readonly object _rows;
    private readonly T[] _weights;
    private readonly int _weightMask;

    internal Neighbours(Csr<T> rows)
    {
        _rows = rows;
        _weights = rows.Values;
        _weightMask = rows.ValueMask;
        Unweighted = new(rows.Pattern);
    }

    internal Neighbours(ChangedRows<T> changed)
    {
        _rows = changed;
        _weights = [];
        Unweighted = new(changed);
    }

    public Neighbours Unweighted { get; }

    public int NodeCount => Unweighted.NodeCount;

    public int EdgeCount => Unweighted.EdgeCount;

    /// <inheritdoc cref="Neighbours.Reversed"/>
    public Neighbours<T> Reversed => _rows is Csr<T> rows ? new(rows.Transpose) : new(((ChangedRows<T>)_rows).Transpose);

    /// <summary>The edges that leave a node, by ascending target.</summary>
    [MethodImpl(Compile.Inline)]
    public EdgeList<T> Of(int node)
    {
        if (!Unweighted.IsStored(node))
            return ChangedRow(_rows, node);
        var targets = Unweighted.StoredRow(node, out var first);
        return new(targets, ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_weights), first & _weightMask), _weightMask);
    }

    /// <summary>A matrix of the weights. It copies nothing.</summary>
    public SparseMatrix<T> ToMatrix() => new(_rows as Csr<T> ?? ((ChangedRows<T>)_rows).Merged);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static EdgeList<T> ChangedRow(object rows, int node)
    {
        var targets = ((ChangedRows<T>)rows).Row(node, out var weights);
        return new(targets, ref MemoryMarshal.GetReference(weights), weights.Length == 1 ? 0 : -1);
    }
}

/// <summary>One node's edges. <c>foreach</c> gives each as a target and a weight.</summary>
internal ref struct EdgeList<T>
    where T : unmanaged
{
    private readonly ref T _weights;

    // Zero where all edges share one stored weight.
    private readonly int _weightMask;
    private int _place;

    [MethodImpl(Compile.Inline)]
    internal EdgeList(ReadOnlySpan<int> targets, ref T weights, int weightMask)
    {
        Targets = targets;
        _weights = ref weights;
        _weightMask = weightMask;
        _place = -1;
    }

    public ReadOnlySpan<int> Targets { get; }

    public readonly int Length => Targets.Length;

    public readonly (int Target, T Weight) Current
    {
        [MethodImpl(Compile.Inline)]
        get => this[_place];
    }

    public readonly (int Target, T Weight) this[int place]
    {
        [MethodImpl(Compile.Inline)]
        get => (Targets[place], Unsafe.Add(ref _weights, place & _weightMask));
    }

    /// <summary>The weight of the edge to a node, which must exist.</summary>
    public readonly T WeightTo(int target) => this[Targets.BinarySearch(target)].Weight;

    [MethodImpl(Compile.Inline)]
    public readonly EdgeList<T> GetEnumerator() => this;

    [MethodImpl(Compile.Inline)]
    public bool MoveNext() => (uint)++_place < (uint)Targets.Length;
}
