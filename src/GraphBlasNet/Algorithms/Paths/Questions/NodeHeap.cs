using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Nodes by least key, in a heap with four children to a parent. Unused places hold infinity, so the least child is found without
/// a branch, which is what makes it quicker than <see cref="PriorityQueue{TElement, TPriority}"/>. Keys must be finite.
/// </summary>
internal sealed class NodeHeap
{
    private double[] _keys = [];
    private int[] _nodes = [];

    public NodeHeap() => Grow();

    public int Count { get; private set; }

    /// <summary>Infinity if the heap is empty.</summary>
    public double LeastKey => _keys[0];

    [MethodImpl(Compile.Inline)]
    public void Push(int node, double key)
    {
        if (Count + 4 >= _keys.Length)
            Grow();
        var keys = _keys;
        var nodes = _nodes;
        var place = Count++;
        while (place > 0)
        {
            var parent = (place - 1) >> 2;
            if (keys[parent] < key)
                break;
            keys[place] = keys[parent];
            nodes[place] = nodes[parent];
            place = parent;
        }

        keys[place] = key;
        nodes[place] = node;
    }

    /// <summary>Removes the node with the least key.</summary>
    [MethodImpl(Compile.Optimized)]
    public int Pop()
    {
        var keys = _keys;
        var nodes = _nodes;
        var least = nodes[0];
        var last = --Count;
        var key = keys[last];
        keys[last] = double.PositiveInfinity;
        if (last == 0)
            return least;
        var place = 0;
        while (4L * place + 1 < last)
        {
            var child = 4 * place + 1;
            child += LeastOfFour(keys.AsSpan(child, 4));
            if (keys[child] >= key)
                break;
            keys[place] = keys[child];
            nodes[place] = nodes[child];
            place = child;
        }

        keys[place] = key;
        nodes[place] = nodes[last];
        return least;
    }

    public void Clear()
    {
        _keys.AsSpan(0, Count).Fill(double.PositiveInfinity);
        Count = 0;
    }

    [MethodImpl(Compile.Inline)]
    private static int LeastOfFour(ReadOnlySpan<double> keys)
    {
        var left = keys[1] < keys[0] ? 1 : 0;
        var right = 2 + (keys[3] < keys[2] ? 1 : 0);
        var isRight = double.MinNative(keys[2], keys[3]) < double.MinNative(keys[0], keys[1]) ? 1 : 0;
        return left + ((right - left) & -isRight);
    }

    private void Grow()
    {
        var length = Math.Max(256, checked(2 * _keys.Length));
        Array.Resize(ref _keys, length);
        Array.Resize(ref _nodes, length);
        _keys.AsSpan(Count).Fill(double.PositiveInfinity);
    }
}
