using GraphBlasNet.Engines.Managed;
using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Eigenvalues, and eigenvectors as rows in LAPACK's real form: for a conjugate pair, the first value has the positive imaginary
/// part, and the two rows are the real and the imaginary part of its vector.
/// </summary>
internal sealed record Eigensystem(double[] Real, double[] Imaginary, DenseMatrix<double> Vectors);

/// <summary>
/// The seam for dense factorisations: LAPACK where the engine allows it, else C#. Matrices are square and finite. A cancelled call
/// may still be writing to its matrix, which must then be dropped.
/// </summary>
internal static class DenseFactorizations
{
    /// <summary>Inverts a symmetric matrix in place, or spoils it and is false if it is not positive definite.</summary>
    public static bool TryInvertPositiveDefinite(DenseMatrix<double> matrix, RunOptions options)
    {
        options.Step("Inverting", 0);
        var isInverted = matrix.RowCount > 0 && EnginePolicy.UsesOpenBlasProducts
            ? LargeStack.Run(() => NativeFactorizations.TryInvertUpper(matrix.Cells, matrix.RowCount), options.CancellationToken)
            : BlockCholesky.TryInvertUpper(matrix.Cells, matrix.RowCount, options);
        ((Submatrix)matrix).MirrorUpper();
        return isInverted;
    }

    /// <summary>Inverts a matrix in place, or spoils it and is false if it is singular.</summary>
    public static bool TryInvert(DenseMatrix<double> matrix, RunOptions options)
    {
        options.Step("Inverting", 0);
        Func<double[], int, bool> invert = EnginePolicy.UsesOpenBlas ? NativeFactorizations.TryInvert : ManagedFactorizations.TryInvert;
        return matrix.RowCount == 0 ||
            (LargeStack.Run(() => invert(matrix.Cells, matrix.RowCount), options.CancellationToken) &&
                Array.TrueForAll(matrix.Cells, double.IsFinite));
    }

    /// <summary>The eigensystem, or null if the QR iteration does not converge.</summary>
    public static Eigensystem? Eigen(DenseMatrix<double> matrix, bool isSymmetric, RunOptions options)
    {
        options.Step("Finding eigenvalues", 0);
        if (matrix.RowCount == 0)
            return new([], [], new(0, 0));
        Func<DenseMatrix<double>, bool, Eigensystem?> solve = EnginePolicy.UsesOpenBlas ? NativeFactorizations.Eigen : ManagedFactorizations.Eigen;
        return LargeStack.Run(() => solve(matrix, isSymmetric), options.CancellationToken);
    }
}
