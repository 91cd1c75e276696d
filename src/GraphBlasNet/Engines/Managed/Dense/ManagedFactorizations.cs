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
    /// <summary>A singular matrix shows as cells that are not finite.</summary>
    public static bool TryInvert(double[] cells, int order)
    {
        ManagedLinearAlgebraProvider.Instance.LUInverse(cells, order);
        return true;
    }

    /// <summary>Null if the iteration gives up.</summary>
    public static (double[] Real, double[] Imaginary, double[] Vectors)? Eigen(double[] columns, int order, bool isSymmetric)
    {
        var vectors = new double[order * order];
        var values = new Complex[order];
        try
        {
            ManagedLinearAlgebraProvider.Instance.EigenDecomp(
                isSymmetric, order, columns, vectors, values, new double[order * order]);
        }
        catch (NonConvergenceException)
        {
            return null;
        }

        return Array.TrueForAll(values, Complex.IsFinite)
            ? (Array.ConvertAll(values, value => value.Real), Array.ConvertAll(values, value => value.Imaginary), vectors)
            : null;
    }
}
