using System.Numerics.Tensors;

namespace GraphBlasNet.Algebra;

/// <summary>
/// The eigenvalues at one end of a sparse symmetric matrix's spectrum, each as often as it is repeated, with orthonormal
/// eigenvectors. It never changes, and stays valid after the matrix is disposed.
/// </summary>
public sealed class SparseEigendecomposition
{
    private readonly Eigenpair[] _pairs;

    /// <summary>Takes over the pairs of a matrix that was divided by <paramref name="scale"/>.</summary>
    internal SparseEigendecomposition(Eigenpair[] pairs, double scale)
    {
        _pairs = pairs;
        Eigenvalues = Array.ConvertAll(pairs, pair => pair.Value * scale + 0.0).AsReadOnly();
        if (!Eigenvalues.All(double.IsFinite))
            throw new OverflowException("An eigenvalue is beyond the range of doubles.");
        foreach (var pair in pairs.Where(pair => TensorPrimitives.MaxMagnitude<double>(pair.Vector) < 0))
            TensorPrimitives.Subtract<double>(0, pair.Vector, pair.Vector);
    }

    /// <summary>The eigenvalues, from the end that was asked for inwards.</summary>
    public IReadOnlyList<double> Eigenvalues { get; }

    /// <summary>The largest eigenvalues, with their signs taken into account.</summary>
    /// <exception cref="ArgumentException">The matrix is not symmetric, or an entry is not finite.</exception>
    /// <exception cref="ConvergenceException">The search did not converge.</exception>
    public static SparseEigendecomposition Largest(MatrixView<double> matrix, int count, SpectrumOptions? options = null) =>
        Find(Require.NotNull(matrix), count, sign: 1, options ?? new());

    /// <summary>The smallest eigenvalues, with their signs taken into account.</summary>
    /// <inheritdoc cref="Largest" path="/exception"/>
    public static SparseEigendecomposition Smallest(MatrixView<double> matrix, int count, SpectrumOptions? options = null) =>
        Find(Require.NotNull(matrix), count, sign: -1, options ?? new());

    /// <summary>A copy of an eigenvalue's vector. It has length 1, and its entry of the greatest magnitude is positive.</summary>
    public double[] Eigenvector(int index) => [.. _pairs[Require.Index(index, _pairs.Length)].Vector];

    /// <summary>A power of two near the largest magnitude, dividing by which is exact and keeps every sum in range.</summary>
    internal static double ScaleOf(MatrixView<double> matrix)
    {
        var values = matrix.ToStoredCsr().Values;
        var largest = matrix.EntryCount == 0 ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude<double>(values));
        if (!double.IsFinite(largest))
            throw new ArgumentException("A matrix with an entry that is not finite has no eigenvalues.");
        return largest == 0 ? 1 : Math.ScaleB(1, Math.ILogB(largest));
    }

    private static SparseEigendecomposition Find(MatrixView<double> matrix, int count, int sign, SpectrumOptions options)
    {
        if (matrix.RowCount != matrix.ColumnCount)
            throw new ArgumentException($"Only a square matrix has eigenvalues, and this one is {matrix.Shape}.");
        var budget = options.Begin(count, matrix.RowCount);
        Limits.RequireArray<double>((Int128)matrix.RowCount * count, "The eigenvectors");
        var scale = sign * ScaleOf(matrix);
        using var divided = scale == 1 ? null : matrix.Apply(Op<double>.Divide, scale).ToMatrix();
        var scaled = divided ?? matrix;

        // A stored zero needs no mirror image to be symmetric, but a factorisation needs a symmetric pattern.
        using var nonZero = scaled.IsSymmetric() ? null : scaled.Select(Selector<double>.NotEqual(0)).ToMatrix();
        if (nonZero is not null && !nonZero.IsSymmetric())
            throw new ArgumentException("The matrix is not symmetric. Eigendecomposition.Of takes any square matrix.");
        return new(new ExtremeEigenvalues(nonZero ?? scaled, budget).Largest(count, options.Tolerance), scale);
    }
}
