using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Integer products whose sums provably stay small run on the vector kernels for doubles, where they are still exact.
/// </summary>
internal static class IntegersAsDoubles
{
    private const double ExactInDoubles = 1L << 52;
    private const int SmallestSide = 16;

    /// <summary>The product, or null if it needs checked integer arithmetic.</summary>
    public static DenseMatrix<T>? TryMultiply<T>(
        DenseMatrix<T> left, DenseMatrix<T> right, Semiring<T> semiring, RunOptions options)
        where T : unmanaged => Math.Min(left.RowCount, Math.Min(right.RowCount, right.ColumnCount)) < SmallestSide
            ? null
            : (left, right, semiring) switch
            {
                (DenseMatrix<long> a, DenseMatrix<long> b, Semiring<long> longs) =>
                    Multiply(a, b, longs, options) as DenseMatrix<T>,
                (DenseMatrix<int> a, DenseMatrix<int> b, Semiring<int> ints) => Multiply(a, b, ints, options) as DenseMatrix<T>,
                _ => null,
            };

    private static DenseMatrix<T>? Multiply<T>(
        DenseMatrix<T> left, DenseMatrix<T> right, Semiring<T> semiring, RunOptions options)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var counterpart = semiring == Semiring<T>.PlusTimes ? Semiring<double>.PlusTimes
            : semiring == Semiring<T>.MinPlus ? Semiring<double>.MinPlus
            : semiring == Semiring<T>.MaxPlus ? Semiring<double>.MaxPlus
            : semiring == Semiring<T>.MaxMin ? Semiring<double>.MaxMin
            : null;
        if (counterpart is null)
            return null;
        var absent = semiring.Add.Identity;
        var absentDouble = counterpart.Add.Identity;
        var a = Largest<T>(left.Cells, absent);
        var b = Largest<T>(right.Cells, absent);
        var bound = semiring == Semiring<T>.PlusTimes ? a * b * left.ColumnCount : a + b;
        if (bound >= Math.Min(ExactInDoubles, double.CreateTruncating(T.MaxValue)))
            return null;
        var product = Convert(left, absent, absentDouble).Multiply(Convert(right, absent, absentDouble), counterpart, options);
        return Convert(product, absentDouble, absent);
    }

    [MethodImpl(Compile.Optimized)]
    private static double Largest<T>(ReadOnlySpan<T> cells, T absent)
        where T : IBinaryInteger<T>
    {
        var largest = 0.0;
        foreach (var cell in cells)
            largest = double.MaxNative(largest, cell == absent ? 0 : Math.Abs(double.CreateTruncating(cell)));
        return largest;
    }

    [MethodImpl(Compile.Optimized)]
    private static DenseMatrix<TResult> Convert<T, TResult>(DenseMatrix<T> matrix, T absent, TResult absentResult)
        where T : unmanaged, INumber<T>
        where TResult : unmanaged, INumber<TResult>
    {
        var cells = matrix.Cells;
        var result = DenseMatrix<TResult>.Uninitialized(matrix.RowCount, matrix.ColumnCount);
        for (var i = 0; i < cells.Length; i++)
            result.Cells[i] = cells[i] == absent ? absentResult : TResult.CreateTruncating(cells[i]);
        return result;
    }
}
