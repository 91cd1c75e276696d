using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Labels that wait their turn, in buckets of one width. Those beyond a window of buckets wait in a heap, so that memory and time
/// do not depend on how large the distances are.
/// </summary>
internal sealed class DistanceBuckets(double[] distances, double width) : IDisposable
{
    public const int Window = 1024;

    /// <summary>
    /// A bucket is a list of chunks in one array, so that it grows without copying. A chunk's first slot links to the one before.
    /// </summary>
    private const int Chunk = 256;

    // The slot after each bucket's last label; 0 for an empty bucket.
    private readonly int[] _ends = new int[Window];
    private readonly Stack<int> _freeChunks = new();
    private readonly ulong[] _filled = new ulong[Window / 64];
    private readonly PriorityQueue<int, double> _beyond = new();
    private double _origin;
    private double _scale = Math.Min(1 / width, double.MaxValue);
    private int _lowestWord;
    private NodeDistance[] _slots = [];
    private int _slotCount;

    /// <summary>Adds labels, none of them below the bucket last taken.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Add(ReadOnlySpan<NodeDistance> labels)
    {
        foreach (var label in labels)
        {
            if (!TryAddToWindow(label))
                _beyond.Enqueue(label.Node, label.Distance);
        }
    }

    /// <summary>Empties the lowest bucket into the frontier, without its stale labels. Returns false if all are empty.</summary>
    [MethodImpl(Compile.Optimized)]
    public bool TakeLowest(NodeDistanceList frontier)
    {
        frontier.Clear();
        while (_lowestWord < _filled.Length && _filled[_lowestWord] == 0)
            _lowestWord++;
        if (_lowestWord == _filled.Length && !MoveWindow())
            return false;
        Drain((_lowestWord << 6) + BitOperations.TrailingZeroCount(_filled[_lowestWord]), frontier);
        return true;
    }

    /// <summary>Divides the width.</summary>
    public void Narrow(double divisor)
    {
        var waiting = new NodeDistanceList();
        for (var bucket = 0; bucket < Window; bucket++)
            Drain(bucket, waiting);
        foreach (var (node, distance) in waiting.Items)
            _beyond.Enqueue(node, distance);
        waiting.Release();
        _scale = Math.Min(_scale * divisor, double.MaxValue);
    }

    public void Dispose() => Buffers.Return(ref _slots);

    [MethodImpl(Compile.Optimized)]
    private void Drain(int bucket, NodeDistanceList current)
    {
        for (var end = _ends[bucket]; end != 0;)
        {
            var chunk = (end - 1) & -Chunk;
            RelaxKernel.KeepCurrent(_slots.AsSpan((chunk + 1)..end), distances, current);
            _freeChunks.Push(chunk);
            end = _slots[chunk].Node;
        }

        _ends[bucket] = 0;
        Bits.Clear(_filled, bucket);
    }

    [MethodImpl(Compile.Optimized)]
    private bool MoveWindow()
    {
        if (!_beyond.TryPeek(out _, out _origin))
            return false;
        _lowestWord = 0;
        while (_beyond.TryPeek(out var node, out var distance) && TryAddToWindow(new(node, distance)))
            _beyond.Dequeue();
        return true;
    }

    [MethodImpl(Compile.Inline)]
    private bool TryAddToWindow(NodeDistance label)
    {
        var place = (label.Distance - _origin) * _scale;
        if (place >= Window)
            return false;
        var bucket = double.ConvertToIntegerNative<int>(place);
        var end = _ends[bucket] % Chunk != 0 ? _ends[bucket] : Extend(bucket);
        _slots[end] = label;
        _ends[bucket] = end + 1;
        return true;
    }

    [MethodImpl(Compile.Optimized)]
    private int Extend(int bucket)
    {
        if (!_freeChunks.TryPop(out var chunk))
        {
            chunk = _slotCount;
            _slotCount = checked(_slotCount + Chunk);
            Buffers.Reserve(ref _slots, Math.Max(_slotCount, distances.Length), chunk);
        }

        _slots[chunk] = new(_ends[bucket], 0);
        Bits.Set(_filled, bucket);
        return chunk + 1;
    }
}
