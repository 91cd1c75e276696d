using System.Buffers;
using GraphBlasNet.IO;

namespace GraphBlasNet.Distributed;

/// <summary>A value as read: the nearest double, and the 64-bit integer if it is one.</summary>
internal readonly record struct Cell(double Value, long? Integer);

/// <summary>
/// Reads one rank's share of a matrix file. Plain Matrix Market coordinates are cut into ranges of bytes. In other forms a cell's
/// place depends on all that came before, so each rank parses the whole and keeps every so many rows.
/// </summary>
internal sealed class MatrixShare
{
    private readonly ArrayBufferWriter<Entry<Cell>> _cells = new();

    public MatrixShare(string path, TextFormat? format, Communicator processes, RunOptions options)
    {
        using var input = TextInput.Open(path, format);
        Header = MatrixMarketHeader.Starts(input) ? MatrixMarketHeader.Read(input) : null;
        Notes = input.Notes;
        if (Header is { IsArray: false } && input.Offset is { } start && input.Format.DecimalMark == DecimalMark.Auto)
        {
            using var range = new TextShare(path, input, start, processes.Rank, processes.Size);
            if (processes.Total(ReadRange(range, Header, options)) is var listed && listed != Header.EntryCount)
                throw new InputException(Header.WrongCount(listed), path);
            RowCount = Header.RowCount;
            ColumnCount = Header.ColumnCount;
            return;
        }

        var reader = new CellReader(input, Header);
        while (reader.Read(options))
        {
            if (reader.Row % processes.Size == processes.Rank)
                Add(reader.Row, reader.Column, new(reader.Value, reader.Integer), reader.IsRounded);
        }

        RowCount = reader.RowCount;
        ColumnCount = reader.ColumnCount;
        Delimiter = reader.Delimiter;
        for (long row = processes.Rank;
            Header is { IsArray: true, Symmetry: MatrixSymmetry.Skew } && row < RowCount;
            row += processes.Size)
            Add(row, row, new(0, 0), isRounded: false);
    }

    /// <summary>Null for dense rows.</summary>
    public MatrixMarketHeader? Header { get; }

    public long RowCount { get; }

    public long ColumnCount { get; }

    public char Delimiter { get; } = ' ';

    public List<string> Notes { get; }

    /// <summary>With those that symmetry implies.</summary>
    public ReadOnlyMemory<Entry<Cell>> Cells => _cells.WrittenMemory;

    /// <summary>True if a whole number was too long for a double.</summary>
    public bool HasRounded { get; private set; }

    private long ReadRange(TextShare range, MatrixMarketHeader header, RunOptions options)
    {
        var rows = new DelimitedReader(range.Text, Dialect.Edges);
        var style = NumberStyle.Plain;
        var listed = 0L;
        try
        {
            for (; rows.Read(); listed++)
            {
                if (listed % (1 << 16) == 0)
                    range.Text.File.Report(options);
                var value = 1.0;
                var fault = header.ReadPlace(rows.Row, out var row, out var column);
                var text = rows.Bytes(2);
                fault ??= header.Field != MatrixField.Pattern && !style.TryParse(text, out value)
                    ? style.Explain(text)
                    : header.CheckValue(value, text, row == column);
                if (fault is not null)
                    throw rows.Error(fault);
                var integer =
                    Math.Abs(value) >= Numbers.ExactIntegers ? style.ParseInteger(text)
                    : double.IsInteger(value) ? (long)value
                    : null;
                Add(row, column, new(value, integer), style.IsRounded(text, value));
            }
        }
        catch (InputException failure) when (failure.Line is { } line)
        {
            throw new InputException(failure.Cause, failure.FileName, range.CountEarlierLines() + line);
        }

        return listed;
    }

    private void Add(long row, long column, Cell cell, bool isRounded)
    {
        var symmetry = Header?.Symmetry ?? MatrixSymmetry.General;
        if (symmetry == MatrixSymmetry.Skew && cell.Integer == long.MinValue)
            cell = cell with { Integer = null };
        HasRounded |= isRounded;
        _cells.Write([new(row, column, cell)]);
        if (symmetry != MatrixSymmetry.General && row != column)
            _cells.Write([new(column, row, symmetry == MatrixSymmetry.Skew ? new(-cell.Value, -cell.Integer) : cell)]);
    }
}
