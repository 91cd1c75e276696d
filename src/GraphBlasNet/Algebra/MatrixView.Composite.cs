using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

// Operations that are made of simpler ones, or that only a C# kernel does.
public partial class MatrixView<TValue>
{
    /// <summary>The matrix product over a semiring of mixed types or of indices.</summary>
    public MatrixExpression<TResult> Multiply<TOther, TResult>(
        MatrixView<TOther> other, Semiring<TValue, TOther, TResult> semiring)
        where TOther : unmanaged
        where TResult : unmanaged
    {
        if (ColumnCount != Require.NotNull(other).RowCount)
            throw new ArgumentException($"Cannot multiply a {Shape} matrix by a {other.Shape} matrix.");
        if (Require.NotNull(semiring).IndexOnLeft is not { } plain)
            return MultiplyBy(other, semiring.Add!, semiring.Multiply!);
        return Recipes.Matrix<TResult>(RowCount, other.ColumnCount, assign =>
        {
            using var indices = Ones<TResult>().ColumnPositions().ToMatrix();
            assign(indices.Multiply(other.Ones<TResult>(), plain));
        });
    }

    /// <summary>The product with a column vector over a semiring of mixed types or of indices.</summary>
    public VectorExpression<TResult> Multiply<TOther, TResult>(
        VectorView<TOther> vector, Semiring<TValue, TOther, TResult> semiring)
        where TOther : unmanaged
        where TResult : unmanaged
    {
        if (ColumnCount != Require.NotNull(vector).Length)
            throw new ArgumentException($"Cannot multiply a {Shape} matrix by a vector of length {vector.Length}.");
        if (Require.NotNull(semiring).IndexOnRight is { } plain)
            return vector.FromPositions<TResult>(RowCount, indices => Ones<TResult>().Multiply(indices, plain));
        return Recipes.ByRow(vector, RowCount, row =>
            row.MultiplyBy(T, semiring.Add!, (right, left, _, inner, index) => semiring.Multiply!(left, right, index, inner, 0)));
    }

    /// <summary>
    /// Entries of either matrix, always combined (eWiseUnion). Where only one has an entry, the other's default stands in.
    /// </summary>
    public MatrixExpression<TValue> Union(MatrixView<TValue> other, Op<TValue> combine, TValue leftDefault, TValue rightDefault)
    {
        // For its checks.
        _ = Union(other, combine);
        return Recipes.Matrix<TValue>(RowCount, ColumnCount, assign =>
        {
            using var left = other.Apply(Op<TValue>.Second, leftDefault).ToMatrix();
            using var right = Apply(Op<TValue>.Second, rightDefault).ToMatrix();
            left[.., .., accumulate: Op<TValue>.Second] = this;
            right[.., .., accumulate: Op<TValue>.Second] = other;
            assign(left.Intersect(right, combine));
        });
    }

    /// <summary>A function of each entry's row, column and value. It runs on the C# kernels.</summary>
    public MatrixExpression<TResult> Apply<TResult>(Func<long, long, TValue, TResult> function)
        where TResult : unmanaged =>
        Unary<TResult>(Operation.Convert) with { Argument = new IndexedConversion<TValue, TResult>(Require.NotNull(function)) };

    /// <summary>The entries in a matrix of another size. Those that do not fit are left out.</summary>
    public MatrixExpression<TValue> Resize(long rowCount, long columnCount)
    {
        var rows = Indices.Slice(0, Math.Min(RowCount, Require.Dimension(rowCount)));
        var columns = Indices.Slice(0, Math.Min(ColumnCount, Require.Dimension(columnCount)));
        return Recipes.Computed(
            rowCount, columnCount,
            () => Tiling.Enlarge(MatrixExtraction.Extract(Snapshot(), (rows, columns)), rowCount, columnCount));
    }

    /// <summary>
    /// Cuts the matrix into rows of tiles, whose heights and widths must add up to its own. <see
    /// cref="SparseMatrix{TValue}.Concatenate"/> joins them again.
    /// </summary>
    public SparseMatrix<TValue>[][] Split(ReadOnlySpan<long> heights, ReadOnlySpan<long> widths)
    {
        var bands = Tiling.Cut(RowCount, heights, "heights");
        var strips = Tiling.Cut(ColumnCount, widths, "widths");
        return Array.ConvertAll(bands, rows => Array.ConvertAll(strips, columns => Extract(rows, columns).ToMatrix()));
    }

    /// <summary>
    /// Each row's values in order, packed to the left, and the column that each came from. Ties are in order of column, and NaN
    /// is least.
    /// </summary>
    public (SparseMatrix<TValue> Values, SparseMatrix<long> Columns) SortRows(bool descending = false)
    {
        var (values, columns) = RowSorting.Sort(Snapshot(), descending);
        return (new(values), new(columns));
    }

    /// <summary>The largest entries of each row, or the smallest, in their places. A tie goes to the earlier column.</summary>
    public MatrixExpression<TValue> TopInRows(int count, bool smallest = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Recipes.Computed(RowCount, ColumnCount, () => RowSorting.Leading(Snapshot(), count, descending: !smallest));
    }

    internal MatrixExpression<TResult> MultiplyBy<TOther, TResult>(
        MatrixView<TOther> other, Monoid<TResult> add, Func<TValue, TOther, long, long, long, TResult> multiply)
        where TOther : unmanaged
        where TResult : unmanaged => Recipes.Computed(
            RowCount, other.ColumnCount,
            () => MixedProduct<TValue, TOther, TResult>.Multiply(Snapshot(), other.Snapshot(), add.Op, multiply));
}
