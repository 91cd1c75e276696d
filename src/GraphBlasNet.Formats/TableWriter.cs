namespace GraphBlasNet.Formats;

/// <summary>
/// Writes rows as Parquet, Arrow or an Excel workbook. Write a cell for each column in turn, and then call
/// <see cref="Finish"/>. Text always stays text. A column takes the type that holds all of its first million values: 64-bit
/// integers, doubles, truth values or text.
/// </summary>
public sealed class TableWriter : IDisposable
{
    private const int BatchCells = 3 << 20;

    private readonly TableOutput _output;
    private readonly CellColumn[] _columns;
    private readonly int _batchRows;
    private int _next;
    private bool _hasWritten;

    /// <summary>Starts a table.</summary>
    /// <param name="stream">Where it goes. It is left open.</param>
    /// <param name="format">
    /// <see cref="GraphFormat.Parquet"/>, <see cref="GraphFormat.Arrow"/> or <see cref="GraphFormat.Xlsx"/>.
    /// </param>
    /// <param name="columns">The names of the columns.</param>
    public TableWriter(Stream stream, GraphFormat format, params string[] columns)
    {
        if (Require.NotNull(columns).Length == 0 || columns.Any(string.IsNullOrEmpty)
            || columns.Distinct().Count() < columns.Length)
            throw new ArgumentException("A table needs one column or more, each with a name of its own.", nameof(columns));
        _output = format switch
        {
            GraphFormat.Parquet => new ParquetOutput(Require.NotNull(stream)),
            GraphFormat.Arrow => new ArrowOutput(Require.NotNull(stream)),
            GraphFormat.Xlsx => new XlsxOutput(Require.NotNull(stream)),
            _ => throw new ArgumentException($"A table is written as Parquet, Arrow or Xlsx, not as {format}.", nameof(format)),
        };
        _columns = Array.ConvertAll(columns, name => new CellColumn(name));
        _batchRows = Math.Clamp(BatchCells / columns.Length, 1 << 10, 1 << 20);
    }

    /// <summary>Writes the next cell.</summary>
    /// <exception cref="LimitExceededException">
    /// The format cannot hold the table, or the column's type cannot hold a cell.
    /// </exception>
    public void Write(string text) => Add(new(CellKind.Text, Text: Require.NotNull(text)));

    /// <inheritdoc cref="Write(string)"/>
    public void Write(long number) => Add(new(CellKind.Integer, number));

    /// <inheritdoc cref="Write(string)"/>
    public void Write(double number) => Add(new(CellKind.Real, BitConverter.DoubleToInt64Bits(number)));

    /// <inheritdoc cref="Write(string)"/>
    public void Write(bool truth) => Add(new(CellKind.Truth, truth ? 1 : 0));

    /// <summary>Ends the table. Until then what has been written is not a whole file.</summary>
    public void Finish()
    {
        if (_next != 0)
            throw new InvalidOperationException("The last row lacks some of its cells.");
        if (_columns[0].Cells.Count > 0 || !_hasWritten)
            WriteBatch();
        _output.Finish();
    }

    /// <summary>Frees the writer. It does not end the table.</summary>
    public void Dispose() => _output.Dispose();

    private void Add(Cell cell)
    {
        _columns[_next].Cells.Add(cell);
        _next = (_next + 1) % _columns.Length;
        if (_next == 0 && _columns[0].Cells.Count == _batchRows)
            WriteBatch();
    }

    private void WriteBatch()
    {
        _output.Write(_columns);
        _hasWritten = true;
        foreach (var column in _columns)
            column.Cells.Clear();
    }
}
