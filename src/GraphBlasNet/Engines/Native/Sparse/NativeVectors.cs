using GraphBlasNet.Bindings;
using static GraphBlasNet.Bindings.GraphBlas;

namespace GraphBlasNet.Engines.Native;

/// <summary>Assignment to a vector in GraphBLAS.</summary>
internal static unsafe class NativeVectors
{
    public static void Assign<T>(in VectorUpdate<T> update, Indices region, in VectorExpression<T> value)
        where T : unmanaged
    {
        var length = update.Target.Length;
        var source = update.Mask.Source;

        // GraphBLAS tests a mask's bits, and would take -0.0 for true.
        using var nonZeros = update.Mask.IsValued && source is VectorState<double> or VectorState<float>
            ? NonZeros(source!)
            : null;
        var mask = nonZeros ?? source?.Native;
        var left = value.Left?.Native;
        var right = value.Right?.Native;
        var arriving = (update.Mask.IsComplemented ? null : mask)?.EntryCount ?? left?.EntryCount ?? 0;
        var overwrites = update.Overwrites && region.IsWhole(length);
        var target = update.Target.WriteNative(overwrites);
        if (overwrites)
            target.KeepBitmap(false);
        else
            target.ChargeUpdate(length, arriving);

        var accumulate = update.Accumulate is null ? 0 : NativeOperators.Find(update.Accumulate);
        var output = new NativeOutput(
            target, mask, update.Mask.IsValued && nonZeros is null, update.Mask.IsComplemented, accumulate, update.Replace);
        if (!output.NeedsTwoSteps)
        {
            Write(output, region, length, value, left, right);
            return;
        }

        using var masked = NativeHandle.NewVector<T>(length);
        Write(output with { Target = masked, Accumulate = 0 }, region, length, value, left, right);
        output.Check(GrB_Vector_assign(target, 0, accumulate, masked, (ulong*)GrB_ALL, (ulong)length, 0));
    }

    private static NativeHandle NonZeros(VectorState mask)
    {
        var places = NativeHandle.NewVector<bool>(mask.Length);
        GraphBlasStatus.Check(GrB_Vector_select_FP64(places, 0, 0, GrB_VALUENE_FP64, mask.Native, 0, 0), places);
        return places;
    }

    private static void Write<T>(in NativeOutput output, Indices region, long length, in VectorExpression<T> value,
        NativeHandle? left, NativeHandle? right)
        where T : unmanaged
    {
        var places = new NativeIndices(region, length);
        fixed (ulong* indices = places)
        {
            if (value.Operation == Operation.Scalar)
            {
                using var scalar = NativeScalar<T>.Of(value.Scalar);
                output.Check(GrB_Vector_assign_Scalar(
                    output.Target, output.Mask, output.Accumulate, scalar.Pointer, indices, places.Count, output.Descriptor()));
            }
            else if (value.Operation != Operation.Copy && value.Operation != Operation.Diagonal && region.IsWhole(length))
            {
                output.Check(Compute(output, value, left, right));
            }
            else
            {
                using var part = value.Operation == Operation.Copy ? null : NativeHandle.NewVector<T>(value.Length);
                if (part is not null)
                    GraphBlasStatus.Check(Compute(new NativeOutput(part), value, left, right), part);
                output.Check(GrB_Vector_assign(
                    output.Target, output.Mask, output.Accumulate, part ?? left, indices, places.Count, output.Descriptor()));
            }
        }
    }

    private static GrB_Info Compute<T>(
        in NativeOutput output, in VectorExpression<T> value, NativeHandle? left, NativeHandle? right)
        where T : unmanaged
    {
        var w = output.Target;
        var mask = output.Mask;
        var accumulate = output.Accumulate;
        var descriptor = output.Descriptor();
        var op = value.Argument is Op<T> combine ? NativeOperators.Find(combine) : 0;
        var matrix = value.Matrix;
        switch (value.Operation)
        {
            case Operation.VectorTimesMatrix or Operation.MatrixTimesVector:
                return NativeVectorProduct.Multiply(output, value, left!);
            case Operation.Union:
                return GrB_Vector_eWiseAdd_BinaryOp(w, mask, accumulate, op, left, right, descriptor);
            case Operation.Intersect:
                return GrB_Vector_eWiseMult_BinaryOp(w, mask, accumulate, op, left, right, descriptor);
            case Operation.Apply or Operation.Convert:
                return GrB_Vector_apply(w, mask, accumulate, op != 0 ? op : NativeOperators.Identity<T>(), left, descriptor);
            case Operation.BindLeft or Operation.BindRight:
                using (var scalar = NativeScalar<T>.Of(value.Scalar))
                {
                    return value.Operation == Operation.BindLeft
                        ? GrB_Vector_apply_BinaryOp1st_Scalar(w, mask, accumulate, op, scalar.Pointer, left, descriptor)
                        : GrB_Vector_apply_BinaryOp2nd_Scalar(w, mask, accumulate, op, left, scalar.Pointer, descriptor);
                }

            case Operation.RowPositions:
                return GrB_Vector_apply_IndexOp_INT64(
                    w, mask, accumulate, sizeof(T) == 4 ? GrB_ROWINDEX_INT32 : GrB_ROWINDEX_INT64, left, 0, descriptor);
            case Operation.Select when value.Selector.Kind < SelectorKind.Equal:
                return GrB_Vector_select_INT64(
                    w, mask, accumulate, NativeOperators.Find(value.Selector), left, value.Selector.Offset, descriptor);
            case Operation.Select:
                using (var bound = NativeScalar<T>.Of(value.Selector.Bound))
                    return GrB_Vector_select_Scalar(
                        w, mask, accumulate, NativeOperators.Find(value.Selector), left, bound.Pointer, descriptor);
            case Operation.Extract:
                var places = new NativeIndices((Indices)value.Argument!, value.Left!.Length);
                fixed (ulong* indices = places)
                    return GrB_Vector_extract(w, mask, accumulate, left, indices, places.Count, descriptor);
            case Operation.Row:
                return GrB_Col_extract(
                    w, mask, accumulate, matrix.Valued<T>().Native, (ulong*)GrB_ALL, (ulong)value.Length, (ulong)value.Offset,
                    output.Descriptor(!matrix.IsTransposed));
            case Operation.Diagonal:
                return GxB_Vector_diag(w, matrix.Valued<T>().Native, matrix.IsTransposed ? -value.Offset : value.Offset, 0);
            default:
                return GrB_Matrix_reduce_Monoid(
                    w, mask, accumulate, NativeOperators.Find((Monoid<T>)value.Argument!), matrix.Valued<T>().Native,
                    output.Descriptor(matrix.IsTransposed));
        }
    }
}
