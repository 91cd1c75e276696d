using System.Runtime.CompilerServices;
using GraphBlasNet.Engines.Managed;
using static GraphBlasNet.Runtime.Branchless;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A fused step that peels a symmetric matrix from its least degree up: degree = max(degree - leaving plus.pair A, k), and those
/// that arrive at k leave next. The diagonal does not count.
/// </summary>
internal sealed class Shells : IDisposable
{
    private readonly MatrixView<bool> _links;
    private readonly CsrPattern _pattern;
    private readonly bool _usesGraphBlas = EnginePolicy.UsesGraphBlas;

    // The nodes in the order of leaving. Those from _start up to Peeled leave next.
    private int[] _order;
    private int _start;

    // The nodes that had not left when the shell was opened.
    private int[] _remaining;
    private int _remainingCount;
    private int _floor = -1;

    [MethodImpl(Compile.Optimized)]
    public Shells(MatrixView<bool> links, bool hasLoops)
    {
        _links = links;
        _pattern = links.ToStoredCsr().Pattern;
        _remainingCount = _pattern.RowCount;
        _order = Buffers.Rent<int>(_remainingCount + 1);
        _remaining = Buffers.Rent<int>(_remainingCount);
        Degrees = Buffers.New<int>(_remainingCount);
        for (var node = 0; node < Degrees.Length; node++)
        {
            _remaining[node] = node;
            Degrees[node] = _pattern.RowLength(node) - (hasLoops ? OneIf(_pattern.Row(node).Contains(node)) : 0);
        }
    }

    /// <summary>Each node's degree among those that remain, or the k at which it left.</summary>
    public int[] Degrees { get; }

    /// <summary>How many nodes have left, or leave next.</summary>
    public int Peeled { get; private set; }

    public bool HasLeavers => _start < Peeled;

    /// <summary>Raises k to the least degree that remains, whose nodes leave next. False if no node remains.</summary>
    [MethodImpl(Compile.Optimized)]
    public bool OpenNext()
    {
        var degrees = Degrees;
        var remaining = _remaining;
        var floor = _floor;
        var least = int.MaxValue;
        var kept = 0;
        foreach (var node in remaining.AsSpan(0, _remainingCount))
        {
            var degree = degrees[node];
            remaining[kept] = node;
            kept += OneIf(degree > floor);
            least = Least(least, Choose(degree > floor, degree, int.MaxValue));
        }

        var order = _order;
        var end = Peeled;
        foreach (var node in remaining.AsSpan(0, kept))
        {
            order[end] = node;
            end += OneIf(degrees[node] == least);
        }

        _remainingCount = kept;
        _floor = least;
        Peeled = end;
        return kept > 0;
    }

    public void RemoveLeavers()
    {
        var leaving = _order.AsSpan(_start..Peeled);
        _start = Peeled;
        if (Peeled == Degrees.Length)
            return;
        if (_usesGraphBlas && Frontiers.SuitGraphBlas((long)leaving.Length * _floor, Degrees.Length))
            RemoveByProduct(leaving);
        else
            Peeled += CountdownKernel.Run(Degrees, leaving, _pattern, _floor, _order.AsSpan(Peeled));
    }

    public void Dispose()
    {
        Buffers.Return(ref _order);
        Buffers.Return(ref _remaining);
    }

    private void RemoveByProduct(ReadOnlySpan<int> leaving)
    {
        using var losses = new SparseVector<int>(Degrees.Length);
        losses[Indices.Of(leaving)] = 1;
        losses[..] = losses.Multiply(_links.Ones<int>(), Semiring<int>.PlusPair);
        foreach (var (node, loss) in losses.Where(entry => Degrees[entry.Index] > _floor))
        {
            Degrees[node] = Math.Max(Degrees[node] - loss, _floor);
            if (Degrees[node] == _floor)
                _order[Peeled++] = (int)node;
        }
    }
}
