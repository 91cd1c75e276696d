using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// A pattern laid out for counting overlaps. Each row's head, as far as it is dense enough, becomes a bitmap that is compared
/// 512 columns at a time; its tail stays a list. With the hubs numbered first, the heads hold most of a skewed graph's work.
/// </summary>
internal sealed unsafe class PackedRows
{
    private const int BlockShift = 9;
    private const int BlockWords = 8;

    // Comparing a block costs about as much as probing this many listed columns.
    private const int BlockCost = 8;

    private static readonly ConditionalWeakTable<CsrPattern, PackedRows> Known = [];

    private readonly CsrPattern _pattern;
    private readonly Row[] _rows;
    private readonly ulong[] _storage;

    // The first block, on a cache line of the pinned storage.
    private readonly ulong* _blocks;

    private PackedRows(CsrPattern pattern)
    {
        _pattern = pattern;
        _rows = Buffers.New<Row>(pattern.RowCount);
        var parts = Workers.PartsFor(pattern.Count);
        var blocks = 0;
        Workers.For(parts, part => ChooseHeads(pattern.SplitRow(part, parts), pattern.SplitRow(part + 1, parts)));
        foreach (ref var row in _rows.AsSpan())
        {
            // Rows that would outgrow one array stay lists.
            if (blocks + row.BlockCount >= Array.MaxLength / BlockWords - 1)
                row = row with { BlockCount = 0, TailStart = row.FirstBlock };
            row.FirstBlock = blocks;
            blocks = blocks + row.BlockCount;
        }

        _storage = GC.AllocateUninitializedArray<ulong>((blocks + 1) * BlockWords, pinned: true);
        _blocks = (ulong*)(((nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_storage)) + 63) & -64);
        Buffers.AskForHugePages(_blocks, (long)blocks * BlockWords * sizeof(ulong));
        Workers.For(parts, part => FillHeads(pattern.SplitRow(part, parts), pattern.SplitRow(part + 1, parts)));
    }

    /// <summary>
    /// The packed form, kept as long as the pattern lives; null if there is none yet and this many probes would not repay it.
    /// </summary>
    public static PackedRows? For(CsrPattern pattern, long probes) =>
        Known.TryGetValue(pattern, out var packed) ? packed
        : probes > 4L * pattern.Count + 8L * pattern.RowCount ? Known.GetValue(pattern, static rows => new(rows)) : null;

    /// <summary>The length of a bit set that <see cref="CountOverlaps"/> may read.</summary>
    public static int PaddedBits(int columnCount) => (int)Math.Min(columnCount + (1L << BlockShift), int.MaxValue);

    /// <summary>
    /// For each wanted row, how many of its columns are among <paramref name="own"/>, whose bits are set in
    /// <paramref name="present"/>.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public void CountOverlaps(ReadOnlySpan<int> own, ulong* present, int* wanted, int count, int* wantedEnd, int* overlaps)
    {
        var blocks = _blocks;
        fixed (Row* rows = _rows)
        fixed (int* columns = _pattern.Columns)
        {
            for (var i = 0; i < count; i++)
            {
                if (wanted + i + 8 < wantedEnd)
                {
                    Prefetch.Line(rows + wanted[i + 8]);
                    var soon = rows + wanted[i + 4];
                    Prefetch.Line(columns + soon->TailStart);
                    Prefetch.Line(columns + soon->TailStart + 16);
                    Prefetch.Line(blocks + (long)soon->FirstBlock * BlockWords);
                    Prefetch.Line(blocks + (long)soon->FirstBlock * BlockWords + BlockWords);
                }

                var row = rows + wanted[i];
                overlaps[i] = CountCommonBits(present, blocks + (long)row->FirstBlock * BlockWords, row->BlockCount) +
                    SortedLists.CountCommon(own, present, columns + row->TailStart, row->TailEnd - row->TailStart);
            }
        }

        GC.KeepAlive(_storage);
    }

    [MethodImpl(Compile.Inline)]
    private static int CountCommonBits(ulong* left, ulong* right, int blockCount)
    {
        var end = right + (long)blockCount * BlockWords;

        if (AdvSimd.IsSupported)
            return CountCommonBitsOnArm(left, right, end);

        // On x64, .NET has no vector population count, so each half byte looks up its own in a table.
        if (Avx512BW.IsSupported)
        {
            var table = Vector512.Create(Vector128.Create((byte)0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
            var low = Vector512.Create((byte)15);
            var sums = Vector512<ulong>.Zero;
            for (; right < end; left += BlockWords, right += BlockWords)
            {
                var both = Vector512.Load(left) & Vector512.Load(right);
                var counts = Avx512BW.Shuffle(table, both.AsByte() & low) + Avx512BW.Shuffle(table, (both >>> 4).AsByte() & low);
                sums += Avx512BW.SumAbsoluteDifferences(counts, Vector512<byte>.Zero).AsUInt64();
            }

            return (int)Vector512.Sum(sums);
        }

        var sum = 0;
        for (; right < end; left += 4, right += 4)
        {
            sum += BitOperations.PopCount(left[0] & right[0]) + BitOperations.PopCount(left[1] & right[1]) +
                BitOperations.PopCount(left[2] & right[2]) + BitOperations.PopCount(left[3] & right[3]);
        }

        return sum;
    }

    /// <summary>Arm counts bits only in vector registers, a byte at a time. A block's counts are widened once.</summary>
    [MethodImpl(Compile.Inline)]
    private static int CountCommonBitsOnArm(ulong* left, ulong* right, ulong* end)
    {
        var sums = Vector128<uint>.Zero;
        for (; right < end; left += BlockWords, right += BlockWords)
        {
            var counts = Count(left, right) + Count(left + 2, right + 2)
                + Count(left + 4, right + 4) + Count(left + 6, right + 6);
            sums = AdvSimd.AddPairwiseWideningAndAdd(sums, AdvSimd.AddPairwiseWidening(counts));
        }

        return (int)Vector128.Sum(sums);

        [MethodImpl(Compile.Inline)]
        static Vector128<byte> Count(ulong* one, ulong* other) =>
            AdvSimd.PopCount((Vector128.Load(one) & Vector128.Load(other)).AsByte());
    }

    /// <summary>
    /// Ends each head where it saves most. Until the blocks are shared out, <see cref="Row.FirstBlock"/> holds the row's start.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private void ChooseHeads(int firstRow, int endRow)
    {
        var offsets = _pattern.Offsets;
        var columns = _pattern.Columns;
        for (var row = firstRow; row < endRow; row++)
        {
            var start = offsets[row];
            var end = offsets[row + 1];
            var tail = start;
            var saving = 0;
            for (var entry = start; entry < end && (columns[entry] >> BlockShift) * BlockCost < end - start; entry++)
            {
                if (entry + 1 - start - ((columns[entry] >> BlockShift) + 1) * BlockCost is var gain && gain > saving)
                {
                    tail = entry + 1;
                    saving = gain;
                }
            }

            _rows[row] = new(start, tail == start ? 0 : (columns[tail - 1] >> BlockShift) + 1, tail, end);
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void FillHeads(int firstRow, int endRow)
    {
        for (var index = firstRow; index < endRow; index++)
        {
            var row = _rows[index];
            var head = new Span<ulong>(_blocks + (long)row.FirstBlock * BlockWords, row.BlockCount * BlockWords);
            head.Clear();
            foreach (var column in _pattern.Columns.AsSpan(_pattern.Offsets[index]..row.TailStart))
                Bits.Set(head, column);
        }
    }

    private record struct Row(int FirstBlock, int BlockCount, int TailStart, int TailEnd);
}
