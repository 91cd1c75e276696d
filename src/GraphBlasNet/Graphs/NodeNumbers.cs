using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Numbers labels in order of appearance, a block at a time. Most labels have been seen before, and looking those up only reads,
/// so threads share that work. It has a table of its own, since a dictionary would wait for memory three times for each label.
/// </summary>
internal sealed class NodeNumbers<TNode>(IEqualityComparer<TNode>? comparer)
    where TNode : notnull
{
    /// <summary>How many look-ups wait for memory together.</summary>
    private const int Group = 64;

    private const int LargestTable = 1 << 30;

    // Open addressing, at most half full. A slot holds a hash and one more than a number, or 0 if it is free.
    private (int Hash, int Next)[] _slots = new (int, int)[16];
    private TNode[] _labels = new TNode[8];
    private int _count;

    public TNode[] Labels() => _labels[.._count];

    public int Number(TNode label) => Number(label, HashOf(label));

    [MethodImpl(Compile.Optimized)]
    public int[] NumberAll(TNode[] labels, int count)
    {
        var numbers = Buffers.New<int>(count);
        var hashes = Buffers.Rent<int>(count);
        var parts = Workers.PartsFor(8L * count);
        Workers.For(parts, part =>
        {
            var (start, end) = Workers.Share(count, part, parts);
            for (; start < end; start += Group)
                FindKnown(labels, start, Math.Min(end, start + Group), hashes, numbers);
        });
        for (var i = 0; i < count; i++)
        {
            if (numbers[i] < 0)
                numbers[i] = Number(labels[i], hashes[i]);
        }

        Buffers.Return(ref hashes);
        return numbers;
    }

    /// <summary>Hashes are mixed with this process's seed, since an integer's own would fill runs of slots.</summary>
    [MethodImpl(Compile.Inline)]
    private int HashOf(TNode label) => HashCode.Combine(comparer is null ? label.GetHashCode() : comparer.GetHashCode(label));

    [MethodImpl(Compile.Inline)]
    private bool AreSame(TNode left, TNode right) =>
        comparer is null ? EqualityComparer<TNode>.Default.Equals(left, right) : comparer.Equals(left, right);

    /// <summary>The first slot from a place that has this hash or is free.</summary>
    [MethodImpl(Compile.Inline)]
    private int Probe(int hash, int place)
    {
        var slots = _slots;
        place &= slots.Length - 1;
        while (slots[place].Next != 0 && slots[place].Hash != hash)
            place = (place + 1) & (slots.Length - 1);
        return place;
    }

    /// <summary>Each loop asks for the memory that the next one reads. A label that is not found at once gets -1.</summary>
    [MethodImpl(Compile.Optimized)]
    private void FindKnown(TNode[] labels, int start, int end, int[] hashes, int[] numbers)
    {
        for (var i = start; i < end; i++)
        {
            hashes[i] = HashOf(labels[i]);
            Prefetch.Element(_slots, hashes[i] & (_slots.Length - 1));
        }

        for (var i = start; i < end; i++)
        {
            numbers[i] = _slots[Probe(hashes[i], hashes[i])].Next - 1;
            Prefetch.Element(_labels, numbers[i]);
        }

        for (var i = start; i < end && !typeof(TNode).IsValueType; i++)
            Prefetch.Object(_labels[Math.Max(numbers[i], 0)]);
        for (var i = start; i < end; i++)
        {
            if (numbers[i] >= 0 && !AreSame(_labels[numbers[i]], labels[i]))
                numbers[i] = -1;
        }
    }

    [MethodImpl(Compile.Optimized)]
    private int Number(TNode label, int hash)
    {
        var place = Probe(hash, hash);
        for (; _slots[place].Next != 0; place = Probe(hash, place + 1))
        {
            if (AreSame(_labels[_slots[place].Next - 1], label))
                return _slots[place].Next - 1;
        }

        _labels[_count++] = label;
        _slots[place] = (hash, _count);
        if (_count == _labels.Length)
            Grow();
        return _count - 1;
    }

    [MethodImpl(Compile.Optimized)]
    private void Grow()
    {
        if (_slots.Length == LargestTable)
            throw new LimitExceededException($"A graph that is built from labels has fewer than {LargestTable / 2} nodes.");
        var slots = new (int Hash, int Next)[2 * _slots.Length];
        foreach (var slot in _slots)
        {
            if (slot.Next == 0)
                continue;
            var place = slot.Hash & (slots.Length - 1);
            while (slots[place].Next != 0)
                place = (place + 1) & (slots.Length - 1);
            slots[place] = slot;
        }

        _slots = slots;
        Array.Resize(ref _labels, slots.Length / 2);
    }
}
