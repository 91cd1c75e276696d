namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Plans a matrix product: puts the operands on common axes and chooses between Gustavson's method and dot products.
/// </summary>
internal static class MatrixMultiplication
{
    public static MatrixStore<T> Multiply<T>(in MatrixExpression<T> product, MatrixFilter mask)
        where T : unmanaged
    {
        var semiring = (Semiring<T>)product.Argument!;
        var usesDots = product.Right.IsTransposed && mask is { Pattern: not null, IsComplemented: false };
        return Multiply(
            Read<T>(product.Left, semiring.IgnoresLeft),
            Read<T>(usesDots ? product.Right.Transposed : product.Right, semiring.IgnoresRight),
            semiring, mask, usesDots);
    }

    /// <summary>For dot products, <paramref name="right"/> is the transpose of the right factor.</summary>
    public static MatrixStore<T> Multiply<T>(
        MatrixStore<T> left, MatrixStore<T> right, Semiring<T> semiring, MatrixFilter mask = default, bool usesDots = false)
        where T : unmanaged
    {
        var rows = left.Rows;
        var inner = left.Columns.Union(usesDots ? right.Columns : right.Rows);
        var columns = usesDots ? right.Rows : right.Columns;
        CsrPattern? allowed = null;
        if (mask.Pattern is { } pattern)
        {
            rows = rows.Union(pattern.Rows);
            columns = columns.Union(pattern.Columns);
            allowed = pattern.Filled(Rows<bool>.Unread).On(rows, columns).Pattern;
        }

        var kernels = SemiringKernels<T>.Of(semiring).MatrixTimesMatrix;
        return new(rows, columns, usesDots
            ? kernels.Dots(left.On(rows, inner), right.On(columns, inner), allowed!)
            : kernels.Gustavson(left.On(rows, inner), right.On(inner, columns), allowed, mask.IsComplemented));
    }

    // Values that the semiring ignores need not be transposed.
    private static MatrixStore<T> Read<T>(MatrixOperand operand, bool ignoresValues)
        where T : unmanaged => !ignoresValues ? operand.Managed<T>()
            : (operand.IsTransposed ? operand.State.Pattern.Transpose : operand.State.Pattern).Filled(Rows<T>.Unread);
}
