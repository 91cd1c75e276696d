using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Stable counting sorts of entries, on threads. Their results keep any repeated entries.</summary>
internal static class CsrScatter
{
    // How far ahead a scatter asks for the counter that it will need, and at half of that for the place that the counter names.
    private const int Ahead = 32;

    /// <summary>Receives some entries. There are no values if one serves for all.</summary>
    public delegate void EntrySink<T>(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<T> values);

    /// <summary>Gives one part of the entries to a sink, in order. It is asked twice, and only the last time needs more than the rows.</summary>
    public delegate void EntrySource<T>(int part, int parts, bool isLast, EntrySink<T> take);

    /// <summary>Groups entries by row, in the order given.</summary>
    public static Csr<T> Group<T>(int rowCount, int columnCount, ReadOnlyMemory<int> rows, ReadOnlyMemory<int> columns, ReadOnlyMemory<T> values)
        where T : unmanaged => Group<T>(rowCount, columnCount, rows.Length, values.Length == 1 ? values.Span[0] : null, (part, parts, _, take) =>
    {
        var (start, end) = Workers.Share(rows.Length, part, parts);
        take(rows.Span[start..end], columns.Span[start..end], values.Length == 1 ? default : values.Span[start..end]);
    });

    /// <summary>Groups entries that lie in many pieces.</summary>
    public static Csr<T> Group<T>(int rowCount, int columnCount, int entryCount, T? isoValue, EntrySource<T> entries)
        where T : unmanaged
    {
        var cursors = new int[PartsFor(entryCount, rowCount)][];
        Workers.For(cursors.Length, part =>
        {
            var counts = cursors[part] = Zeros(rowCount);
            entries(part, cursors.Length, isLast: false, (rows, _, _) => CountRows(rows, counts));
        });
        var offsets = Accumulate(cursors, rowCount);
        var (grouped, moved) = (Buffers.New<int>(entryCount), isoValue is { } value ? [value] : Buffers.New<T>(entryCount));
        Workers.For(cursors.Length, part =>
            entries(part, cursors.Length, isLast: true, (rows, columns, values) => ScatterTuples(rows, columns, values, cursors[part], grouped, moved)));
        return new(columnCount, offsets, grouped, moved);
    }

    /// <summary>The transpose, whose rows come out sorted even if the source's are not.</summary>
    public static Csr<T> Transpose<T>(CsrPattern source, T[] values)
        where T : unmanaged
    {
        var parts = PartsFor(source.Count, source.ColumnCount);
        var isIso = values.Length == 1;
        var (offsets, cursors) = PlanRows(source.ColumnCount, parts, part =>
            source.Columns.AsMemory(source.Offsets[source.SplitRow(part, parts)]..source.Offsets[source.SplitRow(part + 1, parts)]));
        var (rows, moved) = (Buffers.New<int>(source.Count), isIso ? values : Buffers.New<T>(source.Count));
        Workers.For(parts, part => ScatterRows(
            source, isIso ? [] : values, source.SplitRow(part, parts), source.SplitRow(part + 1, parts), cursors[part], rows, moved));
        return new(source.RowCount, offsets, rows, moved);
    }

    // Each part has a counter for every row, which must not outweigh its share of the entries.
    private static int PartsFor(int entries, int rows) => Math.Min(Workers.PartsFor(entries, perThread: 1), entries / (rows + 1) + 1);

    /// <summary>The offsets of the result, and for each part where its first entry of each row goes.</summary>
    private static (int[] Offsets, int[][] Cursors) PlanRows(int rowCount, int parts, Func<int, ReadOnlyMemory<int>> rowsOf)
    {
        var cursors = new int[parts][];
        Workers.For(parts, part => CountRows(rowsOf(part).Span, cursors[part] = Zeros(rowCount)));
        return (Accumulate(cursors, rowCount), cursors);
    }

    private static int[] Zeros(int length)
    {
        var counts = Buffers.New<int>(length);
        Array.Clear(counts);
        return counts;
    }

    [MethodImpl(Hot.Kernel)]
    private static void CountRows(ReadOnlySpan<int> rows, int[] counts)
    {
        foreach (var row in rows)
            counts[row]++;
    }

    [MethodImpl(Hot.Inline)]
    private static unsafe void Prefetch<T>(ReadOnlySpan<int> rows, int entry, int[] cursors, int[] indices, T[] values, bool hasValues)
    {
        if (!Sse.IsSupported || entry + Ahead >= rows.Length)
            return;
        Sse.Prefetch0(Unsafe.AsPointer(ref cursors[rows[entry + Ahead]]));
        var place = cursors[rows[entry + Ahead / 2]];
        Sse.Prefetch0(Unsafe.AsPointer(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(indices), place)));
        if (hasValues)
            Sse.Prefetch0(Unsafe.AsPointer(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(values), place)));
    }

    [MethodImpl(Hot.Kernel)]
    private static int[] Accumulate(int[][] counts, int rowCount)
    {
        var (offsets, total) = (Buffers.New<int>(rowCount + 1), 0);
        for (var row = 0; row < rowCount; row++)
        {
            offsets[row] = total;
            foreach (var part in counts)
                (part[row], total) = (total, total + part[row]);
        }

        offsets[rowCount] = total;
        return offsets;
    }

    [MethodImpl(Hot.Kernel)]
    private static void ScatterTuples<T>(
        ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<T> values, int[] cursors, int[] grouped, T[] moved)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            Prefetch(rows, i, cursors, grouped, moved, !values.IsEmpty);
            var place = cursors[rows[i]]++;
            grouped[place] = columns[i];
            if (!values.IsEmpty)
                moved[place] = values[i];
        }
    }

    [MethodImpl(Hot.Kernel)]
    private static void ScatterRows<T>(CsrPattern source, T[] values, int firstRow, int endRow, int[] cursors, int[] rows, T[] moved)
    {
        var (offsets, columns) = (source.Offsets, source.Columns);
        for (var row = firstRow; row < endRow; row++)
        {
            for (int entry = offsets[row], end = offsets[row + 1]; entry < end; entry++)
            {
                Prefetch(columns, entry, cursors, rows, moved, values.Length > 0);
                var place = cursors[columns[entry]]++;
                rows[place] = row;
                if (values.Length > 0)
                    moved[place] = values[entry];
            }
        }
    }
}
