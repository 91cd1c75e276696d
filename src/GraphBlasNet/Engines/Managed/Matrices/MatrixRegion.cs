namespace GraphBlasNet.Engines.Managed;

/// <summary>The submatrix that an assignment writes, within a matrix of the given size.</summary>
internal sealed class MatrixRegion(Indices rows, Indices columns, long rowCount, long columnCount)
{
    public bool IsWhole => rows.IsWhole(rowCount) && columns.IsWhole(columnCount);

    /// <summary>One value in each place of the region, or at least in each that the mask allows.</summary>
    public MatrixStore<T> Fill<T>(MatrixFilter mask, T value)
        where T : unmanaged
    {
        if (mask is { Pattern: { } allowed, IsComplemented: false })
            return Within(allowed.Filled<T>([value]));
        var count = (int)(rows.Count * columns.Count);
        var rowOf = new long[count];
        var columnOf = new long[count];
        for (var entry = 0; entry < count; entry++)
        {
            rowOf[entry] = rows[entry / columns.Count];
            columnOf[entry] = columns[entry % columns.Count];
        }

        return MatrixBuilder.FromTuples<T>(rowCount, columnCount, rowOf, columnOf, [value], null);
    }

    /// <summary>Moves a matrix of the region's size to its places.</summary>
    public MatrixStore<T> Spread<T>(MatrixStore<T> part)
        where T : unmanaged
    {
        if (IsWhole)
            return part;
        var (rowOf, columnOf, values) = part.ToTuples();
        for (var entry = 0; entry < values.Length; entry++)
        {
            rowOf[entry] = rows[rowOf[entry]];
            columnOf[entry] = columns[columnOf[entry]];
        }

        return MatrixBuilder.FromTuples(rowCount, columnCount, rowOf, columnOf, values, null);
    }

    /// <summary>A matrix without its entries in the region that the mask allows.</summary>
    public MatrixStore<T> Erase<T>(MatrixFilter mask, MatrixStore<T> matrix)
        where T : unmanaged => IsWhole
            ? (mask with { IsComplemented = !mask.IsComplemented }).Apply(matrix)
            : MatrixElementWise.Subtract(matrix, mask.Apply(Within(matrix)).Pattern);

    private MatrixStore<T> Within<T>(MatrixStore<T> matrix)
        where T : unmanaged
    {
        if (IsWhole)
            return matrix;
        var hasRow = rows.Membership();
        var hasColumn = columns.Membership();
        return MatrixSelection.Select(matrix, Selector<T>.Where((row, column, _) => hasRow(row) && hasColumn(column)));
    }
}
