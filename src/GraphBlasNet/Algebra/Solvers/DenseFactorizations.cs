using GraphBlasNet.Engines.Managed;
using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Eigenvalues, and eigenvectors as rows in LAPACK's real form: for a conjugate pair, the first value has the positive imaginary
/// part, and the two rows are the real and the imaginary part of its vector.
/// </summary>
internal sealed record Eigensystem(double[] Real, double[] Imaginary, DenseMatrix<double> Vectors);

/// <summary>
/// The seam for dense factorisations: LAPACK where the engine allows it, else C#. Matrices are square and finite. A cancelled
/// call may still be writing to its matrix, which must then be dropped.
/// </summary>
internal static class DenseFactorizations
{
    private const int Attempts = 4;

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
        Func<double[], int, bool> invert = EnginePolicy.UsesOpenBlas
            ? NativeFactorizations.TryInvert
            : ManagedFactorizations.TryInvert;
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
        var usesLapack = EnginePolicy.UsesOpenBlas;
        return LargeStack.Run(
            () =>
                usesLapack
                    ? ToSystem(NativeFactorizations.Eigen(matrix.Transpose().Cells, matrix.RowCount, isSymmetric))
                    : WithRetries(matrix, isSymmetric),
            options.CancellationToken);
    }

    /// <summary>
    /// For a step of an iteration: it reports no progress, and a small matrix is done before a thread would start.
    /// </summary>
    public static Eigensystem? SymmetricEigen(DenseMatrix<double> matrix, RunOptions options) => matrix.RowCount < 128
        ? WithRetries(matrix, isSymmetric: true)
        : Eigen(matrix, isSymmetric: true, new() { CancellationToken = options.CancellationToken });

    /// <summary>
    /// Math.NET gives up after a number of sweeps proportional to the order, and does so on a few in a hundred small adjacency
    /// matrices, whose zeros and ties stall its shifts. H(A + σI)H, for a random reflection H, has neither.
    /// </summary>
    private static Eigensystem? WithRetries(DenseMatrix<double> matrix, bool isSymmetric)
    {
        var order = matrix.RowCount;
        var system = Attempt(matrix.Transpose(), isSymmetric);
        for (var attempt = 1; attempt < Attempts && system is null; attempt++)
        {
            var normal = RandomUnitVector(order, attempt);
            var shift = matrix.Cells.Max(Math.Abs) * 0.37 * attempt;
            var columns = Reflect(Reflect(matrix.Copy(), normal).Transpose(), normal);
            for (var i = 0; i < order; i++)
                columns[i, i] += shift;
            if (Attempt(columns, isSymmetric) is { } moved)
                system = new(
                    Array.ConvertAll(moved.Real, value => value - shift), moved.Imaginary, Reflect(moved.Vectors, normal));
        }

        return system;
    }

    private static Eigensystem? Attempt(DenseMatrix<double> columns, bool isSymmetric) =>
        ToSystem(ManagedFactorizations.Eigen(columns.Cells, columns.RowCount, isSymmetric));

    private static Eigensystem? ToSystem((double[] Real, double[] Imaginary, double[] Vectors)? found) =>
        found is var (real, imaginary, vectors) ? new(real, imaginary, new(vectors, real.Length, real.Length)) : null;

    /// <summary>Reflects each row in place.</summary>
    private static DenseMatrix<double> Reflect(DenseMatrix<double> matrix, double[] normal)
    {
        var along = ((Submatrix)matrix).Multiply(normal);
        for (var row = 0; row < along.Length; row++)
            FullVectors.AddScaled(matrix.Row(row), -2 * along[row], normal);
        return matrix;
    }

    private static double[] RandomUnitVector(int length, int seed)
    {
        var random = new SplitMix(seed);
        double[] vector = [.. Enumerable.Range(0, length).Select(_ => 1000.0 + random.Below(2000))];
        var norm = Math.Sqrt(vector.Sum(value => value * value));
        return Array.ConvertAll(vector, value => value / norm);
    }
}
