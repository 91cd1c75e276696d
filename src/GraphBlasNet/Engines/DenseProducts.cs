using GraphBlasNet.Algebra.Operators;
using GraphBlasNet.Engines.Managed;
using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Algebra;

/// <summary>
/// The seam for dense products: cblas for ordinary arithmetic where the engine allows it, and C# kernels for the rest.
/// </summary>
internal static unsafe class DenseProducts
{
    /// <summary>
    /// c = alpha · a · b + beta · c on row-major storage, where c is m by n and the depth is k. A stride is the distance between
    /// stored rows. A transposed operand is stored the other way round. c must not share a cell with a or b.
    /// </summary>
    public static void Gemm(
        int m, int n, int k, double alpha, ReadOnlySpan<double> a, int aStride, ReadOnlySpan<double> b, int bStride,
        double beta, Span<double> c, int cStride, bool transposeA = false, bool transposeB = false)
    {
        fixed (double* aStart = a, bStart = b, cStart = c)
        {
            var left = transposeA ? Within(aStart, a.Length, k, m, aStride).Transposed : Within(aStart, a.Length, m, k, aStride);
            var right = transposeB ? Within(bStart, b.Length, n, k, bStride).Transposed : Within(bStart, b.Length, k, n, bStride);
            var sums = Within(cStart, c.Length, m, n, cStride);
            for (var row = 0; row < m && beta != 1; row++)
                Scale(sums.Row(row), beta);
            if (m == 0 || n == 0 || k == 0)
                return;
            if (EnginePolicy.UsesOpenBlasProducts)
                NativeGemm.Accumulate(left, right, sums, alpha);
            else
                new TiledProduct<double, VectorPlusTimes<double>>(left, right, sums, alpha == 1 ? null : alpha).Run();
        }
    }

    /// <summary>sums ⊕= left ⊗ right. The sums must not share a cell with an operand.</summary>
    public static void Accumulate<T>(Block<T> left, Block<T> right, Block<T> sums, Semiring<T> semiring)
        where T : unmanaged
    {
        if (sums.Rows == 0 || sums.Columns == 0 || left.Columns == 0)
            return;
        if (!Numeric.IsFloatingPoint<T>() || !TryVectors(left, right, sums, semiring))
            SemiringKernels<T>.Of(semiring).AccumulateCells(left, right, sums);
    }

    private static bool TryVectors<T>(Block<T> left, Block<T> right, Block<T> sums, Semiring<T> semiring)
        where T : unmanaged
    {
        if (semiring == Semiring<T>.MinPlus && FusedAddition.Pays)
            new TiledProduct<T, FusedMinPlus<T>>(left, right, sums).Run();
        else if (semiring == Semiring<T>.MaxPlus && FusedAddition.Pays)
            new TiledProduct<T, FusedMaxPlus<T>>(left, right, sums).Run();
        else if (semiring == Semiring<T>.MinPlus)
            new TiledProduct<T, VectorMinPlus<T>>(left, right, sums).Run();
        else if (semiring == Semiring<T>.MaxPlus)
            new TiledProduct<T, VectorMaxPlus<T>>(left, right, sums).Run();
        else if (semiring == Semiring<T>.PlusTimes && EnginePolicy.UsesOpenBlasProducts)
            NativeGemm.Accumulate(left, right, sums, 1);
        else if (semiring == Semiring<T>.PlusTimes)
            new TiledProduct<T, VectorPlusTimes<T>>(left, right, sums).Run();
        else if (semiring == Semiring<T>.MaxTimes && Lack(left, right, double.NegativeInfinity))
            new TiledProduct<T, VectorMaxTimes<T>>(left, right, sums).Run();
        else if (semiring == Semiring<T>.MaxMin && Lack(left, right, double.NaN))
            new TiledProduct<T, VectorMaxMin<T>>(left, right, sums).Run();
        else if (semiring == Semiring<T>.MinMax && Lack(left, right, double.NaN))
            new TiledProduct<T, VectorMinMax<T>>(left, right, sums).Run();
        else
            return false;
        return true;
    }

    /// <summary>
    /// True if neither operand holds a value that the vector instructions would treat differently from the operators.
    /// </summary>
    private static bool Lack<T>(Block<T> left, Block<T> right, double value)
        where T : unmanaged
    {
        return !Holds(left) && !Holds(right);

        bool Holds(Block<T> block) => Enumerable.Range(0, block.Rows).Any(row => typeof(T) == typeof(double)
            ? new Span<double>(block.At(row), block.Columns).Contains(value)
            : new Span<float>(block.At(row), block.Columns).Contains((float)value));
    }

    private static Block<double> Within(double* start, int length, int rows, int columns, int stride) =>
        rows >= 0 && columns >= 0
            && (rows == 0 || columns == 0 || (stride >= columns && (rows - 1L) * stride + columns <= length))
            ? new(start, rows, columns, stride)
            : throw new ArgumentException($"{length} values do not hold {rows} rows of {columns} at a stride of {stride}.");

    private static void Scale(Span<double> row, double factor)
    {
        // As in BLAS, a factor of zero also wipes out NaN, so the output need not be cleared first.
        if (factor == 0)
            row.Clear();
        for (var i = 0; factor != 0 && i < row.Length; i++)
            row[i] *= factor;
    }
}
