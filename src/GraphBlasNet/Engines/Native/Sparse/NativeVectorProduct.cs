using GraphBlasNet.Bindings;
using static GraphBlasNet.Bindings.GraphBlas;

namespace GraphBlasNet.Engines.Native;

/// <summary>
/// GraphBLAS pushes or pulls according to which way round the matrix is stored, so this hands it the matrix or its transpose.
/// </summary>
internal static unsafe class NativeVectorProduct
{
    public static GrB_Info Multiply<T>(in NativeOutput output, in VectorExpression<T> product, NativeHandle vector)
        where T : unmanaged
    {
        var semiring = (Semiring<T>)product.Argument!;
        var isLeft = product.Operation == Operation.VectorTimesMatrix;
        var matrix = product.Matrix.Valued<T>(isIgnored: isLeft ? semiring.IgnoresRight : semiring.IgnoresLeft);
        var alongRows = ProductPlanner.PushesAlongRows(product);
        var length = product.Left!.Length;
        var count = vector.EntryCount;
        var pushed = PushedEntries(vector, length, matrix, alongRows);
        var candidates = output.Mask is null ? product.Length
            : output.IsComplemented ? product.Length - output.Mask.EntryCount
            : output.Mask.EntryCount;
        var isHuge = Math.Max(length, product.Length) > Array.MaxLength;
        var pulls = isHuge ? !alongRows : ProductPlanner.Pulls(matrix, alongRows, matrix.HasNativeTranspose,
            new(product.Length, candidates, pushed, semiring.Add.StopsEarly, output.Mask is null && count > length / 2));

        // A pull looks up the vector's entries at random, which needs a bitmap; the vector itself may have other readers.
        using var bitmap = pulls && !isHuge && !vector.IsBitmapOrFull ? vector.Duplicate() : null;
        bitmap?.KeepBitmap(true);
        var stored = pulls == alongRows ? matrix.NativeTranspose : matrix.Native;
        var operation = NativeOperators.Find(semiring);
        NativeCalls.CountGraphBlas();
        return isLeft
            ? GrB_vxm(output.Target, output.Mask, output.Accumulate, operation, bitmap
                ?? vector, stored, output.Descriptor(transposeRight: pulls))
            : GrB_mxv(output.Target, output.Mask, output.Accumulate, operation, stored, bitmap
                ?? vector, output.Descriptor(transposeLeft: !pulls));
    }

    /// <summary>From the rows' true lengths where those are at hand, since a few hubs can outweigh any average.</summary>
    private static double PushedEntries(NativeHandle vector, long length, MatrixState matrix, bool alongRows)
    {
        var count = (ulong)vector.EntryCount;
        if (count < 8 || count > (ulong)length / 8 || matrix.PatternIfCurrent is not { IsPlain: true, Csr: var pattern }
            || !(alongRows || pattern.HasTranspose))
            return (double)matrix.EntryCount * count / Math.Max(length, 1);
        var rows = Buffers.Rent<long>((int)count);
        fixed (long* indices = rows)
            GraphBlasStatus.Check(GrB_Vector_extractTuples_BOOL((ulong*)indices, null, &count, vector));
        var entries = ProductPlanner.EntriesIn(alongRows ? pattern : pattern.Transpose, rows.AsSpan(0, (int)count));
        Buffers.Return(ref rows);
        return entries;
    }
}
