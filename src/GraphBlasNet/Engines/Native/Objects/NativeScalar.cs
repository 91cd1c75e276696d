using GraphBlasNet.Algebra.Operators;
using GraphBlasNet.Bindings;
using static GraphBlasNet.Bindings.GraphBlas;

namespace GraphBlasNet.Engines.Native;

/// <summary>
/// A GrB_Scalar for the length of a call. It carries a value of any type, so that other calls need no form for each.
/// </summary>
internal readonly unsafe ref struct NativeScalar<T>
    where T : unmanaged
{
    public NativeScalar()
    {
        nint scalar;
        GraphBlasStatus.Check(GrB_Scalar_new(&scalar, NativeOperators.TypeOf<T>()));
        Pointer = scalar;
    }

    public nint Pointer { get; }

    public static NativeScalar<T> Of(T value)
    {
        var scalar = new NativeScalar<T>();
        GraphBlasStatus.Check(Element<T>.NativeSuffix switch
        {
            "BOOL" => GrB_Scalar_setElement_BOOL(scalar.Pointer, *(byte*)&value),
            "INT8" => GrB_Scalar_setElement_INT8(scalar.Pointer, *(sbyte*)&value),
            "UINT8" => GrB_Scalar_setElement_UINT8(scalar.Pointer, *(byte*)&value),
            "INT16" => GrB_Scalar_setElement_INT16(scalar.Pointer, *(short*)&value),
            "UINT16" => GrB_Scalar_setElement_UINT16(scalar.Pointer, *(ushort*)&value),
            "INT32" => GrB_Scalar_setElement_INT32(scalar.Pointer, *(int*)&value),
            "UINT32" => GrB_Scalar_setElement_UINT32(scalar.Pointer, *(uint*)&value),
            "INT64" => GrB_Scalar_setElement_INT64(scalar.Pointer, *(long*)&value),
            "UINT64" => GrB_Scalar_setElement_UINT64(scalar.Pointer, *(ulong*)&value),
            "FP32" => GrB_Scalar_setElement_FP32(scalar.Pointer, *(float*)&value),
            _ => GrB_Scalar_setElement_FP64(scalar.Pointer, *(double*)&value),
        });
        return scalar;
    }

    public bool TryGet(out T value)
    {
        var stored = default(T);
        var info = Element<T>.NativeSuffix switch
        {
            "BOOL" => GrB_Scalar_extractElement_BOOL((byte*)&stored, Pointer),
            "INT8" => GrB_Scalar_extractElement_INT8((sbyte*)&stored, Pointer),
            "UINT8" => GrB_Scalar_extractElement_UINT8((byte*)&stored, Pointer),
            "INT16" => GrB_Scalar_extractElement_INT16((short*)&stored, Pointer),
            "UINT16" => GrB_Scalar_extractElement_UINT16((ushort*)&stored, Pointer),
            "INT32" => GrB_Scalar_extractElement_INT32((int*)&stored, Pointer),
            "UINT32" => GrB_Scalar_extractElement_UINT32((uint*)&stored, Pointer),
            "INT64" => GrB_Scalar_extractElement_INT64((long*)&stored, Pointer),
            "UINT64" => GrB_Scalar_extractElement_UINT64((ulong*)&stored, Pointer),
            "FP32" => GrB_Scalar_extractElement_FP32((float*)&stored, Pointer),
            _ => GrB_Scalar_extractElement_FP64((double*)&stored, Pointer),
        };
        if (info != GrB_Info.GrB_NO_VALUE)
            GraphBlasStatus.Check(info);
        value = stored;
        return info == GrB_Info.GrB_SUCCESS;
    }

    public void Dispose()
    {
        var scalar = Pointer;
        _ = GrB_Scalar_free(&scalar);
    }
}
