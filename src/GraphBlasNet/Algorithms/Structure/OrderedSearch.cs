using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// One whole search after another in the same workspace, for algorithms that need many. It is breadth-first if all edges have
/// one length, and otherwise Dijkstra's. No length may be negative.
/// </summary>
internal sealed class OrderedSearch(Neighbours<double> edges, bool hasOneLength)
{
    private readonly Wavefront _front = Wavefront.Rent(edges.NodeCount);
    private readonly int[] _order = Buffers.New<int>(edges.NodeCount);
    private int _count;

    /// <summary>The nodes that were reached, nearest first.</summary>
    public Span<int> Order => _order.AsSpan(0, _count);

    public int Farthest => _order[_count - 1];

    /// <summary>A node's distance, or infinity.</summary>
    public double this[int node] => _front[node];

    public static bool HasOneLength(MatrixView<double> lengths) =>
        lengths.ValueRange() is var (least, greatest) && least == greatest;

    /// <param name="source">Where to start.</param>
    /// <param name="groupOf">If given, the search stays within the source's group.</param>
    [MethodImpl(Compile.Optimized)]
    public void Run(int source, int[]? groupOf = null)
    {
        _front.Clear();
        _front.Lower(source, 0);
        Expand(source, 0, groupOf);
        _order[0] = source;
        _count = 1;
        if (hasOneLength)
        {
            for (; _count < _front.Reached.Length; _count++)
            {
                _order[_count] = _front.Reached[_count];
                Expand(_order[_count], _front[_order[_count]], groupOf);
            }
        }

        while (_front.TrySettle(out var node, out var distance))
        {
            _order[_count++] = node;
            Expand(node, distance, groupOf);
        }

        if (_front[Farthest] == double.MaxValue)
            throw DistanceSolver.Overflow();
    }

    [MethodImpl(Compile.Inline)]
    private void Expand(int node, double distance, int[]? groupOf)
    {
        var front = _front;
        foreach (var (next, length) in edges.Of(node))
        {
            if (groupOf is not null && groupOf[next] != groupOf[node])
                continue;
            var further = double.MinNative(distance + length, double.MaxValue);
            if (front.Lower(next, further) && !hasOneLength)
                front.Waiting.Push(next, further);
        }
    }
}
