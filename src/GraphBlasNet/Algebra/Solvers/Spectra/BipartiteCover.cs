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
