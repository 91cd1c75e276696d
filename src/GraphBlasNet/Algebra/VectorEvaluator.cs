using GraphBlasNet.Engines.Managed;
using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Algebra;

/// <summary>The seam for vectors: checks an operation, holds its operands, and hands it to an engine.</summary>
internal static class VectorEvaluator
{
    public static void Assign<T>(in VectorUpdate<T> update, Indices indices, in VectorExpression<T> value)
        where T : unmanaged
    {
        var length = update.Target.Length;
        var region = indices.Within(length);
        if (update.Mask.Source is { } mask && mask.Length != length)
            throw new ArgumentException($"A mask of length {mask.Length} does not fit a vector of length {length}.");
        if (value.Operation == Operation.Scalar)
        {
            region = region.Distinct();
            if (update.Mask.Source is null || update.Mask.IsComplemented)
                Limits.RequireArray<T>(region.Count, "Filling the vector");
        }
        else
        {
            if (value.Length != region.Count)
                throw new ArgumentException($"Cannot assign a vector of length {value.Length} to {region.Count} places.");
            if (region.CheckRepeats(length, accumulates: update.Accumulate is not null))
            {
                Scattering.Assign(update, region, value);
                return;
            }
        }

        if (value.Operation == Operation.Recipe)
        {
            Recipes.Assign(update, region, value.Argument!);
            return;
        }

        using var access = new Access(update.Target, update.Mask.Source, value.Left, value.Right, value.Matrix.State);
        var readsThroughChanges = value.Operation == Operation.Row && value.Matrix.State.HasChanges;
        if (EnginePolicy.UsesGraphBlas && NativeSupport.CanRun(update, value) && !readsThroughChanges)
            NativeVectors.Assign(update, region, value);
        else
            ManagedVectors.Assign(update, region, value);
    }

    public static T Reduce<T>(VectorState<T> vector, Monoid<T> monoid)
        where T : unmanaged
    {
        using var access = new Access(null, vector);
        if (vector.EntryCount == 0)
            return monoid.Identity;
        return EnginePolicy.UsesGraphBlas && NativeOperators.Find(monoid) != 0
            ? NativeReductions.Reduce(vector.Native, monoid)
            : VectorReductions.Reduce(vector.Managed, monoid);
    }

    public static T Dot<T>(VectorState<T> left, VectorState<T> right, Semiring<T> semiring)
        where T : unmanaged
    {
        using var access = new Access(null, left, right);
        return EnginePolicy.UsesGraphBlas && NativeReductions.CanDot(semiring)
            ? NativeReductions.Dot(left, right, semiring)
            : VectorReductions.Dot(left.Managed, right.Managed, semiring);
    }
}
