using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Scale;

/// <summary>The head of a record that ends in a label.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly unsafe record struct LabelRecord(ulong Key, long Payload, int Length)
{
    public static LabelRecord At(byte* record) => Unsafe.ReadUnaligned<LabelRecord>(record);

    public static ReadOnlySpan<byte> LabelAt(byte* record) => new(record + sizeof(LabelRecord), At(record).Length);
}

/// <summary>Records by key, and those with equal keys by label, if the order says how.</summary>
internal readonly unsafe struct LabelFormat<TOrder> : IRecordFormat
    where TOrder : struct, ILabelTieBreak
{
    public static int HeaderSize => sizeof(LabelRecord);

    public static int SizeOf(byte* record) => sizeof(LabelRecord) + LabelRecord.At(record).Length;

    public static ulong KeyOf(byte* record) => LabelRecord.At(record).Key;

    public static int BreakTie(byte* left, byte* right) => TOrder.Compare(LabelRecord.LabelAt(left), LabelRecord.LabelAt(right));
}

/// <summary>
/// A stable external sort of records that carry a label. They fill the front of its memory, and their index the back.
/// </summary>
internal sealed unsafe class LabelSorter<TOrder>
    where TOrder : struct, ILabelTieBreak
{
    private readonly SortedRuns<LabelFormat<TOrder>> _runs;
    private readonly StoreWriter _writer;
    private readonly byte* _start;
    private readonly Slot* _end;
    private byte* _next;
    private int _count;

    public LabelSorter(Workspace workspace, Region memory)
    {
        _runs = workspace.NewRuns<LabelFormat<TOrder>>();
        _writer = new(_runs.Store, memory.TakeBuffer());
        _next = _start = memory.Start;
        _end = (Slot*)memory.Start + Math.Min(memory.Length / sizeof(Slot), int.MaxValue);
    }

    [MethodImpl(Compile.Optimized)]
    public void Add(ulong key, long payload, ReadOnlySpan<byte> label)
    {
        var size = sizeof(LabelRecord) + label.Length;
        if (_next + size > _end - 2 * (_count + 1L))
            Spill();
        Unsafe.WriteUnaligned(_next, new LabelRecord(key, payload, label.Length));
        label.CopyTo(new(_next + sizeof(LabelRecord), label.Length));
        _end[-++_count] = new(key, (nint)_next);
        _next += size;
    }

    /// <summary>Ends the input. The memory is then free.</summary>
    public SortedRuns<LabelFormat<TOrder>> Finish()
    {
        Spill();
        return _runs;
    }

    [MethodImpl(Compile.Optimized)]
    private void Spill()
    {
        var slots = new Span<Slot>(_end - _count, _count);
        slots.Reverse();
        slots = RadixSort.Sort(slots, new(_end - 2L * _count, _count));
        for (int start = 0, end; TOrder.BreaksTies && start < slots.Length; start = end)
        {
            for (end = start + 1; end < slots.Length && slots[end].Key == slots[start].Key;)
                end++;
            if (end - start > 1)
                slots[start..end].Sort(CompareLabels);
        }

        foreach (var slot in slots)
            _writer.Write((byte*)slot.Record, LabelFormat<TOrder>.SizeOf((byte*)slot.Record));
        _writer.Flush();
        _runs.EndRun();
        _next = _start;
        _count = 0;
    }

    private static int CompareLabels(Slot left, Slot right) =>
        LabelFormat<TOrder>.BreakTie((byte*)left.Record, (byte*)right.Record) is var order && order != 0
            ? order
            : left.Record.CompareTo(right.Record);

    private readonly record struct Slot(ulong Key, nint Record) : IKeyed;
}
