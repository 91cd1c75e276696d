using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// A submatrix whose columns are a list without repeats. Each row is read once, renumbered and put in order where it lies:
/// a short one by counting the smaller columns in vector lanes, a long one through a bitmap.
/// </summary>
internal sealed unsafe class ColumnRenumbering<T>(Csr<T> source, Indices rows, int[] newColumnOf, bool keepsOrder, Csr<T> result)
    where T : unmanaged
{
    private const int Dropped = -1;
    private const int LongestCounted = 128;
    private const int Lookahead = 4;

    private readonly ulong[] _bits = ZeroedBits.Rent(result.ColumnCount);
    private readonly ulong[] _summary = ZeroedBits.Rent(result.ColumnCount);
    private T[] _spread = source.IsIso ? [] : Buffers.Rent<T>(Math.Max(result.ColumnCount, LongestCounted));

    /// <summary>The submatrix, or null if a column is wanted twice.</summary>
    public static Csr<T>? TryExtract(Csr<T> source, Indices rows, long[] columns)
    {
        if (Invert(columns, source.ColumnCount, out var keepsOrder) is not { } newColumnOf)
            return null;
        var offsets = Buffers.New<int>((int)rows.Count + 1);
        var parts = Workers.PartsFor(rows.Count * (1 + source.Count / (source.RowCount + 1L)), perThread: 32);
        var next = -1;
        Workers.For(parts, part => Measure(
            source.Pattern, rows, Workers.Share((int)rows.Count, part, parts),
            columns.Length == source.ColumnCount ? null : newColumnOf, offsets));
        var count = MatrixSlicing.Accumulate(offsets);
        var result = new Csr<T>(
            columns.Length, offsets, Buffers.New<int>(count), source.IsIso ? source.Values : Buffers.New<T>(count));
        Workers.For(Math.Min(parts, Workers.Count), _ =>
        {
            var kernel = new ColumnRenumbering<T>(source, rows, newColumnOf, keepsOrder, result);
            for (int part; (part = Interlocked.Increment(ref next)) < parts;)
                kernel.Fill(result.Pattern.SplitRow(part, parts), result.Pattern.SplitRow(part + 1, parts));
            kernel.Finish();
        });
        return source.IsKnownSymmetric && rows.List is { } list && list.AsSpan().SequenceEqual(columns)
            ? result.MarkSymmetric()
            : result;
    }

    [MethodImpl(Compile.Optimized)]
    private static int[]? Invert(long[] columns, int columnCount, out bool ascends)
    {
        var positions = Buffers.New<int>(columnCount);
        Array.Fill(positions, Dropped);
        ascends = true;
        for (var position = 0; position < columns.Length; position++)
        {
            if (positions[columns[position]] != Dropped)
                return null;
            positions[columns[position]] = position;
            ascends &= position == 0 || columns[position - 1] < columns[position];
        }

        return positions;
    }

    [MethodImpl(Compile.Optimized)]
    private static void Measure(CsrPattern source, Indices rows, (int Start, int End) share, int[]? newColumnOf, int[] lengths)
    {
        for (var row = share.Start; row < share.End; row++)
        {
            var columns = source.Row((int)rows[row]);
            var length = columns.Length;
            foreach (var column in newColumnOf is null ? default : columns)
                length -= newColumnOf![column] == Dropped ? 1 : 0;
            lengths[row] = length;
        }
    }

    private void Finish()
    {
        ZeroedBits.Return(_bits);
        ZeroedBits.Return(_summary);
        Buffers.Return(ref _spread);
    }

    [MethodImpl(Compile.Optimized)]
    private void Fill(int firstRow, int endRow)
    {
        var scratch = stackalloc int[2 * (LongestCounted + Vector<int>.Count)];
        fixed (int* oldColumns = source.Columns, renumbered = newColumnOf, allColumns = result.Columns)
        fixed (T* oldValues = source.Values, allValues = result.Values)
        {
            for (var row = firstRow; row < endRow; row++)
            {
                var entry = source.Offsets[rows[row]];
                var length = result.Pattern.RowLength(row);
                if (row + Lookahead < endRow)
                    Prefetch.Line(oldColumns + source.Offsets[rows[row + Lookahead]]);
                var columns = allColumns + result.Offsets[row];
                var values = source.IsIso ? null : allValues + result.Offsets[row];
                for (var kept = 0; kept < length; entry++)
                {
                    if (renumbered[oldColumns[entry]] is var column && column == Dropped)
                        continue;
                    if (values != null)
                        values[kept] = oldValues[entry];
                    columns[kept++] = column;
                }

                if (keepsOrder || length < 2)
                    continue;
                if (length <= LongestCounted)
                    SortByCounting(columns, values, length, scratch);
                else if (length >= result.ColumnCount >> 16)
                    SortByBits(columns, values, length);
                else if (values == null)
                    new Span<int>(columns, length).Sort();
                else
                    new Span<int>(columns, length).Sort(new Span<T>(values, length));
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void SortByCounting(int* columns, T* values, int length, int* keys)
    {
        var places = keys + LongestCounted + Vector<int>.Count;
        for (var i = 0; i < length; i++)
            keys[i] = columns[i];
        for (var start = 0; start < length; start += Vector<int>.Count)
        {
            var lanes = Vector.Load(keys + start);
            var smaller = Vector<int>.Zero;
            for (var i = 0; i < length; i++)
                smaller -= (new Vector<int>(keys[i]) - lanes) >> 31;
            smaller.Store(places + start);
        }

        for (var i = 0; i < length; i++)
            columns[places[i]] = keys[i];
        if (values == null)
            return;
        new Span<T>(values, length).CopyTo(_spread);
        for (var i = 0; i < length; i++)
            values[places[i]] = _spread[i];
    }

    [MethodImpl(Compile.Optimized)]
    private void SortByBits(int* columns, T* values, int length)
    {
        fixed (ulong* bits = _bits, summary = _summary)
        {
            for (var i = 0; i < length; i++)
            {
                var column = columns[i];
                bits[column >> 6] |= 1UL << column;
                summary[column >> 12] |= 1UL << (column >> 6);
                if (values != null)
                    _spread[column] = values[i];
            }

            for (int region = 0, next = 0; next < length; summary[region++] = 0)
            {
                for (var words = summary[region]; words != 0; words &= words - 1)
                {
                    var word = (region << 6) + BitOperations.TrailingZeroCount(words);
                    for (var set = bits[word]; set != 0; set &= set - 1)
                        columns[next++] = (word << 6) + BitOperations.TrailingZeroCount(set);
                    bits[word] = 0;
                }
            }
        }

        for (var i = 0; values != null && i < length; i++)
            values[i] = _spread[columns[i]];
    }
}
