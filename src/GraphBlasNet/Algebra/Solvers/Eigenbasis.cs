using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Powers as VΛᵏW, with a bound on their error that is measured from the computed factors, whichever library made them.
/// A is exactly V(Λ + E)V⁻¹ for E = V⁻¹(AV - VΛ). Λ is normal, so ‖(Λ + E)ᵏ - Λᵏ‖ ≤ k‖E‖(ρ + ‖E‖)ᵏ⁻¹, where ρ is the spectral
/// radius. Λ is real, with a block [a b; -b a] for each pair a ± bi. Rounding in a sum of n terms is counted as 2√n units.
/// </summary>
internal sealed class Eigenbasis
{
    private const double Unit = 1.0 / (1L << 53);

    private readonly Eigensystem _system;
    private readonly DenseMatrix<double> _vectors;
    private readonly DenseMatrix<double> _inverse;
    private readonly double _radius;
    private readonly double _perturbation;
    private readonly double _inverseError;
    private readonly double _longestColumn;

    private Eigenbasis(DenseMatrix<double> matrix, Eigensystem system, DenseMatrix<double> vectors, DenseMatrix<double> inverse,
        RunOptions options)
    {
        _system = system;
        _vectors = vectors;
        _inverse = inverse;
        var n = matrix.RowCount;
        var vectorsNorm = Norm(vectors.Cells);
        var inverseNorm = Norm(inverse.Cells);
        var rounding = (2 * Math.Sqrt(n) + 4) * Unit;
        ConditionNumber = n == 0 ? 1 : Math.Max(1, vectorsNorm * inverseNorm / n);
        _radius = Enumerable.Range(0, n).Select(i => double.Hypot(system.Real[i], system.Imaginary[i])).DefaultIfEmpty().Max();

        var defect = inverse.Multiply(vectors, Semiring<double>.PlusTimes, options);
        for (var i = 0; i < n; i++)
            defect[i, i] -= 1;
        _inverseError = Norm(defect.Cells) + rounding * vectorsNorm * inverseNorm;

        var residual = ScaledRows(.., Powers(1));
        ((Submatrix)residual).SetProduct(matrix, vectors, kept: -1);
        var unseen = rounding * (Norm(matrix.Cells) + _radius) * vectorsNorm * inverseNorm;
        var measured = Norm(inverse.Multiply(residual, Semiring<double>.PlusTimes, options).Cells);
        _perturbation = (measured + unseen) / (1 - _inverseError) + 4 * Unit * _radius;

        var columns = inverse.Transpose();
        _longestColumn = Enumerable.Range(0, n).Select(i => Norm(columns.Row(i))).DefaultIfEmpty().Max();
    }

    /// <summary>‖V‖‖V⁻¹‖ / n in the Frobenius norm.</summary>
    public double ConditionNumber { get; }

    /// <summary>False if the eigenvectors are too near dependence for their inverse to mean anything.</summary>
    public bool IsIndependent => _inverseError < 1e-6;

    /// <summary>Null if the eigenvectors are dependent.</summary>
    public static Eigenbasis? Of(DenseMatrix<double> matrix, Eigensystem system, bool isSymmetric, RunOptions options)
    {
        var vectors = system.Vectors.Transpose();
        var inverse = isSymmetric ? system.Vectors : vectors.Copy();
        return Array.TrueForAll(vectors.Cells, double.IsFinite)
            && (isSymmetric || DenseFactorizations.TryInvert(inverse, options))
            ? new(matrix, system, vectors, inverse, options)
            : null;
    }

    /// <summary>The Euclidean norm, safe from overflow and underflow of the squares.</summary>
    [MethodImpl(Compile.Optimized)]
    public static double Norm(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        var sum = 0.0;
        foreach (var value in values)
            largest = Math.Max(largest, Math.Abs(value));
        if (largest is 0 or double.PositiveInfinity)
            return largest;
        foreach (var value in values)
            sum += value / largest * (value / largest);
        return largest * Math.Sqrt(sum);
    }

    /// <summary>Some rows of a power.</summary>
    public DenseMatrix<double> Power(Range rows, long exponent, RunOptions options) =>
        ScaledRows(rows, Powers(exponent)).Multiply(_inverse, Semiring<double>.PlusTimes, options);

    /// <summary>How far an entry of those rows can be from the truth. It may be infinite.</summary>
    public double ErrorBound(Range rows, long exponent)
    {
        var (first, count) = rows.GetOffsetAndLength(_vectors.RowCount);
        var longestRow = Enumerable.Range(first, count).Select(row => Norm(_vectors.Row(row))).DefaultIfEmpty().Max();
        var growth = _radius + _perturbation;
        var drift = exponent == 0 ? 0 : exponent * _perturbation * Math.Pow(growth, exponent - 1);
        var bound = longestRow * _longestColumn * (drift + 2 * _inverseError * Math.Pow(growth, exponent)) / (1 - _inverseError);
        return bound >= 0 ? bound : double.PositiveInfinity;
    }

    private Complex[] Powers(long exponent) => [.. _system.Real.Zip(_system.Imaginary, (real, imaginary) =>
        exponent == 0 ? Complex.One : Squaring.Raise(new Complex(real, imaginary), exponent, Complex.Multiply))];

    /// <summary>Rows of V times the block diagonal matrix of these values.</summary>
    [MethodImpl(Compile.Optimized)]
    private DenseMatrix<double> ScaledRows(Range rows, Complex[] values)
    {
        var (first, count) = rows.GetOffsetAndLength(_vectors.RowCount);
        var scaled = DenseMatrix<double>.Uninitialized(count, values.Length);
        for (var row = 0; row < count; row++)
        {
            Span<double> from = _vectors.Row(first + row);
            Span<double> to = scaled.Row(row);
            for (var j = 0; j < values.Length; j++)
            {
                var partner = j + Math.Sign(_system.Imaginary[j]);
                to[j] = from[j] * values[j].Real - (partner == j ? 0 : from[partner] * values[j].Imaginary);
            }
        }

        return scaled;
    }
}
