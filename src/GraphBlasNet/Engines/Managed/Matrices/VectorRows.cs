namespace GraphBlasNet.Engines.Managed;

/// <summary>Vectors as rows and diagonals of matrices, and back.</summary>
internal static class VectorRows
{
    public static MatrixStore<T> ToRow<T>(VectorStore<T> vector)
        where T : unmanaged
    {
        var (indices, values) = vector.ToTuples();
        var columns = Axis.Covering(vector.Length, indices);
        return new(new(1), columns, new(columns.StoredCount, [0, indices.Length], columns.FindAll(indices), values));
    }

    public static MatrixStore<T> ToDiagonal<T>(VectorStore<T> vector, long offset, long size)
        where T : unmanaged
    {
        var (indices, values) = vector.ToTuples();
        long[] Shifted(long by) => Array.ConvertAll(indices, index => index + Math.Max(by, 0));
        return MatrixBuilder.FromTuples(size, size, Shifted(-offset), Shifted(offset), values, null);
    }

    public static void FromRow<T>(MatrixStore<T> matrix, VectorStore<T> result, long row = 0)
        where T : unmanaged
    {
        var csr = matrix.Csr;
        var stored = matrix.Rows.Find(row);
        var (start, end) = stored < 0 ? (0, 0) : (csr.Offsets[stored], csr.Offsets[stored + 1]);
        result.ResetSparse(end - start, sorted: true);
        for (var entry = start; entry < end; entry++)
            result.Append(matrix.Columns[csr.Columns[entry]], csr.ValueAt(entry));
    }

    public static void ExtractRow<T>(MatrixOperand matrix, long row, VectorStore<T> result)
        where T : unmanaged
    {
        if (matrix.ChangedRow<T>(row) is not { } entries)
        {
            FromRow(matrix.Managed<T>(), result, row);
            return;
        }

        result.ResetSparse(entries.Count, sorted: true);
        foreach (var entry in entries)
            result.Append(entry.Column, entry.Value);
    }

    public static void ExtractDiagonal<T>(MatrixOperand operand, long offset, VectorStore<T> result)
        where T : unmanaged
    {
        var matrix = (operand with { IsTransposed = false }).Managed<T>();
        offset = operand.IsTransposed ? -offset : offset;
        result.ResetSparse(Math.Min(matrix.Csr.RowCount, matrix.Csr.Count), sorted: true);
        for (var stored = 0; stored < matrix.Csr.RowCount; stored++)
        {
            var row = matrix.Rows[stored];
            var column = matrix.Rows[stored] + offset;
            if ((ulong)column < (ulong)matrix.Columns.Length && matrix.TryGet(row, column, out var value))
                result.Append(Math.Min(row, column), value);
        }
    }
}
