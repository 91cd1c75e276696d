namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Submatrices. Where no quicker way applies, columns are taken as rows of the transpose, which leaves them sorted.
/// </summary>
internal static class MatrixExtraction
{
    /// <summary>Looking up one cell costs about as much as renumbering this many columns.</summary>
    private const int ProbeCost = 16;

    public static MatrixStore<T> Extract<T>(MatrixStore<T> matrix, (Indices Rows, Indices Columns) places)
        where T : unmanaged
    {
        if (places.Columns.List is { } few && (Int128)places.Rows.Count * (few.Length + 1) * ProbeCost < matrix.Csr.ColumnCount)
            return new(Probe(matrix, places.Rows, few));
        if (places.Columns.List is { } list && matrix.Pattern.IsPlain
            && ColumnRenumbering<T>.TryExtract(matrix.Csr, places.Rows, list) is { } taken)
            return new(taken);
        var rows = TakeRows(matrix, places.Rows);
        if (places.Columns.IsWhole(matrix.Columns.Length))
            return rows;
        if (places.Columns.List is null && rows.Columns.Ids is null)
            return new(rows.Rows, new(places.Columns.Count),
                MatrixSlicing.Columns(rows.Csr, (int)places.Columns.Start, (int)places.Columns.Count));
        var columns = TakeRows(rows.Transpose, places.Columns);
        return new(columns.Columns, columns.Rows, CsrScatter.Transpose(columns.Csr.Pattern, columns.Csr.Values));
    }

    /// <summary>Looks up each cell of a small block, which costs nothing in proportion to the matrix.</summary>
    private static Csr<T> Probe<T>(MatrixStore<T> matrix, Indices rows, long[] columns)
        where T : unmanaged
    {
        var offsets = new int[rows.Count + 1];
        var found = new List<int>();
        var values = new List<T>();
        for (var row = 0; row < rows.Count; row++)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                if (!matrix.TryGet(rows[row], columns[column], out var value))
                    continue;
                found.Add(column);
                values.Add(value);
            }

            offsets[row + 1] = found.Count;
        }

        return new(columns.Length, offsets, [.. found], [.. values]);
    }

    private static MatrixStore<T> TakeRows<T>(MatrixStore<T> matrix, Indices wanted)
        where T : unmanaged
    {
        if (wanted.IsWhole(matrix.Rows.Length))
            return matrix;
        if (wanted.List is null && matrix.Rows.Ids is null)
            return new(new(wanted.Count), matrix.Columns, TakeBand(matrix.Csr, (int)wanted.Start, (int)wanted.Count));
        var (axis, sources) = Locate(matrix.Rows, wanted);
        var csr = matrix.Csr;
        var offsets = new int[sources.Length + 1];
        var count = 0L;
        for (var row = 0; row < sources.Length; row++)
            offsets[row + 1] = (int)(count += sources[row] < 0 ? 0 : csr.Pattern.RowLength(sources[row]));
        Limits.RequireArray<(int, T)>(count, "The submatrix");
        var taken = new CsrPattern(csr.ColumnCount, offsets, Buffers.New<int>((int)count));
        var values = csr.IsIso ? csr.Values : Buffers.New<T>((int)count);
        var parts = Workers.PartsFor(count);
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

    private static Csr<T> TakeBand<T>(Csr<T> matrix, int firstRow, int rowCount)
        where T : unmanaged
    {
        var offsets = matrix.Offsets[firstRow..(firstRow + rowCount + 1)];
        var start = matrix.Offsets[firstRow];
        foreach (ref var offset in offsets.AsSpan())
            offset -= start;
        var columns = Buffers.New<int>(offsets[^1]);
        var values = matrix.IsIso ? matrix.Values : Buffers.New<T>(offsets[^1]);
        var parts = Workers.PartsFor(columns.Length / 8, perThread: 1);
        Workers.For(parts, part =>
        {
            var (from, to) = Workers.Share(columns.Length, part, parts);
            Array.Copy(matrix.Columns, start + from, columns, from, to - from);
            if (!matrix.IsIso)
                Array.Copy(matrix.Values, start + from, values, from, to - from);
        });
        return new(matrix.ColumnCount, offsets, columns, values);
    }

    /// <summary>The result's axis, and for each of its positions the source's, which is negative if it has none.</summary>
    private static (Axis Axis, int[] Sources) Locate(Axis source, Indices wanted)
    {
        if (wanted.List is not null)
            return (new(wanted.Count), source.FindAll(wanted.List));
        var inRange = wanted.Membership();
        long[] kept = [.. source.Ids!.Where(inRange)];
        return (new(wanted.Count, Array.ConvertAll(kept, id => id - wanted.Start)), source.FindAll(kept));
    }
}
