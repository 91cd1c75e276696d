using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>The C# kernels of one semiring. The JIT compiles them for its two operator structs.</summary>
internal abstract class SemiringKernels<T>
    where T : unmanaged
{
    public abstract VectorProduct<T> VectorTimesMatrix { get; }

    public abstract VectorProduct<T> MatrixTimesVector { get; }

    public abstract MatrixProduct<T> MatrixTimesMatrix { get; }

    public static SemiringKernels<T> Of(Semiring<T> semiring) =>
        (SemiringKernels<T>)(semiring.Kernels ??= semiring.Accept(new Compiler()));

    /// <summary>sums ⊕= left ⊗ right, a cell at a time.</summary>
    public abstract void AccumulateCells(Block<T> left, Block<T> right, Block<T> sums);

    private sealed class Compiler : ISemiringVisitor<T>
    {
        public object Visit<TAdd, TMultiply>()
            where TAdd : struct, IMonoid<T>
            where TMultiply : struct, IBinaryOperator<T> => new Compiled<TAdd, TMultiply>();
    }

    private sealed class Compiled<TAdd, TMultiply> : SemiringKernels<T>
        where TAdd : struct, IMonoid<T>
        where TMultiply : struct, IBinaryOperator<T>
    {
        public override VectorProduct<T> VectorTimesMatrix => field ??= new VectorProduct<T, TAdd, TMultiply>();

        public override VectorProduct<T> MatrixTimesVector => field ??= new VectorProduct<T, TAdd, Swapped<T, TMultiply>>();

        public override MatrixProduct<T> MatrixTimesMatrix => field ??= new MatrixProduct<T, TAdd, TMultiply>();

        public override void AccumulateCells(Block<T> left, Block<T> right, Block<T> sums)
        {
            var parts = Workers.PartsFor((long)sums.Rows * sums.Columns * left.Columns);
            var product = new ScalarProduct<T, TAdd, TMultiply>(left, right, sums, parts);
            Workers.For(parts, ref product);
        }
    }
}
