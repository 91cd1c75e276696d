using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Plans a matrix product: puts the operands on common axes and chooses between Gustavson's method and dot products.</summary>
internal static class MatrixMultiplication
{
    public static MatrixStore<T> Multiply<T>(in MatrixExpression<T> product, MatrixFilter mask)
        where T : unmanaged
    {
        var semiring = (Semiring<T>)product.Argument!;
        var usesDots = product.Right.IsTransposed && mask is { Pattern: not null, IsComplemented: false };
        return Multiply(
            Read<T>(product.Left, semiring.IgnoresLeft), Read<T>(usesDots ? product.Right.Transposed : product.Right, semiring.IgnoresRight),
            semiring, mask, usesDots);
    }

    /// <summary>For dot products, <paramref name="right"/> is the transpose of the right factor.</summary>
    public static MatrixStore<T> Multiply<T>(MatrixStore<T> left, MatrixStore<T> right, Semiring<T> semiring, MatrixFilter mask = default, bool usesDots = false)
        where T : unmanaged
    {
        var (rows, inner, columns) = (left.Rows, left.Columns.Union(usesDots ? right.Columns : right.Rows), usesDots ? right.Rows : right.Columns);
        CsrPattern? allowed = null;
        if (mask.Pattern is { } pattern)
        {
            (rows, columns) = (rows.Union(pattern.Rows), columns.Union(pattern.Columns));
            allowed = pattern.Filled(Rows<bool>.Unread).On(rows, columns).Pattern;
        }

        var kernels = semiring.MatrixTimesMatrix;
        return new(rows, columns, usesDots
            ? kernels.Dots(left.On(rows, inner), right.On(columns, inner), allowed!)
            : kernels.Gustavson(left.On(rows, inner), right.On(inner, columns), allowed, mask.IsComplemented));
    }

    // Values that the semiring ignores need not be transposed.
    private static MatrixStore<T> Read<T>(MatrixOperand operand, bool ignoresValues)
        where T : unmanaged => !ignoresValues ? operand.Managed<T>()
            : (operand.IsTransposed ? operand.State.Pattern.Transpose : operand.State.Pattern).Filled(Rows<T>.Unread);
}

/// <summary>The two kernels of a semiring for two matrices.</summary>
internal abstract class MatrixProduct<T>
    where T : unmanaged
{
    public abstract Csr<T> Gustavson(Csr<T> left, Csr<T> right, CsrPattern? mask, bool isComplemented);

    public abstract Csr<T> Dots(Csr<T> left, Csr<T> rightTransposed, CsrPattern mask);
}

internal sealed class MatrixProduct<T, TAdd, TMultiply> : MatrixProduct<T>
    where T : unmanaged
    where TAdd : struct, IMonoid<T>
    where TMultiply : struct, IBinaryOperator<T>
{
    private static T? CommonValue => typeof(TAdd) == typeof(Any<T>) && typeof(TMultiply) == typeof(Pair<T>) ? Numeric.One<T>() : null;

    public override Csr<T> Gustavson(Csr<T> left, Csr<T> right, CsrPattern? mask, bool isComplemented) => RowAssembler.Assemble(
        left.Pattern, right.ColumnCount, Work(left.Count, right), CommonValue,
        () => new GustavsonKernel<T, TAdd, TMultiply>(left, right, mask, isComplemented));

    public override Csr<T> Dots(Csr<T> left, Csr<T> rightTransposed, CsrPattern mask) => RowAssembler.Assemble(
        mask, mask.ColumnCount, Work(mask.Count, rightTransposed), CommonValue, () => new DotKernel<T, TAdd, TMultiply>(left, rightTransposed, mask));

    private static long Work(int rowsRead, Csr<T> matrix) => rowsRead * (4L + matrix.Count / (matrix.RowCount + 1));
}
