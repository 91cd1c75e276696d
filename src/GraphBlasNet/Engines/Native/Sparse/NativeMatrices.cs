using GraphBlasNet.Bindings;
using static GraphBlasNet.Bindings.GraphBlas;

namespace GraphBlasNet.Engines.Native;

/// <summary>Assignment to a matrix in GraphBLAS.</summary>
internal static unsafe class NativeMatrices
{
    public static void Assign<T>(in MatrixUpdate<T> update, Indices rows, Indices columns, in MatrixExpression<T> value)
        where T : unmanaged
    {
        var target = update.Target;
        var source = update.Mask.Source;
        using var ownMask = CopyMask(update);
        var mask = ownMask
            ?? (!update.Mask.IsPresent ? null : source.IsTransposed ? source.State.NativeTranspose : source.State.Native);
        var accumulate = update.Accumulate is null ? 0 : NativeOperators.Find(update.Accumulate);
        var isWhole = rows.IsWhole(target.RowCount) && columns.IsWhole(target.ColumnCount);

        // A new matrix takes the result where it can, so that operands, which may be views of the target, outlive the call.
        var result = isWhole && update.Overwrites
            ? NativeHandle.NewMatrix<T>(target.RowCount, target.ColumnCount)
            : target.Native;
        var output = new NativeOutput(
            result, mask, update.Mask.IsValued && ownMask is null, update.Mask.IsComplemented, accumulate, update.Replace);
        var region = new Region(rows, columns, target.RowCount, target.ColumnCount, isWhole);
        if (output.NeedsTwoSteps)
        {
            using var masked = NativeHandle.NewMatrix<T>(target.RowCount, target.ColumnCount);
            Write(output with { Target = masked, Accumulate = 0 }, region, value);
            output.Check(Accumulate(result, accumulate, masked, region));
        }
        else
        {
            Write(output, region, value);
        }

        target.Replace(result);
    }

    /// <summary>Assignment works in place, but in GraphBLAS 9 it may take memory for each row, even an empty one.</summary>
    private static GrB_Info Accumulate(NativeHandle target, nint accumulate, NativeHandle addend, in Region region) =>
        Math.Max(region.RowCount, region.ColumnCount) > Axis.LongestPlain
            ? GrB_Matrix_eWiseAdd_BinaryOp(target, 0, 0, accumulate, target, addend, 0)
            : GrB_Matrix_assign(
                target, 0, accumulate, addend, (ulong*)GrB_ALL, (ulong)region.RowCount, (ulong*)GrB_ALL,
                (ulong)region.ColumnCount, 0);

    /// <summary>
    /// GraphBLAS tests a mask's bits and would take -0.0 for true, so a valued mask of floats is made structural.
    /// </summary>
    private static NativeHandle? CopyMask<T>(in MatrixUpdate<T> update)
        where T : unmanaged
    {
        var source = update.Mask.Source;
        if (!update.Mask.IsValued || source.State is not (MatrixState<double> or MatrixState<float>))
            return null;
        var output = new NativeOutput(NativeHandle.NewMatrix<bool>(source.RowCount, source.ColumnCount));
        output.Check(GrB_Matrix_select_FP64(
            output.Target, 0, 0, GrB_VALUENE_FP64, source.State.Native, 0, output.Descriptor(source.IsTransposed)));
        return output.Target;
    }

    private static void Write<T>(in NativeOutput output, in Region region, in MatrixExpression<T> value)
        where T : unmanaged
    {
        if (region.IsWhole
            && value.Operation is not (Operation.Scalar or Operation.Row or Operation.Column or Operation.Diagonal))
        {
            output.Check(Compute(output, value));
            return;
        }

        NativeIndices rows = new(region.Rows, region.RowCount);
        NativeIndices columns = new(region.Columns, region.ColumnCount);
        fixed (ulong* i = rows, j = columns)
        {
            if (value.Operation == Operation.Scalar)
            {
                using var scalar = NativeScalar<T>.Of(value.Scalar);
                output.Check(GrB_Matrix_assign_Scalar(output.Target, output.Mask, output.Accumulate, scalar.Pointer, i,
                    rows.Count, j, columns.Count, output.Descriptor()));
                return;
            }

            using var part = NativeHandle.NewMatrix<T>(value.RowCount, value.ColumnCount);
            GraphBlasStatus.Check(Compute(new NativeOutput(part), value), part);
            output.Check(GrB_Matrix_assign(
                output.Target, output.Mask, output.Accumulate, part, i, rows.Count, j, columns.Count, output.Descriptor()));
        }
    }

