namespace GraphBlasNet.Engines.Managed;

/// <summary>A few rows of a matrix with pending changes, read through them so that they need not be merged.</summary>
internal static class SmallRead
{
    /// <summary>The value of an expression that extracts such rows; null for any other.</summary>
    public static MatrixStore<T>? TryExtract<T>(in MatrixExpression<T> value)
        where T : unmanaged
    {
        var matrix = value.Left;
        if (value.Operation != Operation.Extract || matrix.IsTransposed || !matrix.State.HasChanges)
            return null;
        using var access = new Access(null, matrix.State);
        var (rows, columns) = ((Indices, Indices))value.Argument!;
        if (rows.Count == 0 || rows.Count > Math.Min(matrix.RowCount / 64, matrix.State.EntryCount))
            return null;
        var entries = new List<(long, long, T)>();
        for (var place = 0; place < rows.Count; place++)
        {
            if (matrix.ChangedRow<T>(rows[place]) is not { } row)
                return null;
            foreach (var entry in row)
                entries.Add((place, entry.Column, entry.Value));
        }

        var taken = MatrixBuilder.FromEntries(rows.Count, matrix.ColumnCount, entries);
        return MatrixExtraction.Extract(taken, (Indices.Slice(0, rows.Count), columns));
    }
}
