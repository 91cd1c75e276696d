using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Sums of a matrix's entries.</summary>
internal static class MatrixReductions
{
    public static T Reduce<T>(Csr<T> matrix, Monoid<T> monoid)
        where T : unmanaged => Sum(matrix, 0, matrix.Count, monoid);

    [MethodImpl(Compile.Optimized)]
    public static void ReduceRows<T>(MatrixStore<T> matrix, Monoid<T> monoid, VectorStore<T> result)
        where T : unmanaged
    {
        var csr = matrix.Csr;
        var filled = csr.RowCount - csr.Pattern.EmptyRowCount;
        if (matrix.Rows.Ids is not null || filled < csr.RowCount / 16 || !result.CanBeDense)
        {
            result.ResetSparse(filled, sorted: true);
            foreach (var row in new VectorPattern.SlotEnumerator(csr.Pattern.FilledRows, 0))
                result.Append(matrix.Rows[row], Sum(csr, csr.Offsets[row], csr.Pattern.RowLength(row), monoid));
            return;
        }

        result.ResetDense();
        csr.Pattern.FilledRows.CopyTo(result.Words);
        result.Count = filled;
        var parts = Workers.PartsFor((csr.IsIso ? 0L : csr.Count) + csr.RowCount);
        Workers.For(parts, part =>
        {
            var rows = csr.Pattern.SplitRow(part, parts)..csr.Pattern.SplitRow(part + 1, parts);
            if (csr.IsIso)
                SumRepeats(csr, rows, monoid, result.Values);
            else
                monoid.FoldRuns(csr.Offsets.AsSpan(rows.Start..(rows.End.Value + 1)), csr.Values, result.Values.AsSpan(rows));
        });
    }

    [MethodImpl(Compile.Optimized)]
    private static void SumRepeats<T>(Csr<T> matrix, Range rows, Monoid<T> monoid, T[] sums)
        where T : unmanaged
    {
        var counts = monoid == Monoid<T>.Plus && Element<T>.IsBuiltIn && typeof(T) != typeof(bool)
            && matrix.Values[0].Equals(Numeric.One<T>());
        for (var row = rows.Start.Value; row < rows.End.Value; row++)
        {
            var length = matrix.Pattern.RowLength(row);
            if (counts && length <= 1 << 24)
                sums[row] = Numeric.FromIndex<T>(length);
            else if (length > 0)
                sums[row] = Sum(matrix, matrix.Offsets[row], length, monoid);
        }
    }

    private static T Sum<T>(Csr<T> matrix, int start, int count, Monoid<T> monoid)
        where T : unmanaged
    {
        if (!matrix.IsIso)
            return monoid.Fold(matrix.Values.AsSpan(start, count));

        // One value, repeated: by doubling.
        var value = matrix.Values[0];
        var sum = matrix.Values[0];
        var add = monoid.Op;
        for (var bit = int.Log2(count) - 1; bit >= 0; bit--)
            sum = (count >> bit & 1) == 0 ? add.Invoke(sum, sum) : add.Invoke(add.Invoke(sum, sum), value);
        return sum;
    }
}
