using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// The Kronecker product. Each row's length is known, and its entries arise in order, so they are written in place.
/// </summary>
internal static class KroneckerKernel
{
    public static MatrixStore<T> Multiply<T>(MatrixStore<T> left, MatrixStore<T> right, Op<T> combine)
        where T : unmanaged
    {
        var a = left.Csr;
        var b = right.Csr;
        var rowCount = left.Rows.Length * right.Rows.Length;
        var columnCount = left.Columns.Length * right.Columns.Length;
        var count = a.Count * b.Count;
        if (count == 0)
            return MatrixStore<T>.Empty(rowCount, columnCount);
        if (!left.Pattern.IsPlain || !right.Pattern.IsPlain
            || Math.Max(rowCount, columnCount) > Math.Max(Axis.LongestPlain, count))
            return FromEntries(left, right, combine);

        var values = a.IsIso && b.IsIso ? [combine.Invoke(a.Values[0], b.Values[0])] : Buffers.New<T>(count);
        var result = new Csr<T>((int)columnCount, Buffers.New<int>((int)rowCount + 1), Buffers.New<int>(count), values);
        var parts = Workers.PartsFor(count + rowCount);
        Workers.For(parts, part => Fill(a, b, combine, Workers.Share((int)rowCount, part, parts), result));
        result.Offsets[^1] = count;
        return new(a.IsKnownSymmetric && b.IsKnownSymmetric ? result.MarkSymmetric() : result);
    }

    [MethodImpl(Compile.Optimized)]
    private static void Fill<T>(Csr<T> a, Csr<T> b, Op<T> combine, (int Start, int End) rows, Csr<T> result)
        where T : unmanaged
    {
        var hasValues = !a.IsIso || !b.IsIso;
        for (var row = rows.Start; row < rows.End; row++)
        {
            var (outerRow, innerRow) = Math.DivRem(row, b.RowCount);
            var place = result.Offsets[row] = a.Offsets[outerRow] * b.Count + a.Pattern.RowLength(outerRow) * b.Offsets[innerRow];
            for (var outer = a.Offsets[outerRow]; outer < a.Offsets[outerRow + 1]; outer++)
            {
                for (var inner = b.Offsets[innerRow]; inner < b.Offsets[innerRow + 1]; inner++, place++)
                {
                    result.Columns[place] = a.Columns[outer] * b.ColumnCount + b.Columns[inner];
                    if (hasValues)
                        result.Values[place] = combine.Invoke(a.ValueAt(outer), b.ValueAt(inner));
                }
            }
        }
    }

    /// <summary>For a result that is mostly empty rows or columns.</summary>
    private static MatrixStore<T> FromEntries<T>(MatrixStore<T> left, MatrixStore<T> right, Op<T> combine)
        where T : unmanaged
    {
        var height = right.Rows.Length;
        var width = right.Columns.Length;
        var block = right.Entries().ToArray();
        return MatrixBuilder.FromEntries(left.Rows.Length * height, left.Columns.Length * width,
            from outer in left.Entries()
            from inner in block
            select (outer.Row * height + inner.Row, outer.Column * width + inner.Column,
                combine.Invoke(outer.Value, inner.Value)));
    }
}
