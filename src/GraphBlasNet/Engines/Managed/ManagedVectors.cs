using System.Numerics.Tensors;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Assignment to a vector in C#: computes the right side into a temporary, then writes it through the mask.</summary>
internal static class ManagedVectors
{
    public static void Assign<T>(in VectorUpdate<T> update, Indices region, in VectorExpression<T> value)
        where T : unmanaged
    {
        var length = update.Target.Length;
        var isWhole = region.IsWhole(length);
        if (isWhole && update.Mask.Source is null && CachedSumKernel.TryRun(update, value))
            return;
        if (isWhole && update is { Mask.Source: null, Accumulate: { } accumulate } && value.Operation == Operation.Scalar
            && update.Target.Managed.IsDense)
        {
            AccumulateEverywhere(update.Target.WriteManaged(), accumulate, value.Scalar);
            return;
        }

        using var maskCopy = NeedsOwnMask(update) ? VectorStore<bool>.Temporary(length) : null;
        if (update.Mask.IsValued)
            update.Mask.Source!.FindNonZeros(maskCopy!);
        else
            maskCopy?.ResetLike(update.Target.Pattern);
        var mask = new VectorFilter(maskCopy ?? update.Mask.Source?.Pattern, update.Mask.IsComplemented);

        if (value.Operation == Operation.Scalar && isWhole && update is { Accumulate: null, Replace: false }
            && mask is { Pattern: { } places, IsComplemented: false })
        {
            VectorPlacement.Stamp(places, value.Scalar, update.Target.WriteManaged());
            return;
        }

        using var result = VectorStore<T>.Temporary(length);
        var isFiltered = false;
        if (value.Operation == Operation.Scalar)
            isFiltered = VectorPlacement.Fill(region, mask, value.Scalar, result);
        else if (isWhole)
            isFiltered = Compute(value, mask, result);
        else
            ComputeInto(region, value, result);
        if (!isFiltered)
            mask.Apply(result);

        if (isWhole && update.Overwrites)
        {
            update.Target.WriteManaged(overwrite: true).Swap(result);
            return;
        }

        var target = update.Target.WriteManaged();
        target.Charge(target.Count + result.Count);
        if (update.Replace)
            mask.Apply(target);
        if (update.Accumulate is null && value.Operation != Operation.Scalar)
            VectorPlacement.Erase(region, mask, target);
        VectorElementWise.MergeInto(target, result, update.Accumulate ?? Op<T>.Second);
    }

    /// <summary>Merges one value into every place of a dense vector, with no temporary.</summary>
    private static void AccumulateEverywhere<T>(VectorStore<T> target, Op<T> accumulate, T scalar)
        where T : unmanaged
    {
        var values = target.Values.AsSpan(0, target.SlotCount);
        accumulate.Map(target.Words, values, [scalar], values);
        if (target.IsFull)
            return;
        TensorPrimitives.OnesComplement<ulong>(target.Words, target.Words);
        Op<T>.Second.Map(target.Words, values, [scalar], values);
        target.ResetFull();
    }

    private static bool NeedsOwnMask<T>(in VectorUpdate<T> update)
        where T : unmanaged => update.Mask.IsValued || update.Mask.Source == update.Target;

    private static void ComputeInto<T>(Indices region, in VectorExpression<T> value, VectorStore<T> result)
        where T : unmanaged
    {
        using var part = VectorStore<T>.Temporary(value.Length);
        Compute(value, default, part);
        VectorPlacement.Spread(part, region, result);
    }

    /// <summary>Computes at least the allowed entries, and returns true if there are no others.</summary>
    private static bool Compute<T>(in VectorExpression<T> value, VectorFilter mask, VectorStore<T> result)
        where T : unmanaged
    {
        switch (value.Operation)
        {
            case Operation.VectorTimesMatrix or Operation.MatrixTimesVector:
                return VectorMultiplication.Multiply(value, mask, result);
            case Operation.Convert:
                ((Conversion<T>)value.Argument!).Run(value.Left!, result);
                break;
            case Operation.Extract:
                VectorPlacement.Extract(Stored<T>(value.Left), (Indices)value.Argument!, result);
                break;
            case Operation.Row:
                VectorRows.ExtractRow(value.Matrix, value.Offset, result);
                break;
            case Operation.Diagonal:
                VectorRows.ExtractDiagonal(value.Matrix, value.Offset, result);
                break;
            case Operation.ReduceRows:
                MatrixReductions.ReduceRows(value.Matrix.Managed<T>(), (Monoid<T>)value.Argument!, result);
                break;
            default:
                ComputeElementWise(value, mask, result);
                return mask.IsList && mask.Pattern == value.Left!.Pattern && value.Operation != Operation.Union;
        }

        return false;
    }

    private static void ComputeElementWise<T>(in VectorExpression<T> value, VectorFilter mask, VectorStore<T> result)
        where T : unmanaged
    {
        using VectorStore<T> leftSpace = VectorStore<T>.Temporary(value.Length);
        using VectorStore<T> rightSpace = VectorStore<T>.Temporary(value.Length);
        var left = mask.Restrict(Stored<T>(value.Left), leftSpace);
        var combine = (value.Argument as Op<T>)!;
        switch (value.Operation)
        {
            case Operation.Copy:
                result.CopyFrom(left);
                break;
            case Operation.Union:
                result.CopyFrom(left);
                VectorElementWise.MergeInto(result, mask.Restrict(Stored<T>(value.Right), rightSpace), combine);
                break;
            case Operation.Intersect:
                VectorElementWise.Intersect(left, Stored<T>(value.Right), combine, result);
                break;
            case Operation.Select:
                VectorElementWise.Select(left, value.Selector, result);
                break;
            case Operation.RowPositions:
                result.ResetLike(left);
                foreach (var slot in left.Slots)
                    result.Values[slot] = Numeric.FromIndex<T>(left.IndexAt(slot));
                break;
            default:
                VectorElementWise.Bind(left, combine, value.Scalar, value.Operation == Operation.BindLeft, result);
                break;
        }
    }

    private static VectorStore<T> Stored<T>(VectorState? state)
        where T : unmanaged => ((VectorState<T>)state!).Managed;
}
