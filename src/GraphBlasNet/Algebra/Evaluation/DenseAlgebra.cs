using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>Pins dense matrices and hands them to the kernels.</summary>
internal static unsafe class DenseAlgebra
{
    /// <summary>About how many terms lie between two looks at cancellation.</summary>
    private const long TermsPerStep = 1L << 33;

    public static DenseMatrix<T> Multiply<T>(DenseMatrix<T> left, DenseMatrix<T> right, Semiring<T> semiring, RunOptions options)
        where T : unmanaged
    {
        var (m, n, depth) = (left.RowCount, right.ColumnCount, left.ColumnCount);
        var product = new DenseMatrix<T>(m, n, semiring.Add.Identity);
        var band = (int)Math.Clamp(TermsPerStep / Math.Max(1, (long)n * depth), 384, int.MaxValue);
        fixed (T* a = left.Cells, b = right.Cells, c = product.Cells)
        {
            for (var row = 0; row < m; row += Math.Min(band, m - row))
            {
                options.Step("Multiplying", row, (double)row / m);
                DenseProducts.Accumulate(
                    new Block<T>(a, m, depth, depth).Slice(row, 0, band, depth), new(b, depth, n, n),
                    new Block<T>(c, m, n, n).Slice(row, 0, band, n), semiring);
            }
        }

        return product;
    }
}
