using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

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
    private static T? CommonValue =>
        typeof(TAdd) == typeof(Any<T>) && typeof(TMultiply) == typeof(Pair<T>) ? Numeric.One<T>() : null;

    // Every count is exact in these types.
    private static bool CountsOverlaps =>
        typeof(TMultiply) == typeof(Pair<T>) && (typeof(TAdd) == typeof(Plus<T>) || typeof(TAdd) == typeof(WrappingPlus<T>)) &&
        (typeof(T) == typeof(int) || typeof(T) == typeof(long) || typeof(T) == typeof(double));

    public override Csr<T> Gustavson(
        Csr<T> left, Csr<T> right, CsrPattern? mask, bool isComplemented) => RowAssembler.Assemble<T>(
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
        var step = entries.Count / 1024 | 1;
        var length = 0L;
        for (long entry = step / 2; entry < entries.Count; entry += step)
            length += rows.RowLength(entries.Columns[entry]);
        return length * step;
    }
}
