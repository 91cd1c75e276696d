using GraphBlasNet.Bindings;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Engines.Native;

/// <summary>The cblas matrix product, on floats or doubles.</summary>
internal static unsafe class NativeGemm
{
    /// <summary>sums += scale · left · right. No dimension may be zero.</summary>
    public static void Accumulate<T>(Block<T> left, Block<T> right, Block<T> sums, double scale)
        where T : unmanaged
    {
        var (leftForm, leftStride) = Layout(left);
        var (rightForm, rightStride) = Layout(right);
        using var call = OpenBlasCall.Enter();
        if (typeof(T) == typeof(double))
        {
            Cblas.cblas_dgemm(
                CBLAS_ORDER.CblasRowMajor, leftForm, rightForm, sums.Rows, sums.Columns, left.Columns, scale,
                (double*)left.Start, leftStride, (double*)right.Start, rightStride, 1, (double*)sums.Start, (int)sums.RowStride);
        }
        else
        {
            Cblas.cblas_sgemm(
                CBLAS_ORDER.CblasRowMajor, leftForm, rightForm, sums.Rows, sums.Columns, left.Columns, (float)scale,
                (float*)left.Start, leftStride, (float*)right.Start, rightStride, 1, (float*)sums.Start, (int)sums.RowStride);
        }
    }

    private static (CBLAS_TRANSPOSE Form, int Stride) Layout<T>(Block<T> block)
        where T : unmanaged => block.ColumnStride == 1 && block.RowStride >= block.Columns
        ? (CBLAS_TRANSPOSE.CblasNoTrans, (int)block.RowStride)
        : (CBLAS_TRANSPOSE.CblasTrans, (int)block.ColumnStride);
}
