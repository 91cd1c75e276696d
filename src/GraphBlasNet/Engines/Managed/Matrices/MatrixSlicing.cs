using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Keeps or drops one run of columns in each row. Rows are sorted, so a search finds the run and the rest is copying.
/// </summary>
internal static class MatrixSlicing
{
    /// <summary>A triangle, a diagonal, or all but a diagonal.</summary>
    public static Csr<T> ByPlace<T>(Csr<T> matrix, SelectorKind kind, long offset)
        where T : unmanaged
    {
        var run = new Run(
            kind == SelectorKind.LowerTriangle ? -Limits.MaxDimension * 2 : offset,
            kind == SelectorKind.UpperTriangle ? Limits.MaxDimension * 2 : offset + 1,
            Slope: 1, IsDropped: kind == SelectorKind.OffDiagonal);
        var sliced = Slice(matrix, run, matrix.ColumnCount);
        return run.IsDropped && offset == 0 && matrix.IsKnownSymmetric ? sliced.MarkSymmetric() : sliced;
    }

    /// <summary>Consecutive columns, numbered from 0.</summary>
    public static Csr<T> Columns<T>(Csr<T> matrix, int start, int count)
        where T : unmanaged => Slice(matrix, new(start, (long)start + count, Slope: 0, IsDropped: false), count);

    /// <summary>Turns the rows' lengths, and one spare place, into their offsets, and returns the total.</summary>
    [MethodImpl(Compile.Optimized)]
    public static int Accumulate(int[] lengths)
    {
        var total = 0L;
        for (var row = 0; row < lengths.Length - 1; row++)
            (lengths[row], total) = ((int)total, total + lengths[row]);
        Limits.RequireArray<int>(total, "The submatrix");
        return lengths[^1] = (int)total;
    }

    private static Csr<T> Slice<T>(Csr<T> matrix, Run run, int columnCount)
        where T : unmanaged
    {
        var source = matrix.Pattern;
        var parts = Workers.PartsFor((long)matrix.Count + matrix.RowCount);
        var offsets = Buffers.New<int>(matrix.RowCount + 1);
        var starts = Buffers.Rent<int>(matrix.RowCount);
        Workers.For(
            parts, part => Measure(source, run, source.SplitRow(part, parts), source.SplitRow(part + 1, parts), starts, offsets));
        var count = Accumulate(offsets);
        var sliced = matrix;
        if (count < matrix.Count || columnCount != matrix.ColumnCount)
        {
            sliced = new(columnCount, offsets, Buffers.New<int>(count), matrix.IsIso ? matrix.Values : Buffers.New<T>(count));
            Workers.For(
                parts, part => Copy(matrix, run, source.SplitRow(part, parts), source.SplitRow(part + 1, parts), starts, sliced));
        }

        Buffers.Return(ref starts);
        return sliced;
    }

    [MethodImpl(Compile.Optimized)]
    private static void Measure(CsrPattern source, Run run, int firstRow, int endRow, int[] starts, int[] lengths)
    {
        for (var row = firstRow; row < endRow; row++)
        {
            var columns = source.Row(row);
            var low = run.Low + (long)run.Slope * row;
            var high = run.High + (long)run.Slope * row;
            var start = starts[row] = low <= 0 ? 0 : SortedLists.LowerBound(columns, low);
            var end = high >= source.ColumnCount ? columns.Length
                : high == low + 1 ? start + (start < columns.Length && columns[start] == low ? 1 : 0)
                : SortedLists.LowerBound(columns, high, start);
            lengths[row] = run.IsDropped ? columns.Length - (end - start) : end - start;
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static void Copy<T>(Csr<T> source, Run run, int firstRow, int endRow, int[] starts, Csr<T> target)
        where T : unmanaged
    {
        for (var row = firstRow; row < endRow; row++)
        {
            var from = source.Offsets[row];
            var to = target.Offsets[row];
            var length = target.Pattern.RowLength(row);
            if (run.IsDropped)
            {
                var after = length - starts[row];
                CopyEntries(source, from, target, to, starts[row]);
                CopyEntries(source, source.Offsets[row + 1] - after, target, to + starts[row], after);
            }
            else
            {
                CopyEntries(source, from + starts[row], target, to, length);
            }
        }

        if (run is { Slope: 0, Low: > 0 })
        {
            foreach (ref var column in target.Columns.AsSpan(target.Offsets[firstRow]..target.Offsets[endRow]))
                column -= (int)run.Low;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void CopyEntries<T>(Csr<T> source, int from, Csr<T> target, int to, int count)
        where T : unmanaged
    {
        source.Columns.AsSpan(from, count).CopyTo(target.Columns.AsSpan(to));
        if (!source.IsIso)
            source.Values.AsSpan(from, count).CopyTo(target.Values.AsSpan(to));
    }

    /// <summary>The columns from <c>Low</c> up to <c>High</c>, both moved right by <c>Slope</c> in each row.</summary>
    private readonly record struct Run(long Low, long High, int Slope, bool IsDropped);
}
