using static GraphBlasNet.Bindings.GraphBlas;

namespace GraphBlasNet.Engines.Native;

/// <summary>Single entries of GraphBLAS objects.</summary>
internal static class NativeElements
{
    public static bool TryGet<T>(NativeHandle vector, long index, out T value)
        where T : unmanaged
    {
        using var scalar = new NativeScalar<T>();
        GraphBlasStatus.Check(GrB_Vector_extractElement_Scalar(scalar.Pointer, vector, (ulong)index));
        return scalar.TryGet(out value);
    }

    public static bool TryGet<T>(NativeHandle matrix, long row, long column, out T value)
        where T : unmanaged
    {
        using var scalar = new NativeScalar<T>();
        GraphBlasStatus.Check(GrB_Matrix_extractElement_Scalar(scalar.Pointer, matrix, (ulong)row, (ulong)column));
        return scalar.TryGet(out value);
    }

    public static void Set<T>(NativeHandle vector, long index, T value)
        where T : unmanaged
    {
        using var scalar = NativeScalar<T>.Of(value);
        GraphBlasStatus.Check(GrB_Vector_setElement_Scalar(vector, scalar.Pointer, (ulong)index), vector);
    }

    public static void Remove(NativeHandle vector, long index) =>
        GraphBlasStatus.Check(GrB_Vector_removeElement(vector, (ulong)index), vector);
}
