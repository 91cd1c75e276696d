using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// General inverses and eigensystems by Math.NET, on column-major arrays. Its managed provider is called directly, because the
/// matrix classes look for providers by reflection, which trimming breaks.
/// </summary>
internal static class ManagedFactorizations
{
    private const int Attempts = 4;

    /// <summary>A singular matrix shows as cells that are not finite.</summary>
    public static bool TryInvert(double[] cells, int order)
    {
        ManagedLinearAlgebraProvider.Instance.LUInverse(cells, order);
        return true;
    }

    /// <summary>
    /// Math.NET gives up after a number of sweeps proportional to the order, and does so on a few in a hundred small adjacency
    /// matrices, whose zeros and ties stall its shifts. H(A + σI)H, for a random reflection H, has neither.
    /// </summary>
    public static Eigensystem? Eigen(DenseMatrix<double> matrix, bool isSymmetric)
    {
        var (order, system) = (matrix.RowCount, Attempt(matrix.Transpose(), isSymmetric));
        for (var attempt = 1; attempt < Attempts && system is null; attempt++)
        {
            var (normal, shift) = (RandomUnitVector(order, attempt), matrix.Cells.Max(Math.Abs) * 0.37 * attempt);
            var columns = Reflect(Reflect(matrix.Copy(), normal).Transpose(), normal);
            for (var i = 0; i < order; i++)
                columns[i, i] += shift;
            if (Attempt(columns, isSymmetric) is { } moved)
                system = new(Array.ConvertAll(moved.Real, value => value - shift), moved.Imaginary, Reflect(moved.Vectors, normal));
        }

        return system;
    }

    private static Eigensystem? Attempt(DenseMatrix<double> columns, bool isSymmetric)
    {
        var order = columns.RowCount;
        var (vectors, values) = (new DenseMatrix<double>(order, order), new Complex[order]);
        try
        {
            ManagedLinearAlgebraProvider.Instance.EigenDecomp(isSymmetric, order, columns.Cells, vectors.Cells, values, new double[order * order]);
        }
        catch (NonConvergenceException)
        {
            return null;
        }

        return Array.TrueForAll(values, Complex.IsFinite)
            ? new(Array.ConvertAll(values, value => value.Real), Array.ConvertAll(values, value => value.Imaginary), vectors)
            : null;
    }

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
