using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Who links to whom, for algorithms that visit one node at a time. It reads a matrix's own rows, never changes, and stays valid
/// whatever happens to the matrix.
/// </summary>
internal readonly struct Neighbours
{
    private readonly int[] _offsets;
    private readonly int[] _targets;

    internal Neighbours(CsrPattern pattern)
    {
        Pattern = pattern;
        _offsets = pattern.Offsets;
        _targets = pattern.Columns;
    }

    public int NodeCount => _offsets.Length - 1;

    public int EdgeCount => _targets.Length;

    /// <summary>The same edges, turned round. They are worked out once and kept with the matrix.</summary>
    public Neighbours Reversed => new(Pattern.Transpose);

    /// <summary>For kernels. The layer check keeps algorithms from it.</summary>
    internal CsrPattern Pattern { get; }

    /// <summary>The nodes that a node links to, ascending.</summary>
    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<int> Of(int node)
    {
        var first = FirstEdge(node);
        ref var start = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_targets), first);
        return MemoryMarshal.CreateReadOnlySpan(ref start, _offsets[node + 1] - first);
    }

    [MethodImpl(Compile.Inline)]
    public int Degree(int node) => _offsets[node + 1] - _offsets[node];

    public bool Links(int from, int to) => Of(from).BinarySearch(to) >= 0;

    /// <summary>A matrix that is true at each edge. It copies nothing.</summary>
    public SparseMatrix<bool> ToMatrix() => new(new Csr<bool>(Pattern, [true]));

    /// <summary>How many edges leave the nodes before this one.</summary>
    [MethodImpl(Compile.Inline)]
    internal int FirstEdge(int node) => _offsets[node];
}

/// <summary><see cref="Neighbours"/> with a weight on each edge.</summary>
internal readonly struct Neighbours<T>
    where T : unmanaged
{
    private readonly Csr<T> _rows;
    private readonly T[] _weights;
    private readonly int _weightMask;

    internal Neighbours(Csr<T> rows)
    {
        _rows = rows;
        _weights = rows.Values;
        _weightMask = rows.ValueMask;
        Unweighted = new(rows.Pattern);
    }

    public Neighbours Unweighted { get; }

    public int NodeCount => Unweighted.NodeCount;

    public int EdgeCount => Unweighted.EdgeCount;

    /// <inheritdoc cref="Neighbours.Reversed"/>
    public Neighbours<T> Reversed => new(_rows.Transpose);

    /// <summary>The edges that leave a node, by ascending target.</summary>
    [MethodImpl(Compile.Inline)]
    public EdgeList<T> Of(int node)
    {
        ref var weights = ref MemoryMarshal.GetArrayDataReference(_weights);
        return new(Unweighted.Of(node), ref Unsafe.Add(ref weights, Unweighted.FirstEdge(node) & _weightMask), _weightMask);
    }

    /// <summary>A matrix of the weights. It copies nothing.</summary>
    public SparseMatrix<T> ToMatrix() => new(_rows);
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