    private static GrB_Info Compute<T>(in NativeOutput output, in MatrixExpression<T> value)
        where T : unmanaged
    {
        var c = output.Target;
        var mask = output.Mask;
        var accumulate = output.Accumulate;
        var op = value.Argument is Op<T> combine ? NativeOperators.Find(combine) : 0;
        var semiring = value.Argument as Semiring<T>;
        var a = value.Left.State is null ? null : value.Left.Valued<T>(semiring is { IgnoresLeft: true }).Native;
        var b = value.Right.State is null ? null : value.Right.Valued<T>(semiring is { IgnoresRight: true }).Native;
        var descriptor = output.Descriptor(value.Left.IsTransposed, value.Right.IsTransposed);
        switch (value.Operation)
        {
            case Operation.MatrixTimesMatrix:
                NativeCalls.CountGraphBlas();
                return GrB_mxm(c, mask, accumulate, NativeOperators.Find(semiring!), a, b, descriptor);
            case Operation.Kronecker:
                return GrB_Matrix_kronecker_BinaryOp(c, mask, accumulate, op, a, b, descriptor);
            case Operation.Union:
                return GrB_Matrix_eWiseAdd_BinaryOp(c, mask, accumulate, op, a, b, descriptor);
            case Operation.Intersect:
                return GrB_Matrix_eWiseMult_BinaryOp(c, mask, accumulate, op, a, b, descriptor);
            case Operation.Copy or Operation.Apply or Operation.Convert:
                return GrB_Matrix_apply(c, mask, accumulate, op != 0 ? op : NativeOperators.Identity<T>(), a, descriptor);
            case Operation.BindLeft:
                using (var scalar = NativeScalar<T>.Of(value.Scalar))
                    return GrB_Matrix_apply_BinaryOp1st_Scalar(
                        c, mask, accumulate, op, scalar.Pointer, a, output.Descriptor(transposeRight: value.Left.IsTransposed));
            case Operation.BindRight:
                using (var scalar = NativeScalar<T>.Of(value.Scalar))
                    return GrB_Matrix_apply_BinaryOp2nd_Scalar(c, mask, accumulate, op, a, scalar.Pointer, descriptor);
            case Operation.RowPositions:
                return GrB_Matrix_apply_IndexOp_INT64(
                    c, mask, accumulate, sizeof(T) == 4 ? GrB_ROWINDEX_INT32 : GrB_ROWINDEX_INT64, a, 0, descriptor);
            case Operation.ColumnPositions:
                return GrB_Matrix_apply_IndexOp_INT64(
                    c, mask, accumulate, sizeof(T) == 4 ? GrB_COLINDEX_INT32 : GrB_COLINDEX_INT64, a, 0, descriptor);
            case Operation.Select when value.Selector.Kind < SelectorKind.Equal:
                return GrB_Matrix_select_INT64(
                    c, mask, accumulate, NativeOperators.Find(value.Selector), a, value.Selector.Offset, descriptor);
            case Operation.Select:
                using (var bound = NativeScalar<T>.Of(value.Selector.Bound))
                    return GrB_Matrix_select_Scalar(
                        c, mask, accumulate, NativeOperators.Find(value.Selector), a, bound.Pointer, descriptor);
            case Operation.Extract:
                var (wantedRows, wantedColumns) = ((Indices, Indices))value.Argument!;
                NativeIndices rows = new(wantedRows, value.Left.RowCount), columns = new(wantedColumns, value.Left.ColumnCount);
                fixed (ulong* i = rows, j = columns)
                    return GrB_Matrix_extract(c, mask, accumulate, a, i, rows.Count, j, columns.Count, descriptor);
            case Operation.Row:
                return GrB_Row_assign(c, 0, 0, value.Vector!.Native, 0, (ulong*)GrB_ALL, (ulong)value.ColumnCount, 0);
            case Operation.Column:
                return GrB_Col_assign(c, 0, 0, value.Vector!.Native, (ulong*)GrB_ALL, (ulong)value.RowCount, 0, 0);
            default:
                return GxB_Matrix_diag(c, value.Vector!.Native, value.Offset, 0);
        }
    }

    private readonly record struct Region(Indices Rows, Indices Columns, long RowCount, long ColumnCount, bool IsWhole);
}
