using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Algebra;

// Operations that are made of simpler ones, or that only a C# kernel does.
public partial class VectorView<T>
{
    /// <summary>The product of this row vector and a matrix over a semiring of mixed types or of indices.</summary>
    public VectorExpression<TResult> Multiply<TOther, TResult>(MatrixView<TOther> matrix, Semiring<T, TOther, TResult> semiring)
        where TOther : unmanaged
        where TResult : unmanaged
    {
        if (Length != Require.NotNull(matrix).RowCount)
            throw new ArgumentException($"Cannot multiply a vector of length {Length} by a {matrix.Shape} matrix.");
        return Require.NotNull(semiring).IndexOnLeft is { } plain
            ? FromPositions<TResult>(matrix.ColumnCount, indices => indices.Multiply(matrix.Ones<TResult>(), plain))
            : Recipes.ByRow(this, matrix.ColumnCount, row => row.Multiply(matrix, semiring));
    }

    /// <summary>
    /// Entries of either vector, always combined (eWiseUnion). Where only one has an entry, the other's default stands in.
    /// </summary>
    public VectorExpression<T> Union(VectorView<T> other, Op<T> combine, T leftDefault, T rightDefault)
    {
        RequireSameLength(other);
        ArgumentNullException.ThrowIfNull(combine);
        return Recipes.Vector<T>(Length, assign =>
        {
            using var left = other.Apply(Op<T>.Second, leftDefault).ToVector();
            using var right = Apply(Op<T>.Second, rightDefault).ToVector();
            left[.., accumulate: Op<T>.Second] = this;
            right[.., accumulate: Op<T>.Second] = other;
            assign(left.Intersect(right, combine));
        });
    }

    /// <summary>A function of each entry's index and value. It runs on the C# kernels.</summary>
    public VectorExpression<TResult> Apply<TResult>(Func<long, T, TResult> function)
        where TResult : unmanaged
    {
        ArgumentNullException.ThrowIfNull(function);
        var conversion = new IndexedConversion<T, TResult>((index, _, value) => function(index, value));
        return new(Operation.Convert, Length) { Left = State, Argument = conversion };
    }

    /// <summary>The entries in a vector of another length. Those that do not fit are left out.</summary>
    public VectorExpression<T> Resize(long length) =>
        Recipes.ByRow(this, Require.Dimension(length), row => row.Resize(1, length));

    /// <summary>The largest entries, or the smallest, in their places. A tie goes to the earlier index.</summary>
    public VectorExpression<T> Top(int count, bool smallest = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Recipes.ByRow(this, Length, row => row.TopInRows(count, smallest));
    }

    /// <summary>An expression of the vector that has this one's indices as its values.</summary>
    internal VectorExpression<TResult> FromPositions<TResult>(
        long length, Func<VectorView<TResult>, VectorExpression<TResult>> compute)
        where TResult : unmanaged => Recipes.Vector<TResult>(length, assign =>
    {
        var positions = this is VectorView<TResult> same
            ? same.Positions()
            : Apply((index, _) => Numeric.FromIndex<TResult>(index));
        using var indices = positions.ToVector();
        assign(compute(indices));
    });
}
