using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>Builds compressed rows from entries in any order.</summary>
internal static class MatrixBuilder
{
    /// <summary>Checks the entries and builds from them. There is a value for each, or one for all.</summary>
    public static MatrixStore<T> FromTuples<T>(
        long rowCount, long columnCount, long[] rows, long[] columns, T[] values, Op<T>? duplicates)
        where T : unmanaged
    {
        if (rows.Length != columns.Length || (values.Length != rows.Length && values.Length != 1))
            throw new ArgumentException(
                $"There are {rows.Length} rows, {columns.Length} columns and {values.Length} values; "
                + $"each entry needs one of each.");
        for (var i = 0; i < rows.Length; i++)
        {
            Require.Index(rows[i], rowCount, nameof(rows));
            Require.Index(columns[i], columnCount, nameof(columns));
        }

        var rowAxis = Axis.Covering(rowCount, rows);
        var columnAxis = Axis.Covering(columnCount, columns);
        var sorted = Sort<T>(
            rowAxis.StoredCount, columnAxis.StoredCount, rowAxis.FindAll(rows), columnAxis.FindAll(columns), values);
        if (FindDuplicate(sorted.Pattern) is not var (row, column))
            return new(rowAxis, columnAxis, sorted);
        return new(rowAxis, columnAxis, Merge(sorted, duplicates ?? throw new ArgumentException(
            $"The entry at ({rowAxis[row]}, {columnAxis[column]}) is given more than once. "
            + $"Pass an operator to merge duplicates.")));
    }

    /// <summary>Builds from entries known to be in range.</summary>
    public static Csr<T> Build<T>(
        int rowCount, int columnCount, ReadOnlyMemory<int> rows, ReadOnlyMemory<int> columns, ReadOnlyMemory<T> values,
        Op<T> duplicates)
        where T : unmanaged
    {
        var sorted = Sort(rowCount, columnCount, rows, columns, values);
        return FindDuplicate(sorted.Pattern) is null ? sorted : Merge(sorted, duplicates);
    }

    /// <summary>
    /// Sorts by row and column, leaving repeated entries side by side in the order given. No kernel may see those.
    /// </summary>
    public static Csr<T> Sort<T>(
        int rowCount, int columnCount, ReadOnlyMemory<int> rows, ReadOnlyMemory<int> columns, ReadOnlyMemory<T> values)
        where T : unmanaged
    {
        if (IsSorted(rows.Span, columns.Span) || IsSorted(columns.Span, rows.Span))
            return CsrScatter.Group(rowCount, columnCount, rows, columns, values);
        return BucketSort<T>.Sort(
            rowCount, columnCount, rows.Length, values.Length == 1 ? values.Span[0] : null, (part, parts, _, take) =>
        {
            var (start, end) = Workers.Share(rows.Length, part, parts);
            take(rows.Span[start..end], columns.Span[start..end], values.Length == 1 ? default : values.Span[start..end]);
        });
    }

    [MethodImpl(Compile.Optimized)]
    public static (int Row, int Column)? FindDuplicate(CsrPattern sorted)
    {
        for (var row = 0; row < sorted.RowCount; row++)
        {
            var columns = sorted.Row(row);
            for (var i = 1; i < columns.Length; i++)
            {
                if (columns[i] == columns[i - 1])
                    return (row, columns[i]);
            }
        }

        return null;
    }

    /// <summary>Merges the repeated entries that <see cref="Sort"/> leaves.</summary>
    [MethodImpl(Compile.Optimized)]
    public static Csr<T> Merge<T>(Csr<T> sorted, Op<T> duplicates)
        where T : unmanaged
    {
        var source = sorted.Columns;
        var offsets = Buffers.New<int>(sorted.RowCount + 1);
        offsets[0] = 0;
        for (int row = 0, count = 0; row < sorted.RowCount; offsets[++row] = count)
        {
            for (int entry = sorted.Offsets[row], end = sorted.Offsets[row + 1], last = -1; entry < end; last = source[entry++])
                count += source[entry] != last ? 1 : 0;
        }

        var staysIso = sorted.IsIso && duplicates.Invoke(sorted.Values[0], sorted.Values[0]).Equals(sorted.Values[0]);
        var columns = Buffers.New<int>(offsets[^1]);
        var values = staysIso ? sorted.Values : Buffers.New<T>(offsets[^1]);
        for (int row = 0, place = -1; row < sorted.RowCount; row++)
        {
            for (int entry = sorted.Offsets[row], end = sorted.Offsets[row + 1], last = -1; entry < end; last = source[entry++])
            {
                var isNew = source[entry] != last;
                columns[place += isNew ? 1 : 0] = source[entry];
                if (!staysIso)
                    values[place] = isNew ? sorted.ValueAt(entry) : duplicates.Invoke(values[place], sorted.ValueAt(entry));
            }
        }

        return new(sorted.ColumnCount, offsets, columns, values);
    }

    /// <summary>Checks row offsets and turns them into the row of each entry.</summary>
    public static int[] ExpandOffsets(ReadOnlySpan<int> offsets, int entryCount)
    {
        if (offsets.IsEmpty || offsets[0] != 0 || offsets[^1] != entryCount)
            throw new ArgumentException($"Row offsets must start at 0 and end at the number of entries, {entryCount}.");
        var rows = Buffers.New<int>(entryCount);
        for (var row = 0; row + 1 < offsets.Length; row++)
        {
            if (offsets[row + 1] < offsets[row] || offsets[row + 1] > entryCount)
                throw new ArgumentException(
                    $"Row offsets must rise towards {entryCount}, but row {row} runs from {offsets[row]} to {offsets[row + 1]}.");
            rows.AsSpan(offsets[row]..offsets[row + 1]).Fill(row);
        }

        return rows;
    }

    public static MatrixStore<T> FromEntries<T>(
        long rowCount, long columnCount, IEnumerable<(long Row, long Column, T Value)> entries)
        where T : unmanaged
    {
        var rows = new List<long>();
        var columns = new List<long>();
        var values = new List<T>();
        foreach (var (row, column, value) in entries)
        {
            rows.Add(row);
            columns.Add(column);
            values.Add(value);
        }

        return FromTuples<T>(rowCount, columnCount, [.. rows], [.. columns], [.. values], null);
    }

    [MethodImpl(Compile.Optimized)]
    private static bool IsSorted(ReadOnlySpan<int> major, ReadOnlySpan<int> minor)
    {
        var last = 0L;
        for (var i = 0; i < major.Length; i++)
        {
            var key = (long)major[i] << 32 | (uint)minor[i];
            if (key < last)
                return false;
            last = key;
        }

        return true;
    }
}
