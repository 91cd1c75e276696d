using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A square matrix as VΛV⁻¹, which gives any power for the cost of one product. It measures its own error, and where it cannot be
/// trusted it says why and multiplies the matrix out instead. Any number of threads may use it at once.
/// </summary>
public sealed class Eigendecomposition
{
    private const double RelativeTolerance = 1e-6;
    private const double LargestExact = 1L << 53;

    private readonly DenseMatrix<double> _matrix;
    private readonly Eigensystem _system;
    private readonly Eigenbasis? _basis;
    private readonly int[] _order;
    private readonly bool _isWhole;

    private Eigendecomposition(DenseMatrix<double> matrix, RunOptions options)
    {
        if (Array.FindIndex(matrix.Cells, value => !double.IsFinite(value)) is var cell and >= 0)
            throw new ArgumentException($"The entry at ({cell / matrix.RowCount}, {cell % matrix.RowCount}) is not finite.");
        _matrix = matrix;
        _isWhole = Array.TrueForAll(matrix.Cells, double.IsInteger);
        IsSymmetric = matrix.Values.SequenceEqual(matrix.Transpose().Values);
        _system = DenseFactorizations.Eigen(matrix, IsSymmetric, options)
            ?? throw new NoAnswerException("The QR iteration for the eigenvalues did not converge.");
        Normalize(_system);
        _basis = Eigenbasis.Of(matrix, _system, IsSymmetric, options);

        Complex[] values = [.. _system.Real.Zip(_system.Imaginary, (real, imaginary) => new Complex(real, imaginary))];
        _order = [.. Enumerable.Range(0, values.Length).OrderByDescending(i => values[i].Real)
            .ThenByDescending(i => values[i].Imaginary)];
        Eigenvalues = Array.ConvertAll(_order, i => values[i]).AsReadOnly();
    }

    /// <summary>
    /// True if the matrix equals its transpose. The eigenvalues are then real and the eigenvectors orthonormal.
    /// </summary>
    public bool IsSymmetric { get; }

    /// <summary>The eigenvalues, by falling real part and then falling imaginary part.</summary>
    public IReadOnlyList<Complex> Eigenvalues { get; }

    /// <summary>‖V‖‖V⁻¹‖ / n in the Frobenius norm: 1 for orthonormal eigenvectors, and infinite for dependent ones.</summary>
    public double ConditionNumber => _basis is { ConditionNumber: > 0 and var number } ? number : double.PositiveInfinity;

    /// <summary>False if the eigenvectors are dependent, or too near it for doubles to tell.</summary>
    [MemberNotNullWhen(true, nameof(_basis))]
    public bool IsDiagonalizable => _basis is { IsIndependent: true };

    /// <summary>Decomposes a copy of a square matrix, in time n³.</summary>
    /// <exception cref="NoAnswerException">The QR iteration did not converge.</exception>
    /// <exception cref="LimitExceededException">The factors would not fit in memory.</exception>
    public static Eigendecomposition Of(DenseMatrix<double> matrix, RunOptions? options = null)
    {
        RequireSquare(Require.NotNull(matrix).RowCount, matrix.ColumnCount);
        return new(matrix.Copy(), options ?? RunOptions.None);
    }

    /// <inheritdoc cref="Of(DenseMatrix{double}, RunOptions?)"/>
    public static Eigendecomposition Of(MatrixView<double> matrix, RunOptions? options = null)
    {
        RequireSquare(Require.NotNull(matrix).RowCount, matrix.ColumnCount);
        return new(DenseMatrix<double>.FromSparse(matrix), options ?? RunOptions.None);
    }

    /// <summary>The right eigenvector, of length 1, that goes with one of the <see cref="Eigenvalues"/>.</summary>
    public Complex[] Eigenvector(int index)
    {
        var row = _order[Require.Index(index, _order.Length)];
        var sign = Math.Sign(_system.Imaginary[row]);
        var vectors = _system.Vectors;
        var first = sign < 0 ? row - 1 : row;
        return [.. Enumerable.Range(0, _order.Length)
            .Select(i => new Complex(vectors[first, i], sign == 0 ? 0 : sign * vectors[first + 1, i]))];
    }

