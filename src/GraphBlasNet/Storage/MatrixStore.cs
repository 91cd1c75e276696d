using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Storage;

/// <summary>Where a matrix of any dimensions has entries.</summary>
internal readonly record struct MatrixPattern(Axis Rows, Axis Columns, CsrPattern Csr)
{
    public bool IsPlain => Rows.Ids is null && Columns.Ids is null;

    public MatrixPattern Transpose => new(Columns, Rows, Csr.Transpose);

    public MatrixStore<T> Ones<T>()
        where T : unmanaged => Filled(Unit<T>.Values);

    public MatrixStore<T> Filled<T>(T[] values)
        where T : unmanaged => new(Rows, Columns, new(Csr, values));

    private static class Unit<T>
    {
        public static T[] Values => field ??= [Numeric.One<T>()];
    }
}

/// <summary>
/// The C# engine's matrix: compressed rows, and the axes that give their positions a meaning. It never changes.
/// </summary>
internal sealed class MatrixStore<T>(Axis rows, Axis columns, Csr<T> csr)
    where T : unmanaged
{
    public MatrixStore(Csr<T> csr)
        : this(new(csr.RowCount), new(csr.ColumnCount), csr)
    {
    }

    public Axis Rows { get; } = rows;

    public Axis Columns { get; } = columns;

    public Csr<T> Csr { get; } = csr;

    public MatrixPattern Pattern => new(Rows, Columns, Csr.Pattern);

    public MatrixStore<T> Transpose => field ??= new(Columns, Rows, Csr.Transpose);

    public bool IsKnownSymmetric => Csr.IsKnownSymmetric && Rows == Columns;

    public static MatrixStore<T> Empty(long rowCount, long columnCount)
    {
        var rows = Axis.Empty(rowCount);
        var columns = Axis.Empty(columnCount);
        return new(rows, columns, Csr<T>.Empty(rows.StoredCount, columns.StoredCount));
    }

    public MatrixStore<T> With(Csr<T> replacement) => new(Rows, Columns, replacement);

    /// <summary>The same entries on axes that hold all of this matrix's.</summary>
    public Csr<T> On(Axis rows, Axis columns)
    {
        if (rows == Rows && columns == Columns)
            return Csr;
        var offsets = Csr.Offsets;
        var entries = Csr.Columns;
        if (rows != Rows)
        {
            offsets = new int[rows.StoredCount + 1];
            for (var row = 0; row < Csr.RowCount; row++)
                offsets[rows.Find(Rows[row]) + 1] = Csr.Pattern.RowLength(row);
            for (var row = 1; row < offsets.Length; row++)
                offsets[row] += offsets[row - 1];
        }

        if (columns != Columns)
        {
            var moved = columns.FindAll(Columns.Ids);
            entries = Array.ConvertAll(entries, column => moved[column]);
        }

        return new(columns.StoredCount, offsets, entries, Csr.Values);
    }

    public bool TryGet(long row, long column, out T value)
    {
        var i = Rows.Find(row);
        var j = Columns.Find(column);
        var found = i < 0 || j < 0 ? -1 : Csr.Pattern.Row(i).BinarySearch(j);
        value = found < 0 ? default : Csr.ValueAt(Csr.Offsets[i] + found);
        return found >= 0;
    }

    public (long[] Rows, long[] Columns, T[] Values) ToTuples()
    {
        var rows = Buffers.New<long>(Csr.Count);
        var columns = Buffers.New<long>(Csr.Count);
        for (var row = 0; row < Csr.RowCount; row++)
        {
            for (var entry = Csr.Offsets[row]; entry < Csr.Offsets[row + 1]; entry++)
            {
                rows[entry] = Rows[row];
                columns[entry] = Columns[Csr.Columns[entry]];
            }
        }

        return (rows, columns, Csr.ExpandValues());
    }

    public IEnumerable<(long Row, long Column, T Value)> Entries()
    {
        for (var row = 0; row < Csr.RowCount; row++)
        {
            for (var entry = Csr.Offsets[row]; entry < Csr.Offsets[row + 1]; entry++)
                yield return (Rows[row], Columns[Csr.Columns[entry]], Csr.ValueAt(entry));
        }
    }
}
