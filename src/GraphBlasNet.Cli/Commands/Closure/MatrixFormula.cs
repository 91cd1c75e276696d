using System.Numerics;
using GraphBlasNet.Algebra;

namespace GraphBlasNet.Cli;

/// <summary>The product of two matrix files, or with an exponent a power of one, on the kind of matrix that suits them.</summary>
internal sealed record MatrixFormula(MatrixFile Left, MatrixFile Right, long? Exponent)
{
    /// <summary>Bits win once one cell in this many is true.</summary>
    private const int CellsPerTrue = 256;

    private static readonly double[] Infinities = [double.PositiveInfinity, double.NegativeInfinity];

    /// <summary>True if every value is a 64-bit integer or the one that means no entry.</summary>
    public bool IsInteger(double absent) => Left.IsInteger && Right.IsInteger && !HasInfinityBesides(absent);

    public SparseMatrix<bool> OnBooleans(RunOptions options)
    {
        using SparseMatrix<bool> left = Left.ToBooleans();
        using SparseMatrix<bool> right = Left == Right ? left : Right.ToBooleans();
        if (!SuitsBits(left) || !SuitsBits(right))
            return OnSparse(left, right, Semiring<bool>.OrAnd);
        var bits = BitMatrix.FromSparse(left);
        return (Exponent is { } exponent
            ? bits.Power(exponent, options)
            : bits.Multiply(BitMatrix.FromSparse(right), options)).ToSparse();

        static bool SuitsBits(MatrixView<bool> matrix) =>
            matrix.EntryCount > 0 && (double)matrix.RowCount * matrix.ColumnCount / CellsPerTrue <= matrix.EntryCount;
    }

    /// <exception cref="OverflowException">A value passes 64 bits.</exception>
    public SparseMatrix<long> OnIntegers(Semiring<long> semiring, double absent, RunOptions options) =>
        OnNumbers(file => file.ToIntegers(AbsentIn(file, absent)), semiring, long.MaxValue / 2, options);

    /// <exception cref="OverflowException">Finite values give one that is not.</exception>
    public SparseMatrix<double> OnDoubles(Semiring<double> semiring, RunOptions options)
    {
        var absent = semiring.Add.Identity;
        var result = OnNumbers(file => file.ToDoubles(AbsentIn(file, absent)), semiring, double.MaxValue / 2, options);
        if (Exponent == 0 || HasInfinityBesides(absent) || result.All(entry => double.IsFinite(entry.Value)))
            return result;
        result.Dispose();
        throw new OverflowException("A value of the result is too large for a double.");
    }

    /// <summary>A zero that a file of coordinates lists stays an entry.</summary>
    private static double? AbsentIn(MatrixFile file, double absent) =>
        file.Form == MatrixFileForm.Coordinate && absent == 0 ? null : absent;

    private bool HasInfinityBesides(double absent) =>
        Infinities.Any(value => value != absent && (Left.Contains(value) || Right.Contains(value)));

    private SparseMatrix<T> OnNumbers<T>(
        Func<MatrixFile, SparseMatrix<T>> read, Semiring<T> semiring, double largestSum, RunOptions options)
        where T : unmanaged, INumber<T>
    {
        using SparseMatrix<T> left = read(Left);
        using SparseMatrix<T> right = Left == Right ? left : read(Right);
        if (!SuitsCells(Left, left) || !SuitsCells(Right, right))
            return OnSparse(left, right, semiring);
        var absent = semiring.Add.Identity;
        var cells = DenseMatrix<T>.FromSparse(left, absent);
        var result = Exponent is { } exponent
            ? cells.Power(exponent, semiring, options)
            : cells.Multiply(DenseMatrix<T>.FromSparse(right, absent), semiring, options);
        return result.ToSparse(absent);

        // In a dense matrix the end of the range means no entry, so no sum may come near it.
        bool SuitsCells(MatrixFile file, MatrixView<T> matrix) => file.Form != MatrixFileForm.Coordinate && matrix.EntryCount > 0
            && Math.Max(
                double.CreateTruncating(matrix.Reduce(Monoid<T>.Max)), -double.CreateTruncating(matrix.Reduce(Monoid<T>.Min)))
                * (Exponent ?? 2) < largestSum;
    }

    private SparseMatrix<T> OnSparse<T>(MatrixView<T> left, MatrixView<T> right, Semiring<T> semiring)
        where T : unmanaged =>
        (Exponent is { } exponent ? left.Power(exponent, semiring) : left.Multiply(right, semiring)).ToMatrix();
}
