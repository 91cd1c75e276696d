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
        if (IsBoolean(semiring))
            return BitMatrix.FromDense(left).Multiply(BitMatrix.FromDense(right), options).ToDense<T>();
        if (IntegersAsDoubles.TryMultiply(left, right, semiring, options) is { } exact)
            return exact;
        var m = left.RowCount;
        var n = right.ColumnCount;
        var depth = left.ColumnCount;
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

    /// <summary>Turns A into I ⊕ A ⊕ A² ⊕ … in place. Returns a node on a cycle that leaves no answer, or -1.</summary>
    public static int Close<T>(DenseMatrix<T> matrix, Semiring<T> semiring, RunOptions options, bool isUpperTriangular = false)
        where T : unmanaged
    {
        var onCycle = FloydWarshall.Close(new DenseTiles<T>(matrix, semiring), matrix.RowCount, options, isUpperTriangular);
        var one = MatrixPower.MultiplicativeIdentity(semiring);
        for (var i = 0; i < matrix.RowCount; i++)
            matrix[i, i] = one;
        return onCycle;
    }

    public static DenseMatrix<T> Closure<T>(DenseMatrix<T> matrix, Semiring<T> semiring, RunOptions options)
        where T : unmanaged
    {
        if (IsBoolean(semiring))
            return BooleanClosure(BitMatrix.FromDense(matrix), options).ToDense<T>();
        var closure = matrix.Copy();
        return Close(closure, semiring, options) is var onCycle and >= 0
            ? throw new NoAnswerException(
                $"The matrix has no closure: each turn round a cycle through row {onCycle} changes the sum.")
            : closure;
    }

    private static BitMatrix BooleanClosure(BitMatrix bits, RunOptions options)
    {
        if (!EnginePolicy.UsesOpenBlasForBooleans)
        {
            FloydWarshall.Close(new BitTiles(bits), bits.RowCount, options);
            return bits.FillDiagonal();
        }

        var cells = bits.ToDense<float>();
        Close(cells, Semiring<float>.OrAnd, options);
        return BitMatrix.FromDense(cells);
    }

    private static bool IsBoolean<T>(Semiring<T> semiring)
        where T : unmanaged => semiring == Semiring<T>.OrAnd || semiring == Semiring<T>.AnyPair;
}
