using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>
/// Numbers UTF-8 labels in order of appearance, until its memory is full. It touches only as much of that as it needs.
/// </summary>
internal sealed unsafe class ChunkTable
{
    private const int EntryHeader = 2 * sizeof(int);

    // A slot holds a hash and, counting from 1, where its entry lies in the log. An entry is a number, a length and the label.
    private readonly ulong* _slots;
    private readonly int _mostSlots;
    private readonly byte* _log;
    private readonly long _logSize;
    private int _slotCount;
    private long _logged;

    public ChunkTable(Region memory)
    {
        _mostSlots = 1 << BitOperations.Log2((ulong)Math.Min(memory.Length / 8 * 5 / sizeof(ulong), 1 << 28));
        _slots = (ulong*)memory.Take((long)_mostSlots * sizeof(ulong)).Start;
        _log = memory.Start;
        _logSize = Math.Min(memory.Length, uint.MaxValue);
        Clear();
    }

    public int Count { get; private set; }

    /// <summary>Whether two more labels of this length in all are sure to fit.</summary>
    public bool HasRoomFor(int bytes) => Count + 2 <= _mostSlots / 4 * 3 && _logged + bytes + 2 * EntryHeader <= _logSize;

    public void Clear()
    {
        Count = 0;
        _logged = 0;
        Rehash(Math.Min(_mostSlots, 1024));
    }

    [MethodImpl(Compile.Optimized)]
    public int NumberOf(ReadOnlySpan<byte> label)
    {
        var hash = Hash(label);
        for (var place = hash & (_slotCount - 1); _slots[place] is var slot and not 0; place = (place + 1) & (_slotCount - 1))
        {
            if (slot >> 32 == hash && LabelAt((uint)slot - 1).SequenceEqual(label))
                return Unsafe.ReadUnaligned<int>(_log + (uint)slot - 1);
        }

        Unsafe.WriteUnaligned(_log + _logged, Count);
        Unsafe.WriteUnaligned(_log + _logged + sizeof(int), label.Length);
        label.CopyTo(new(_log + _logged + EntryHeader, label.Length));
        Insert(hash, _logged);
        _logged += EntryHeader + label.Length;
        if (++Count > _slotCount / 2 && _slotCount < _mostSlots)
            Rehash(2 * _slotCount);
        return Count - 1;
    }

    [MethodImpl(Compile.Inline)]
    private static uint Hash(ReadOnlySpan<byte> label)
    {
        var hash = default(HashCode);
        hash.AddBytes(label);
        return (uint)hash.ToHashCode();
    }

    private ReadOnlySpan<byte> LabelAt(long entry) =>
        new(_log + entry + EntryHeader, Unsafe.ReadUnaligned<int>(_log + entry + sizeof(int)));

    private void Insert(uint hash, long entry)
    {
        var place = hash & (_slotCount - 1);
        while (_slots[place] != 0)
            place = (place + 1) & (_slotCount - 1);
        _slots[place] = (ulong)hash << 32 | (uint)(entry + 1);
    }

    [MethodImpl(Compile.Optimized)]
    private void Rehash(int slotCount)
    {
        new Span<ulong>(_slots, _slotCount = slotCount).Clear();
        for (var entry = 0L; entry < _logged; entry += EntryHeader + LabelAt(entry).Length)
            Insert(Hash(LabelAt(entry)), entry);
    }
}
