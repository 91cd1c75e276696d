using static GraphBlasNet.Bindings.GraphBlas;

namespace GraphBlasNet.Engines.Native;

/// <summary>Sums to a single value in GraphBLAS.</summary>
internal static unsafe class NativeReductions
{
    public static T Reduce<T>(NativeHandle source, Monoid<T> monoid)
        where T : unmanaged => Reduce(source, source.IsMatrix, monoid);

    public static bool CanDot<T>(Semiring<T> semiring)
        where T : unmanaged => NativeOperators.Find(semiring.Add) != 0 && NativeOperators.Find(Termwise(semiring)) != 0;

    public static T Dot<T>(VectorState<T> left, VectorState<T> right, Semiring<T> semiring)
        where T : unmanaged
    {
        // A bare pointer, so that an iteration's convergence test allocates nothing.
        nint terms;
        GraphBlasStatus.Check(GrB_Vector_new(&terms, NativeOperators.TypeOf<T>(), (ulong)left.Length));
        try
        {
            GraphBlasStatus.Check(GrB_Vector_eWiseMult_BinaryOp(
                terms, 0, 0, NativeOperators.Find(Termwise(semiring)), left.Native, right.Native, 0));
            if (semiring.Multiply == Op<T>.AbsoluteDifference)
                GraphBlasStatus.Check(GrB_Vector_apply(terms, 0, 0, NativeOperators.Find(UnaryOp<T>.Abs.OnLeft), terms, 0));
            return Reduce(terms, isMatrix: false, semiring.Add);
        }
        finally
        {
            _ = GrB_Vector_free(&terms);
        }
    }

    private static T Reduce<T>(nint source, bool isMatrix, Monoid<T> monoid)
        where T : unmanaged
    {
        using var sum = new NativeScalar<T>();
        GraphBlasStatus.Check(isMatrix
            ? GrB_Matrix_reduce_Monoid_Scalar(sum.Pointer, 0, NativeOperators.Find(monoid), source, 0)
            : GrB_Vector_reduce_Monoid_Scalar(sum.Pointer, 0, NativeOperators.Find(monoid), source, 0));
        return sum.TryGet(out var value) ? value : monoid.Identity;
    }

    // GraphBLAS has no absolute difference, so that takes two passes.
    private static Op<T> Termwise<T>(Semiring<T> semiring)
        where T : unmanaged => semiring.Multiply == Op<T>.AbsoluteDifference ? Op<T>.Minus : semiring.Multiply;
}
