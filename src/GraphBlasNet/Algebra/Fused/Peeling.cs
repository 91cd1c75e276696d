using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A fused step that removes the nodes with no entry left in their column: waiting -= layer · A; layer = (waiting = 0).
/// </summary>
internal sealed class Peeling
{
    private readonly MatrixView<bool> _links;
    private readonly CsrPattern _pattern;
    private readonly bool _usesGraphBlas = EnginePolicy.UsesGraphBlas;
    private readonly int[] _waiting;
    private readonly int[] _order;
    private int _start;
    private int _end;

    [MethodImpl(Compile.Optimized)]
    public Peeling(MatrixView<bool> links)
    {
        _links = links;
        _pattern = links.ToStoredCsr().Pattern;
        _waiting = new int[_pattern.RowCount];
        _order = Buffers.New<int>(_pattern.RowCount);
        foreach (var column in _pattern.Columns)
            _waiting[column]++;
        for (var node = 0; node < _waiting.Length; node++)
        {
            if (_waiting[node] == 0)
                _order[_end++] = node;
        }
    }

    /// <summary>The nodes that nothing left leads to.</summary>
    public ReadOnlySpan<int> Layer => _order.AsSpan(_start.._end);

    [MethodImpl(Compile.Optimized)]
    public void RemoveLayer()
    {
        var layer = Layer;
        _start = _end;
        if (_usesGraphBlas && Frontiers.SuitGraphBlas(layer.Length, _waiting.Length))
        {
            RemoveByProduct(layer);
            return;
        }

        foreach (var node in layer)
        {
            foreach (var next in _pattern.Row(node))
                Release(next, 1);
        }
    }

    private void RemoveByProduct(ReadOnlySpan<int> layer)
    {
        using var removed = new SparseVector<int>(_waiting.Length);
        removed[Indices.Of(layer)] = 1;
        removed[..] = removed.Multiply(_links.Ones<int>(), Semiring<int>.WrappingPlusTimes);
        foreach (var (node, count) in removed)
            Release((int)node, count);
    }

    [MethodImpl(Compile.Inline)]
    private void Release(int node, int count)
    {
        if ((_waiting[node] -= count) == 0)
            _order[_end++] = node;
    }
}
