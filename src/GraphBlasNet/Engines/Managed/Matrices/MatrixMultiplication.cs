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

    // Every count is exact in these types.
    private static bool CountsOverlaps =>
        typeof(TMultiply) == typeof(Pair<T>) && (typeof(TAdd) == typeof(Plus<T>) || typeof(TAdd) == typeof(WrappingPlus<T>)) &&
        (typeof(T) == typeof(int) || typeof(T) == typeof(long) || typeof(T) == typeof(double));

    public override Csr<T> Gustavson(Csr<T> left, Csr<T> right, CsrPattern? mask, bool isComplemented) => RowAssembler.Assemble<T>(
        left.Pattern, right.ColumnCount, EntriesRead(left.Pattern, right.Pattern) + 4L * left.Count, CommonValue,
        () => mask is null || isComplemented
            ? new GustavsonKernel<T, TAdd, TMultiply>(left, right, mask)
            : new MaskedGustavsonKernel<T, TAdd, TMultiply>(left, right, mask));

    public override Csr<T> Dots(Csr<T> left, Csr<T> rightTransposed, CsrPattern mask)
    {
        var probes = EntriesRead(mask, rightTransposed.Pattern);
        var packed = CountsOverlaps ? PackedRows.For(rightTransposed.Pattern, probes) : null;
        return RowAssembler.Assemble<T>(mask, mask.ColumnCount, probes + 4L * mask.Count, CommonValue, () => CountsOverlaps
            ? new OverlapKernel<T>(left.Pattern, rightTransposed.Pattern, packed, mask)
            : new DotKernel<T, TAdd, TMultiply>(left, rightTransposed, mask));
    }

    /// <summary>The total length of the rows that the entries' columns name, from an even sample.</summary>
    private static long EntriesRead(CsrPattern entries, CsrPattern rows)
    {
        var (step, length) = (entries.Count / 1024 | 1, 0L);
        for (long entry = step / 2; entry < entries.Count; entry += step)
            length += rows.RowLength(entries.Columns[entry]);
        return length * step;
    }
}
