using GraphBlasNet.Bindings;

namespace GraphBlasNet.Engines.Native;

/// <summary>
/// The LAPACK calls, for a <see cref="LargeStack"/> and an order above zero. LAPACK reads a row-major array as its transpose,
/// which changes nothing for an inverse and turns its lower triangle into our upper one.
/// </summary>
internal static unsafe class NativeFactorizations
{
    /// <summary>
    /// Inverts a positive definite matrix by Cholesky's factorisation, reading and writing only the upper triangle.
    /// </summary>
    public static bool TryInvertUpper(double[] cells, int order)
    {
        using var call = OpenBlasCall.Enter();
        var triangle = (byte)'L';
        var info = 0;
        fixed (double* a = cells)
        {
            Lapack.dpotrf_(&triangle, &order, a, &order, &info, 1);
            if (info == 0)
                Lapack.dpotri_(&triangle, &order, a, &order, &info, 1);
        }

        return Succeeded(info);
    }

    public static bool TryInvert(double[] cells, int order)
    {
        using var call = OpenBlasCall.Enter();
        var length = 64 * order;
        var info = 0;
        fixed (double* a = cells, work = new double[length])
        fixed (int* pivots = new int[order])
        {
            Lapack.dgetrf_(&order, &order, a, &order, pivots, &info);
            if (info == 0)
                Lapack.dgetri_(&order, a, &order, pivots, work, &length, &info);
        }

        return Succeeded(info);
    }

    /// <summary>Spoils the columns. Null if the iteration does not converge.</summary>
    public static (double[] Real, double[] Imaginary, double[] Vectors)? Eigen(double[] columns, int order, bool isSymmetric) =>
        isSymmetric ? Symmetric(columns, order) : General(columns, order);

    private static (double[] Real, double[] Imaginary, double[] Vectors)? Symmetric(double[] vectors, int order)
    {
        using var call = OpenBlasCall.Enter();
        var job = (byte)'V';
        var triangle = (byte)'L';
        var info = 0;
        var needed = 1 + 66L * order + 2L * order * order;
        Limits.RequireArray<double>(needed, "The working memory of the eigendecomposition");
        var length = (int)needed;
        var integerLength = 3 + 5 * order;
        var values = new double[order];
        fixed (double* a = vectors, w = values, work = Buffers.New<double>(length))
        fixed (int* integers = new int[integerLength])
            Lapack.dsyevd_(&job, &triangle, &order, a, &order, w, work, &length, integers, &integerLength, &info, 1, 1);
        return Succeeded(info) ? (values, new double[order], vectors) : null;
    }

    private static (double[] Real, double[] Imaginary, double[] Vectors)? General(double[] columns, int order)
    {
        using var call = OpenBlasCall.Enter();
        var left = (byte)'N';
        var right = (byte)'V';
        var length = -1;
        var info = 0;
        var system = (Real: new double[order], Imaginary: new double[order], Vectors: new double[order * order]);
        fixed (double* a = columns, real = system.Real, imaginary = system.Imaginary, vectors = system.Vectors)
        {
            var wanted = 0.0;
            Lapack.dgeev_(&left, &right, &order, a, &order, real, imaginary, vectors, &order, vectors, &order, &wanted, &length,
                &info, 1, 1);
            length = Math.Max((int)wanted, 4 * order);
            fixed (double* work = new double[length])
                Lapack.dgeev_(&left, &right, &order, a, &order, real, imaginary, vectors, &order, vectors, &order, work, &length,
                    &info, 1, 1);
        }

        return Succeeded(info) ? system : null;
    }

    private static bool Succeeded(int info) =>
        info >= 0 ? info == 0 : throw new InvalidOperationException($"LAPACK refused its argument {-info}.");
}