    /// <summary>
    /// A power of the matrix. It comes from the eigenvalues if that is exact, for a matrix of whole numbers, or else at worst
    /// within 1e-6 of the largest entry. Otherwise it comes from repeated squaring.
    /// </summary>
    /// <exception cref="OverflowException">An entry is beyond the range of doubles.</exception>
    public EigenPower Power(long exponent, RunOptions? options = null)
    {
        if (TryPower(.., exponent, options ?? RunOptions.None, out var power, out _, out var doubt))
            return new(power, null);
        power = _matrix.Power(exponent, Semiring<double>.PlusTimes, options);
        if (!Array.TrueForAll(power.Cells, double.IsFinite))
            throw new OverflowException($"Power {exponent} of the matrix has entries beyond the range of doubles.");
        var isRounded = _isWhole && Array.Exists(power.Cells, value => Math.Abs(value) >= LargestExact);
        return new(power, isRounded ? doubt + "; entries beyond 2^53 are rounded" : doubt);
    }

    /// <summary>
    /// One row of a power from the eigenvalues, in time n², if it can be trusted as in <see cref="Power"/>. For a matrix of whole
    /// numbers the row is then exact.
    /// </summary>
    /// <param name="row">Which row.</param>
    /// <param name="exponent">Which power.</param>
    /// <param name="values">The row.</param>
    /// <param name="errorBound">How far an entry could be from the truth, before any rounding to whole numbers.</param>
    /// <param name="doubt">Why it cannot be trusted, as a clause in lower case.</param>
    internal bool TryPowerRow(
        int row, long exponent, [NotNullWhen(true)] out double[]? values, out double errorBound,
        [NotNullWhen(false)] out string? doubt)
    {
        TryPower(row..(row + 1), exponent, RunOptions.None, out var power, out errorBound, out doubt);
        return (values = power?.Cells) is not null;
    }

    private static void RequireSquare(long rowCount, long columnCount)
    {
        if (rowCount != columnCount)
            throw new ArgumentException($"Only a square matrix has eigenvalues; this one is {rowCount} by {columnCount}.");
        Limits.RequireMemory(
            (Int128)Math.Min(rowCount, 1L << 40) * rowCount * 8 * sizeof(double),
            $"The eigendecomposition of a matrix of order {rowCount}");
    }

    private static void Normalize(Eigensystem system)
    {
        var n = system.Real.Length;
        for (int row = 0, count; row < n; row += count)
        {
            count = system.Imaginary[row] == 0 ? 1 : 2;
            var vector = system.Vectors.Values.Slice(row * n, count * n);
            var norm = Eigenbasis.Norm(vector);
            for (var i = 0; i < vector.Length && norm > 0; i++)
                vector[i] /= norm;
        }
    }

    private bool TryPower(
        Range rows, long exponent, RunOptions options,
        [NotNullWhen(true)] out DenseMatrix<double>? power, out double bound, [NotNullWhen(false)] out string? doubt)
    {
        Squaring.RequirePower(_order.Length, _order.Length, exponent);
        power = null;
        bound = double.PositiveInfinity;
        doubt = "the matrix is not diagonalisable, or too near one that is not";
        if (!IsDiagonalizable)
            return false;
        bound = _basis.ErrorBound(rows, exponent);
        doubt = double.IsFinite(bound)
            ? FormattableString.Invariant($"rounding could change an entry of power {exponent} by {bound:G2}")
            : $"rounding could change an entry of power {exponent} by any amount";
        if (!(bound < (_isWhole ? 0.25 : double.PositiveInfinity)))
            return false;

        var computed = _basis.Power(rows, exponent, options);
        var largest = computed.Cells.Select(Math.Abs).DefaultIfEmpty().Max();
        if (!Array.TrueForAll(computed.Cells, double.IsFinite) || (!_isWhole && bound > RelativeTolerance * largest))
            return false;
        for (var i = 0; _isWhole && i < computed.Cells.Length; i++)
            computed.Cells[i] = Math.Round(computed.Cells[i]) + 0.0;
        power = computed;
        doubt = null;
        return true;
    }
}

/// <summary>A power from an <see cref="Eigendecomposition"/>, and how it was found.</summary>
public sealed class EigenPower
{
    internal EigenPower(DenseMatrix<double> matrix, string? fallbackReason)
    {
        Matrix = matrix;
        FallbackReason = fallbackReason;
    }

    /// <summary>The power.</summary>
    public DenseMatrix<double> Matrix { get; }

    /// <summary>Why the eigenvalues were not trusted and the matrix was multiplied out. Null if they were trusted.</summary>
    public string? FallbackReason { get; }
}
