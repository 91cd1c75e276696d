namespace GraphBlasNet.Algebra;

/// <summary>Matrices as rows of tiles.</summary>
internal static class Tiling
{
    /// <summary>Consecutive runs of indices of these sizes, which must fill a dimension.</summary>
    public static Indices[] Cut(long length, ReadOnlySpan<long> sizes, string name)
    {
        var runs = new Indices[sizes.Length];
        Int128 total = 0;
        for (var i = 0; i < sizes.Length; i++)
        {
            runs[i] = Indices.Slice(Require.Dimension(total), Require.Dimension(sizes[i]));
            total += sizes[i];
        }

        return total == length ? runs : throw new ArgumentException($"The {name} add up to {total}, not {length}.");
    }

    public static MatrixStore<T> Join<T>(IReadOnlyList<IReadOnlyList<MatrixView<T>>> tiles)
        where T : unmanaged
    {
        RequireGrid(tiles);
        var rowCount = Total(tiles.Select(band => band[0].RowCount));
        var columnCount = Total(tiles[0].Select(tile => tile.ColumnCount));
        Limits.RequireArray<(long, long, T)>(tiles.Sum(band => band.Sum(tile => tile.EntryCount)), "The joined matrix");
        return MatrixBuilder.FromEntries(rowCount, columnCount, Entries(tiles));
    }

    /// <summary>A matrix as the top left tile of a larger one that is otherwise empty.</summary>
    public static MatrixStore<T> Enlarge<T>(MatrixStore<T> tile, long rowCount, long columnCount)
        where T : unmanaged
    {
        var listed = new MatrixStore<T>(Lengthen(tile.Rows, rowCount), Lengthen(tile.Columns, columnCount), tile.Csr);
        var rows = Axis.Covering(rowCount, listed.Rows.Ids);
        var columns = Axis.Covering(columnCount, listed.Columns.Ids);
        return new(rows, columns, listed.On(rows, columns));
    }

    private static Axis Lengthen(Axis axis, long length) =>
        new(length, axis.Ids ?? [.. Enumerable.Range(0, axis.StoredCount).Select(index => (long)index)]);

    private static long Total(IEnumerable<long> sizes) => sizes.Aggregate(0L, (total, size) => Require.Dimension(total + size));

    private static void RequireGrid<T>(IReadOnlyList<IReadOnlyList<MatrixView<T>>> tiles)
        where T : unmanaged
    {
        if (Require.NotNull(tiles).Count == 0 || tiles.Any(band => band is not { Count: > 0 } || band.Count != tiles[0].Count))
            throw new ArgumentException("There must be a tile, and as many in each row of tiles.");
        foreach (var (i, band) in tiles.Index())
        {
            foreach (var (j, tile) in band.Index())
            {
                if (Require.NotNull(tile).RowCount != band[0].RowCount || tile.ColumnCount != tiles[0][j].ColumnCount)
                    throw new ArgumentException(
                        $"Tile ({i}, {j}) is {tile.Shape}, but its place is {band[0].RowCount} by {tiles[0][j].ColumnCount}.");
            }
        }
    }

    private static IEnumerable<(long Row, long Column, T Value)> Entries<T>(IReadOnlyList<IReadOnlyList<MatrixView<T>>> tiles)
        where T : unmanaged
    {
        var top = 0L;
        foreach (var band in tiles)
        {
            var left = 0L;
            foreach (var tile in band)
            {
                foreach (var (row, column, value) in tile)
                    yield return (top + row, left + column, value);
                left += tile.ColumnCount;
            }

            top += band[0].RowCount;
        }
    }
}
