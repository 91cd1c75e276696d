namespace GraphBlasNet.Engines.Managed;

/// <summary>Submatrices. Columns are taken as rows of the transpose, which leaves them sorted whatever their order.</summary>
internal static class MatrixExtraction
{
    public static MatrixStore<T> Extract<T>(MatrixStore<T> matrix, (Indices Rows, Indices Columns) places)
        where T : unmanaged
    {
        var rows = TakeRows(matrix, places.Rows);
        if (places.Columns.IsWhole(matrix.Columns.Length))
            return rows;
        var columns = TakeRows(rows.Transpose, places.Columns);
        return new(columns.Columns, columns.Rows, CsrScatter.Transpose(columns.Csr.Pattern, columns.Csr.Values));
    }

    private static MatrixStore<T> TakeRows<T>(MatrixStore<T> matrix, Indices wanted)
        where T : unmanaged
    {
        if (wanted.IsWhole(matrix.Rows.Length))
            return matrix;
        var (axis, sources) = Locate(matrix.Rows, wanted);
        var (csr, offsets, count) = (matrix.Csr, new int[sources.Length + 1], 0L);
        for (var row = 0; row < sources.Length; row++)
            offsets[row + 1] = (int)(count += sources[row] < 0 ? 0 : csr.Pattern.RowLength(sources[row]));
        Limits.RequireArray<(int, T)>(count, "The submatrix");
        var taken = new CsrPattern(csr.ColumnCount, offsets, Buffers.New<int>((int)count));
        var (values, parts) = (csr.IsIso ? csr.Values : Buffers.New<T>((int)count), Workers.PartsFor(count));
        Workers.For(parts, part =>
        {
            for (int row = taken.SplitRow(part, parts), end = taken.SplitRow(part + 1, parts); row < end; row++)
            {
                if (sources[row] < 0)
                    continue;
                csr.Pattern.Row(sources[row]).CopyTo(taken.Columns.AsSpan(offsets[row]));
                if (!csr.IsIso)
                    Array.Copy(csr.Values, csr.Offsets[sources[row]], values, offsets[row], taken.RowLength(row));
            }
        });
        return new(axis, matrix.Columns, new(taken, values));
    }

    /// <summary>The result's axis, and for each of its positions the source's, which is negative if it has none.</summary>
    private static (Axis Axis, int[] Sources) Locate(Axis source, Indices wanted)
    {
        if (wanted.List is not null)
            return (new(wanted.Count), source.FindAll(wanted.List));
        if (source.Ids is null)
            return (new(wanted.Count), [.. Enumerable.Range((int)wanted.Start, (int)wanted.Count)]);
        var inRange = wanted.Membership();
        long[] kept = [.. source.Ids.Where(inRange)];
        return (new(wanted.Count, Array.ConvertAll(kept, id => id - wanted.Start)), source.FindAll(kept));
    }
}
