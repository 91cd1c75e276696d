using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Element-wise kernels for matrices. Those that keep the pattern share it with their operand.</summary>
internal static class MatrixElementWise
{
    [Flags]
    private enum Keep
    {
        LeftOnly = 1,
        RightOnly = 2,
        Both = 4,
    }

    public static MatrixStore<T> Union<T>(MatrixStore<T> left, MatrixStore<T> right, Op<T> combine)
        where T : unmanaged =>
        left.Csr.Count == 0 ? right
        : right.Csr.Count == 0 ? left
        : Merge(left, right, combine, Keep.LeftOnly | Keep.RightOnly | Keep.Both);

    public static MatrixStore<T> Intersect<T>(MatrixStore<T> left, MatrixStore<T> right, Op<T> combine)
        where T : unmanaged => Merge(left, right, combine, Keep.Both);

    public static MatrixStore<T> Subtract<T>(MatrixStore<T> left, MatrixPattern right)
        where T : unmanaged =>
        right.Csr.Count == 0 ? left : Merge(left, right.Filled(Rows<T>.Unread), Op<T>.First, Keep.LeftOnly);

    public static MatrixStore<T> Bind<T>(MatrixStore<T> matrix, Op<T> combine, T scalar, bool scalarIsLeft)
        where T : unmanaged
    {
        if (matrix.Csr.Count == 0)
            return matrix;
        ReadOnlySpan<T> values = matrix.Csr.Values;
        ReadOnlySpan<T> bound = new(in scalar);
        var mapped = Buffers.New<T>(values.Length);
        combine.Map(default, scalarIsLeft ? bound : values, scalarIsLeft ? values : bound, mapped);
        return matrix.Pattern.Filled(mapped);
    }

    public static MatrixStore<T> Positions<T>(MatrixStore<T> matrix, bool ofRows)
        where T : unmanaged
    {
        var csr = matrix.Csr;
        var values = Buffers.New<T>(matrix.Csr.Count);
        for (var row = 0; row < csr.RowCount; row++)
        {
            for (var entry = csr.Offsets[row]; entry < csr.Offsets[row + 1]; entry++)
                values[entry] = Numeric.FromIndex<T>(ofRows ? matrix.Rows[row] : matrix.Columns[csr.Columns[entry]]);
        }

        return matrix.Pattern.Filled(values);
    }

    public static MatrixStore<T> Kronecker<T>(MatrixStore<T> left, MatrixStore<T> right, Op<T> combine)
        where T : unmanaged => KroneckerKernel.Multiply(left, right, combine);

    private static MatrixStore<T> Merge<T>(MatrixStore<T> left, MatrixStore<T> right, Op<T> combine, Keep keep)
        where T : unmanaged
    {
        var rows = left.Rows.Union(right.Rows);
        var columns = left.Columns.Union(right.Columns);
        var a = left.On(rows, columns);
        var b = right.On(rows, columns);
        if (a.Pattern == b.Pattern && keep.HasFlag(Keep.Both) && a.Count > 0)
        {
            var values = Buffers.New<T>(Math.Max(a.Values.Length, b.Values.Length));
            combine.Map(default, a.Values, b.Values, values);
            return new(rows, columns, new(a.Pattern, values));
        }

        var larger = a.Count >= b.Count ? a.Pattern : b.Pattern;
        var smaller = a.Count >= b.Count ? b.Pattern : a.Pattern;
        var guide = keep switch { Keep.Both => smaller, Keep.LeftOnly => a.Pattern, _ => larger };
        return new(rows, columns, RowAssembler.Assemble(
            guide, a.ColumnCount, (long)a.Count + b.Count, CommonValue(a, b, combine, keep),
            () => keep == Keep.Both ? new IntersectKernel<T>(a, b, combine) : new MergeKernel<T>(a, b, combine, keep),
            isLikeGuide: true));
    }

    /// <summary>The one value that every entry of a merge will have, if that is plain without computing any.</summary>
    private static T? CommonValue<T>(Csr<T> left, Csr<T> right, Op<T> combine, Keep keep)
        where T : unmanaged
    {
        var keepsLeft = combine == Op<T>.First && !keep.HasFlag(Keep.RightOnly);
        var picksOne = combine == Op<T>.First || combine == Op<T>.Second || combine == Op<T>.Min || combine == Op<T>.Max ||
            (typeof(T) == typeof(bool) && (combine == Op<T>.Or || combine == Op<T>.And || combine == Op<T>.Plus));
        return left.IsIso && (keepsLeft || (picksOne && right.IsIso && left.Values[0].Equals(right.Values[0])))
            ? left.Values[0]
            : null;
    }

    /// <summary>For a merge that keeps the entries which only the left matrix has.</summary>
    private sealed class MergeKernel<T>(Csr<T> left, Csr<T> right, Op<T> combine, Keep keep) : RowKernel<T>
        where T : unmanaged
    {
        [MethodImpl(Compile.Optimized)]
        public override void Compute(int row, RowBuffer<T> output)
        {
            var i = left.Offsets[row];
            var leftEnd = left.Offsets[row + 1];
            var j = right.Offsets[row];
            var rightEnd = right.Offsets[row + 1];
            var keepsRight = (keep & Keep.RightOnly) != 0;
            var leftColumns = left.Columns;
            var rightColumns = right.Columns;
            output.Reserve(leftEnd - i + (keepsRight ? rightEnd - j : 0));
            var skipsRight = !keepsRight && SortedLists.IsLopsided(leftEnd - i, rightEnd - j);
            while (i < leftEnd && j < rightEnd)
            {
                // A long row whose own entries are not kept is searched, not read.
                if (skipsRight && (j = SortedLists.LowerBound(rightColumns.AsSpan(0, rightEnd), leftColumns[i], j)) == rightEnd)
                    break;
                var a = leftColumns[i];
                var b = rightColumns[j];
                if (a == b && (keep & Keep.Both) != 0)
                    output.Add(a, combine.Invoke(left.ValueAt(i), right.ValueAt(j)));
                else if (a < b)
                    output.Add(a, left.ValueAt(i));
                else if (keepsRight && b < a)
                    output.Add(b, right.ValueAt(j));
                i += a <= b ? 1 : 0;
                j += b <= a ? 1 : 0;
            }

            for (; i < leftEnd; i++)
                output.Add(leftColumns[i], left.ValueAt(i));
            for (; keepsRight && j < rightEnd; j++)
                output.Add(rightColumns[j], right.ValueAt(j));
        }
    }
}
