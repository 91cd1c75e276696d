using System.Numerics;
using System.Runtime.CompilerServices;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet;

/// <summary>
/// Labels that wait their turn, in buckets of one width. Those beyond a window of buckets wait in a heap, so that memory and time
/// do not depend on how large the distances are.
/// </summary>
internal sealed class DistanceBuckets(double width) : IDisposable
{
    private const int Window = 1024;

    private readonly LabelBag?[] _buckets = new LabelBag?[Window];
    private readonly ulong[] _filled = new ulong[Window / 64];
    private readonly PriorityQueue<int, double> _beyond = new();
    private double _origin;
    private double _scale = Math.Min(1 / width, double.MaxValue);
    private int _lowestWord;

    /// <summary>Adds labels, none of them below the bucket last taken.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Add(ReadOnlySpan<NodeLabel> labels)
    {
        foreach (var label in labels)
        {
            if (!TryAddToWindow(label))
                _beyond.Enqueue(label.Node, label.Distance);
        }
    }

    /// <summary>The lowest bucket with a label, which the caller must clear before adding more; null if there is none.</summary>
    [MethodImpl(Hot.Kernel)]
    public LabelBag? TakeLowest()
    {
        while (_lowestWord < _filled.Length && _filled[_lowestWord] == 0)
            _lowestWord++;
        if (_lowestWord == _filled.Length && !MoveWindow())
            return null;
        var bucket = (_lowestWord << 6) + BitOperations.TrailingZeroCount(_filled[_lowestWord]);
        Bits.Clear(_filled, bucket);
        return _buckets[bucket];
    }

    /// <summary>Divides the width.</summary>
    public void Narrow(double divisor)
    {
        foreach (var bucket in _buckets)
        {
            foreach (var (node, distance) in bucket is null ? [] : bucket.Items)
                _beyond.Enqueue(node, distance);
            bucket?.Clear();
        }

        Array.Clear(_filled);
        _scale = Math.Min(_scale * divisor, double.MaxValue);
    }

    public void Dispose()
    {
        foreach (var bucket in _buckets)
            bucket?.Release();
    }

    [MethodImpl(Hot.Kernel)]
    private bool MoveWindow()
    {
        if (!_beyond.TryPeek(out _, out _origin))
            return false;
        _lowestWord = 0;
        while (_beyond.TryPeek(out var node, out var distance) && TryAddToWindow(new(node, distance)))
            _beyond.Dequeue();
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private bool TryAddToWindow(NodeLabel label)
    {
        var place = (label.Distance - _origin) * _scale;
        if (place >= Window)
            return false;
        var bucket = double.ConvertToIntegerNative<int>(place);
        Bits.Set(_filled, bucket);
        (_buckets[bucket] ??= new()).Add(label);
        return true;
    }
}
