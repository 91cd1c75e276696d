using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// sums |= left · right on packed bits, by the method of Arlazarov, Dinic, Kronrod and Faradzev (1970): tabulate every union of
/// a few rows of the right operand, then let a few bits of the left one pick a union in one step.
/// </summary>
/// <remarks>
/// A job takes a stripe one cache line wide. Twelve tables, for 6, 6, 5, 5, 5 and 5 bits of each half, serve a whole word of the
/// left operand in one pass. Together they take 32 KB and stay in the first-level cache, where the usual 8-bit tables would not.
/// </remarks>
internal readonly unsafe struct FourRussians(Block<ulong> left, Block<ulong> right, Block<ulong> sums) : IVectorKernel<ulong>
{
    /// <summary>The words in a cache line. The rows of the right operand and of the sums are whole lines.</summary>
    public const int Line = Processor.LineWords;

    private const int HalfTables = 256 * Line;
    private const int MostRows = 4096;

    public void Run<TVector, TLanes>()
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        using var byWord = new Scratch<ulong>((long)left.Rows * left.Columns);
        var source = left;
        var depth = right;
        var target = sums;
        var words = new Block<ulong>(byWord.Start, left.Columns, left.Rows, left.Rows);
        var parts = Workers.PartsFor((long)left.Rows * left.Columns);
        Workers.For(parts, part => TransposeWords(source, words, Workers.Share(source.Rows, part, parts)));

        // Taller bands share each set of tables among more rows; shorter ones give every thread a job.
        var stripes = sums.Columns / Line;
        var bands = Math.Max((sums.Rows - 1) / MostRows + 1, Math.Min(2 * Workers.Count / stripes, sums.Rows / 512));
        Workers.For(stripes * bands, part =>
        {
            var (start, end) = Workers.Share(target.Rows, part / stripes, bands);
            var column = part % stripes * Line;
            MultiplyStripe<TVector, TLanes>(
                words.Slice(0, start, words.Rows, end - start), depth.Slice(0, column, depth.Rows, Line),
                target.Slice(start, column, end - start, Line));
        });
    }

    [MethodImpl(Compile.Optimized)]
    private static void TransposeWords(Block<ulong> source, Block<ulong> target, (int Start, int End) rows)
    {
        for (var first = rows.Start; first < rows.End; first += Line)
        {
            var count = Math.Min(Line, rows.End - first);
            for (var word = 0; word < source.Columns; word++)
            {
                ulong* from = source.At(first, word);
                ulong* to = target.At(word, first);
                for (var i = 0; i < count; i++, from += source.RowStride)
                    to[i] = *from;
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static void MultiplyStripe<TVector, TLanes>(Block<ulong> words, Block<ulong> right, Block<ulong> sums)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        using var scratch = new Scratch<ulong>(2 * HalfTables + (64 + sums.Rows) * Line);
        ulong* tables = scratch.Start;
        ulong* rows = tables + 2 * HalfTables;
        ulong* lines = rows + 64 * Line;
        CopyLines<TVector, TLanes>(sums.Start, sums.RowStride, lines, Line, sums.Rows);
        for (var word = 0; word < words.Rows; word++)
        {
            var first = words.Row(word).IndexOfAnyExcept(0UL);
            if (first < 0)
                continue;
            var count = Math.Min(64, right.Rows - 64 * word);
            CopyLines<TVector, TLanes>(right.At(64 * word), right.RowStride, rows, Line, count);
            new Span<ulong>(rows + count * Line, (64 - count) * Line).Clear();
            if (!new Span<ulong>(rows, count * Line).ContainsAnyExcept(0UL))
                continue;
            Tabulate<TVector, TLanes>(rows, tables);
            LookUp<TVector, TLanes>(
                words.At(word, first), words.Row(word).LastIndexOfAnyExcept(0UL) + 1 - first, tables, lines + first * Line);
        }

        CopyLines<TVector, TLanes>(lines, Line, sums.Start, sums.RowStride, sums.Rows);
    }

    [MethodImpl(Compile.Inline)]
    private static void CopyLines<TVector, TLanes>(ulong* source, nint sourceStride, ulong* target, nint targetStride, int count)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        for (; count > 0; count--, source += sourceStride, target += targetStride)
        {
            for (var i = 0; i < Line; i += TLanes.Count)
                TLanes.Store(TLanes.Load(source + i), target + i);
        }
    }

    /// <summary>Each row doubles its table: the unions without it, then the same with it.</summary>
    [MethodImpl(Compile.Optimized)]
    private static void Tabulate<TVector, TLanes>(ulong* row, ulong* table)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        foreach (var bits in (ReadOnlySpan<byte>)[6, 6, 5, 5, 5, 5, 6, 6, 5, 5, 5, 5])
        {
            new Span<ulong>(table, Line).Clear();
            for (var filled = Line; filled < Line << bits; filled *= 2, row += Line)
            {
                for (var i = 0; i < filled; i += TLanes.Count)
                    TLanes.Store(TLanes.Or(TLanes.Load(table + i), TLanes.Load(row + (i & (Line - 1)))), table + filled + i);
            }

            table += Line << bits;
        }
    }

    [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
    private static void LookUp<TVector, TLanes>(ulong* words, int count, ulong* tables, ulong* line)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        for (var end = words + count; words < end; words++, line += Line)
        {
            AddUnions<TVector, TLanes>(*words, (byte*)tables, line, 0);
            if (TLanes.Count <= 4)
                AddUnions<TVector, TLanes>(*words, (byte*)tables, line, 4);
            if (TLanes.Count <= 2)
            {
                AddUnions<TVector, TLanes>(*words, (byte*)tables, line, 2);
                AddUnions<TVector, TLanes>(*words, (byte*)tables, line, 6);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void AddUnions<TVector, TLanes>(ulong word, byte* tables, ulong* line, int lane)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        var low = Unions<TVector, TLanes>(TLanes.Load(line + lane), (uint)word, tables, lane * sizeof(ulong));
        TLanes.Store(Unions<TVector, TLanes>(low, (uint)(word >> 32), tables, (HalfTables + lane) * sizeof(ulong)), line + lane);
    }

    /// <summary>A rotation and a mask turn each group of bits into the byte offset of its line.</summary>
    [MethodImpl(Compile.Inline)]
    private static TVector Unions<TVector, TLanes>(TVector sum, uint bits, byte* tables, int offset)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        var a = TLanes.Load((ulong*)(tables + (BitOperations.RotateLeft(bits, 6) & 0xFC0) + offset));
        var b = TLanes.Load((ulong*)(tables + (bits & 0xFC0) + (offset + 4096)));
        var c = TLanes.Load((ulong*)(tables + (BitOperations.RotateRight(bits, 6) & 0x7C0) + (offset + 8192)));
        var d = TLanes.Load((ulong*)(tables + (BitOperations.RotateRight(bits, 11) & 0x7C0) + (offset + 10240)));
        var e = TLanes.Load((ulong*)(tables + (BitOperations.RotateRight(bits, 16) & 0x7C0) + (offset + 12288)));
        var f = TLanes.Load((ulong*)(tables + (BitOperations.RotateRight(bits, 21) & 0x7C0) + (offset + 14336)));
        return TLanes.Or(TLanes.Or(TLanes.Or(sum, a), TLanes.Or(b, c)), TLanes.Or(TLanes.Or(d, e), f));
    }
}
