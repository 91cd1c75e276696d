using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

public abstract partial class Semiring<T>
{
    /// <summary>sums ⊕= left ⊗ right, a cell at a time.</summary>
    internal abstract void AccumulateCells(Block<T> left, Block<T> right, Block<T> sums);

    private sealed partial class Compiled<TAdd, TMultiply>
    {
        internal override void AccumulateCells(Block<T> left, Block<T> right, Block<T> sums)
        {
            var parts = Workers.PartsFor((long)sums.Rows * sums.Columns * left.Columns);
            var product = new ScalarProduct<T, TAdd, TMultiply>(left, right, sums, parts);
            Workers.For(parts, ref product);
        }
    }
}
