namespace GraphBlasNet.IO;

/// <summary>
/// A table that is stored by columns, as Parquet and Arrow are. Its text serves every reader. That of edge lists uses the text to
/// choose its columns, and then takes their values as they are.
/// </summary>
internal abstract class ColumnTable : RowStream
{
    private IEnumerator<TableColumn?[]>? _batches;
    private TableColumn?[] _batch = [];
    private byte[] _room = [];
    private int _row;

    public abstract IReadOnlyList<string> Names { get; }

    /// <summary>Set for a sparse matrix, whose columns are row, column and value, and whose text is Matrix Market.</summary>
    public virtual (long Rows, long Columns, long Entries)? Shape => null;

    public sealed override bool? HasHeader => true;

    /// <summary>The rows from the first, some at a time. A column that is not wanted may be null.</summary>
    public abstract IEnumerable<TableColumn?[]> Batches(Predicate<int> isWanted);

    protected sealed override bool WriteRows()
    {
        if (_batches is null)
        {
            _batches = Batches(_ => true).GetEnumerator();
            WriteHeader();
        }

        while (_batch.Length == 0 || _row == _batch[0]!.Count)
        {
            if (!_batches.MoveNext())
                return false;
            _batch = _batches.Current;
            _row = 0;
        }

        for (var column = 0; column < _batch.Length; column++)
        {
            if (Shape is not null && column < 2 && _batch[column]!.TryInteger(_row, out var index))
                Cell(index + 1);
            else
                Cell(_batch[column]!.Text(_row, ref _room));
        }

        EndRow();
        _row++;
        return true;
    }

    protected override void Dispose(bool disposing)
    {
        _batches?.Dispose();
        base.Dispose(disposing);
    }

    private void WriteHeader()
    {
        if (Shape is var (rows, columns, entries))
        {
            Line("%%MatrixMarket matrix coordinate real general");
            Line($"{rows} {columns} {entries}");
            return;
        }

        foreach (var name in Names)
            Cell(name);
        EndRow();
    }
}

/// <summary>Some consecutive values of a column. Threads may read them at once.</summary>
internal abstract class TableColumn
{
    public abstract int Count { get; }

    /// <summary>If the rows share their values: a code for each row, and the number of codes.</summary>
    public virtual (int[] Codes, int Count)? Dictionary => null;

    /// <summary>Copies the values from a row on, if all are stored as integers from 0 up to a limit.</summary>
    public virtual bool TryCopyIndices(int first, Span<int> indices, int limit) => false;

    /// <summary>A value as UTF-8, which is empty if it is missing. The room may be used, or replaced by a larger one.</summary>
    public abstract ReadOnlySpan<byte> Text(int row, ref byte[] room);

    /// <summary>False unless the value is stored as a number, and is a whole one.</summary>
    public virtual bool TryInteger(int row, out long value)
    {
        value = 0;
        return false;
    }

    /// <summary>False unless the value is stored as a number.</summary>
    public virtual bool TryNumber(int row, out double value)
    {
        value = 0;
        return false;
    }
}
