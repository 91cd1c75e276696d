using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>
/// Numbers labels in order of appearance, a block at a time. Most labels have been seen before, and looking those up only
/// reads, so threads share that work. Small integers are also found by direct indexing.
/// </summary>
internal sealed class NodeNumbers<TNode>(IEqualityComparer<TNode>? comparer)
    where TNode : notnull
{
    private readonly Dictionary<TNode, int> _numbers = new(comparer);

    // One more than the number of each small integer, or 0 if only the dictionary can say.
    private int[] _direct = [];
    private long _labelsSeen;

    public TNode[] Labels() => [.. _numbers.Keys];

    public int Number(TNode label)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, label, out var isKnown);
        if (!isKnown)
            number = _numbers.Count - 1;
        var place = DirectPlace(label);
        if (place >= (ulong)_direct.Length && place < (ulong)Math.Min(4 * _labelsSeen, 1 << 28))
            Array.Resize(ref _direct, 2 * (int)place + 1);
        if (place < (ulong)_direct.Length)
            _direct[place] = number + 1;
        return number;
    }

    [MethodImpl(Compile.Optimized)]
    public int[] NumberAll(TNode[] labels, int count)
    {
        _labelsSeen += count;
        var numbers = Buffers.New<int>(count);
        var parts = Workers.PartsFor(8L * count);
        Workers.For(parts, part => FindKnown(labels, numbers, Workers.Share(count, part, parts)));
        for (var i = 0; i < count; i++)
        {
            if (numbers[i] < 0)
                numbers[i] = Number(labels[i]);
        }

        return numbers;
    }

    [MethodImpl(Compile.Inline)]
    private ulong DirectPlace(TNode label) =>
        comparer is not null ? ulong.MaxValue
        : typeof(TNode) == typeof(int) ? (ulong)(int)(object)label
        : typeof(TNode) == typeof(long) ? (ulong)(long)(object)label
        : ulong.MaxValue;

    [MethodImpl(Compile.Optimized)]
    private void FindKnown(TNode[] labels, int[] numbers, (int Start, int End) share)
    {
        var direct = _direct;
        for (var i = share.Start; i < share.End; i++)
        {
            var place = DirectPlace(labels[i]);
            if (place < (ulong)direct.Length)
                numbers[i] = direct[place] - 1;
            else
                numbers[i] = _numbers.TryGetValue(labels[i], out var number) ? number : -1;
        }
    }
}
