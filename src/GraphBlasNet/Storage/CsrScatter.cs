using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>Stable counting sorts of entries, on threads. Their results keep any repeated entries.</summary>
internal static class CsrScatter
{
    // How far ahead a transpose asks for the counter that it will need, and at half of that for the place that the counter names.
    private const int Ahead = 32;

    /// <summary>Groups entries by row, in the order given.</summary>
    public static Csr<T> Group<T>(
        int rowCount, int columnCount, ReadOnlyMemory<int> rows, ReadOnlyMemory<int> columns, ReadOnlyMemory<T> values)
        where T : unmanaged
    {
        var parts = PartsFor(rows.Length, rowCount);
        var isIso = values.Length == 1;
        Range Share(int part) => Workers.Share(rows.Length, part, parts) is var (start, end) ? start..end : default;
        var (offsets, cursors) = PlanRows(rowCount, parts, part => rows[Share(part)]);
        var grouped = Buffers.New<int>(rows.Length);
        var moved = isIso ? values.ToArray() : Buffers.New<T>(rows.Length);
        Workers.For(parts, part => ScatterTuples(
            rows.Span[Share(part)], columns.Span[Share(part)], isIso ? default : values.Span[Share(part)], cursors[part], grouped,
            moved));
        return new(columnCount, offsets, grouped, moved);
    }

    /// <summary>The transpose, whose rows come out sorted even if the source's are not.</summary>
    public static Csr<T> Transpose<T>(CsrPattern source, T[] values)
        where T : unmanaged
    {
        var parts = PartsFor(source.Count, source.ColumnCount);
        var isIso = values.Length == 1;
        var (offsets, cursors) = PlanRows(source.ColumnCount, parts, part =>
            source.Columns.AsMemory(
                source.Offsets[source.SplitRow(part, parts)]..source.Offsets[source.SplitRow(part + 1, parts)]));
        var rows = Buffers.New<int>(source.Count);
        var moved = isIso ? values : Buffers.New<T>(source.Count);
        Workers.For(parts, part => ScatterRows(
            source, isIso ? [] : values, source.SplitRow(part, parts), source.SplitRow(part + 1, parts), cursors[part], rows,
            moved));
        return new(source.RowCount, offsets, rows, moved);
    }

    /// <summary>Each part has a counter for every row, which must not outweigh its share of the entries.</summary>
    public static int PartsFor(int entries, int rows) =>
        Math.Min(Workers.PartsFor(entries, perThread: 1), entries / (rows + 1) + 1);

    /// <summary>The offsets of the result, and for each part where its first entry of each row goes.</summary>
    private static (int[] Offsets, int[][] Cursors) PlanRows(int rowCount, int parts, Func<int, ReadOnlyMemory<int>> rowsOf)
    {
        var cursors = new int[parts][];
        Workers.For(parts, part => cursors[part] = CountRows(rowsOf(part).Span, rowCount));
        return (Accumulate(cursors, rowCount), cursors);
    }

    [MethodImpl(Compile.Optimized)]
    private static int[] CountRows(ReadOnlySpan<int> rows, int rowCount)
    {
        var counts = Buffers.New<int>(rowCount);
        Array.Clear(counts);
        foreach (var row in rows)
            counts[row]++;
        return counts;
    }

    /// <summary>
    /// Turns each part's counts into where its first entry of each row goes, and returns where each row starts.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public static int[] Accumulate(int[][] counts, int rowCount)
    {
        var offsets = Buffers.New<int>(rowCount + 1);
        var total = 0;
        for (var row = 0; row < rowCount; row++)
        {
            offsets[row] = total;
            foreach (var part in counts)
                (part[row], total) = (total, total + part[row]);
        }

        offsets[rowCount] = total;
        return offsets;
    }

    [MethodImpl(Compile.Optimized)]
    private static void ScatterTuples<T>(
        ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<T> values, int[] cursors, int[] grouped, T[] moved)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            var place = cursors[rows[i]]++;
            grouped[place] = columns[i];
            if (!values.IsEmpty)
                moved[place] = values[i];
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static void ScatterRows<T>(
        CsrPattern source, T[] values, int firstRow, int endRow, int[] cursors, int[] rows, T[] moved)
    {
        var offsets = source.Offsets;
        var columns = source.Columns;
        for (var row = firstRow; row < endRow; row++)
        {
            for (int entry = offsets[row], end = offsets[row + 1]; entry < end; entry++)
            {
                if (entry < columns.Length - Ahead)
                {
                    Prefetch.Element(cursors, columns[entry + Ahead]);
                    Prefetch.Element(rows, cursors[columns[entry + Ahead / 2]]);
                    if (values.Length > 0)
                        Prefetch.Element(moved, cursors[columns[entry + Ahead / 2]]);
                }

                var place = cursors[columns[entry]]++;
                rows[place] = row;
                if (values.Length > 0)
                    moved[place] = values[entry];
            }
        }
    }
}
