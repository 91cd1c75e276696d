namespace GraphBlasNet.Algebra;

/// <summary>The symmetric matrix [0 W; Wᵀ 0], whose eigenvalues are the singular values of W with both signs.</summary>
internal static class BipartiteCover
{
    /// <summary>The cover of a square matrix's positive entries.</summary>
    public static SparseMatrix<double> Of(MatrixView<double> matrix)
    {
        var rows = matrix.WeightedNeighbours();
        var cover = new RowByRow<double>(2 * rows.NodeCount);
        AddRows(cover, rows, offset: rows.NodeCount);
        AddRows(cover, rows.Reversed, offset: 0);
        return cover.ToMatrix().MarkSymmetric();
    }

    /// <summary>[0 0; W 0], which copies no entry. It has the components of the cover, with the halves exchanged.</summary>
    public static SparseMatrix<bool> Half(MatrixView<bool> links)
    {
        var rows = links.ToStoredCsr().Pattern;
        return new(new Csr<bool>(2 * rows.RowCount, [.. new int[rows.RowCount], .. rows.Offsets], rows.Columns, [true]));
    }

    private static void AddRows(RowByRow<double> cover, Neighbours<double> rows, int offset)
    {
        for (var row = 0; row < rows.NodeCount; row++)
        {
            foreach (var (column, value) in rows.Of(row))
            {
                if (value > 0)
                    cover.Add(offset + column, value);
            }

            cover.EndRow();
        }
    }
}
