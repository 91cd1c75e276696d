using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

internal readonly record struct Reached(double Distance, int Node);

/// <summary>
/// The nodes whose links a search has yet to follow, nearest first, in a binary heap that notes when it drops one.
/// </summary>
internal sealed unsafe class Frontier(Region memory)
{
    private readonly Reached* _heap = (Reached*)memory.Start;
    private readonly long _capacity = memory.Length / sizeof(Reached);
    private long _count;

    public bool HasOverflowed { get; private set; }

    public void Clear()
    {
        _count = 0;
        HasOverflowed = false;
    }

    [MethodImpl(Compile.Optimized)]
    public void Add(Reached entry)
    {
        if (_count == _capacity)
        {
            HasOverflowed = true;
            return;
        }

        var place = _count++;
        for (; place > 0 && _heap[(place - 1) / 2].Distance > entry.Distance; place = (place - 1) / 2)
            _heap[place] = _heap[(place - 1) / 2];
        _heap[place] = entry;
    }

    [MethodImpl(Compile.Optimized)]
    public bool TryTake(out Reached nearest)
    {
        nearest = _count > 0 ? _heap[0] : default;
        if (_count == 0)
            return false;

        var last = _heap[--_count];
        var place = 0L;
        for (var child = 1L; child < _count; child = 2 * place + 1)
        {
            if (child + 1 < _count && _heap[child + 1].Distance < _heap[child].Distance)
                child++;
            if (_heap[child].Distance >= last.Distance)
                break;
            _heap[place] = _heap[child];
            place = child;
        }

        _heap[place] = last;
        return true;
    }
}
