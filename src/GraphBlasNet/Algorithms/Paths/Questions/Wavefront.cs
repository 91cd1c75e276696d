using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The pooled workspace of Dijkstra's algorithm: a distance for each node, and the nodes that wait to be settled. It belongs to
/// no graph, and cleaning it costs only as much as the search reached.
/// </summary>
internal sealed class Wavefront : IDisposable
{
    private double[] _distances = [];
    private int[] _reached = [];
    private int _reachedCount;

    public NodeHeap Waiting { get; } = new();

    /// <summary>The nodes that have a distance.</summary>
    public ReadOnlySpan<int> Reached => _reached.AsSpan(0, _reachedCount);

    /// <summary>Infinity for a node that has not been reached.</summary>
    public double this[int node] => _distances[node];

    public static Wavefront Rent(int nodeCount)
    {
        var front = Pool<Wavefront>.Take();
        if (front._distances.Length < nodeCount)
        {
            front._reached = Buffers.New<int>(Pool.RoomFor(nodeCount));
            front._distances = Buffers.New<double>(front._reached.Length);
            Array.Fill(front._distances, double.PositiveInfinity);
        }

        return front;
    }

    /// <summary>Gives a node a distance, unless it has one as small.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Lower(int node, double distance)
    {
        ref var known = ref _distances[node];
        if (!(distance < known))
            return false;
        if (known == double.PositiveInfinity)
            _reached[_reachedCount++] = node;
        known = distance;
        return true;
    }

    /// <summary>Lowers a node's distance, and has it wait to be settled.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Offer(int node, double distance)
    {
        if (!Lower(node, distance))
            return false;
        Waiting.Push(node, distance);
        return true;
    }

    /// <summary>Takes the nearest waiting node, passing over offers that have since been bettered.</summary>
    [MethodImpl(Compile.Inline)]
    public bool TrySettle(out int node, out double distance)
    {
        while (Waiting.Count > 0)
        {
            distance = Waiting.LeastKey;
            node = Waiting.Pop();
            if (distance == _distances[node])
                return true;
        }

        node = -1;
        distance = double.PositiveInfinity;
        return false;
    }

    [MethodImpl(Compile.Optimized)]
    public void Clear()
    {
        var distances = _distances;
        foreach (var node in Reached)
            distances[node] = double.PositiveInfinity;
        _reachedCount = 0;
        Waiting.Clear();
    }

    public void Dispose()
    {
        Clear();
        Pool<Wavefront>.Return(this);
    }
}
