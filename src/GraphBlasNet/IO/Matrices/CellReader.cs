namespace GraphBlasNet.IO;

/// <summary>
/// The cells of dense rows or of a Matrix Market file, one at a time as they are listed. Symmetry is left to the caller.
/// </summary>
internal sealed class CellReader
{
    private const string Remedy = "--decimal point or --decimal comma settles it";

    private readonly TextInput _input;
    private readonly DelimitedReader _rows;
    private readonly NumberStyle _style;
    private readonly MatrixNames? _names;
    private readonly RowNames? _rowNames;
    private readonly int _firstField;
    private int _field;
    private long _count;

    /// <param name="input">The text, after any Matrix Market header.</param>
    /// <param name="header">Null for dense rows.</param>
    /// <param name="dialect">That of dense rows, if it is already known.</param>
    /// <param name="isGraph">Whether the matrix must be square, and its names are those of nodes.</param>
    public CellReader(TextInput input, MatrixMarketHeader? header, Dialect? dialect = null, bool isGraph = false)
    {
        _input = input;
        Header = header;
        Column = -1;
        _rows = new(input, header is not null ? Dialect.Edges : dialect ?? DetectDialect(input));
        _names = header is null ? MatrixNames.Find(_rows.Sample(), input.Format.HasHeader, isGraph) : null;
        if (_names?.Header is { } names)
            Headers.SkipThrough(input, _rows, names);
        else if (header is null && input.Format.HasHeader == true)
            _rows.Read();
        if (_names is not null && !isGraph)
            input.Notes.Add($"the names around the cells of {input.Name} were left out");
        _rowNames = _names is null ? null : new(_names, input.Name, isGraph);
        _firstField = _names is { HasRowNames: true } ? 1 : 0;
        _field = int.MaxValue - 1;
        var cells = _rows.Sample().SelectMany(row => row.Fields.Skip(_firstField));
        _style = header is not null && input.Format.DecimalMark == DecimalMark.Auto
            ? NumberStyle.Plain
            : NumberStyle.Detect(input, cells, Remedy, _rows.Dialect.Delimiter == ';');
        RowCount = header?.RowCount ?? 0;
        ColumnCount = header?.ColumnCount ?? _names?.Width ?? 0;
    }

    /// <summary>The name of each row and column, if the matrix has them. Those before the rows are known as they come.</summary>
    public IReadOnlyList<string>? Names => _rowNames?.Names;

    public MatrixMarketHeader? Header { get; }

    public char Delimiter => _rows.Dialect.Delimiter;

    /// <summary>For dense rows, those so far.</summary>
    public long RowCount { get; private set; }

    public long ColumnCount { get; private set; }

    public long Row { get; private set; }

    public long Column { get; private set; }

    /// <summary>The nearest double, which may be infinite; 1 in a pattern.</summary>
    public double Value { get; private set; }

    public ReadOnlySpan<byte> Text => _rows.Bytes(_field);

    /// <summary>The value exactly, if it is written as an integer that fits.</summary>
    public long? Integer =>
        Math.Abs(Value) < Numbers.ExactIntegers ? (double.IsInteger(Value) ? (long)Value : null) : _style.ParseInteger(Text);

    /// <summary>Whether the value is written as an integer that a double does not hold exactly.</summary>
    public bool IsRounded => _style.IsRounded(Text, Value);

    public static Dialect DetectDialect(TextInput input) => DialectDetector.Detect(input, Dialect.Rows);

    public InputException Error(string cause) => _rows.Error(cause);

    /// <summary>Goes on to the next cell that holds a value.</summary>
    public bool Read(RunOptions options)
    {
        while (Advance(options))
        {
            if (_names is null || !MatrixNames.IsBlank(Text))
                return ReadValue();
        }

        if (_rowNames is { Reorders: true } && RowCount < ColumnCount)
            throw _input.Error($"the matrix should be square, but only {RowCount} of its {ColumnCount} columns have a row");
        return false;
    }

    private bool Advance(RunOptions options)
    {
        if ((_count & 0xFFFF) == 0)
            _input.File.Report(options);
        var isCoordinate = Header is { IsArray: false };
        if (isCoordinate || ++_field >= _rows.Count)
        {
            if (!_rows.Read())
                return Header is null || _count == Header.EntryCount ? false : throw _input.Error(Header.WrongCount(_count));
            _field = isCoordinate ? 2 : _firstField;
        }

        if (++_count > Header?.EntryCount)
            throw Error(Header.WrongCount(_count));
        FindPlace();
        return true;
    }

    private bool ReadValue()
    {
        var value = 1.0;
        if (Header?.Field != MatrixField.Pattern && !_style.TryParse(Text, out value))
            throw Error(_style.Explain(Text)
                + (Header is null && _names is null && _count <= ColumnCount
                    ? "; dense rows hold only numbers, and --header skips a first row"
                    : ""));
        Value = value;
        return Header?.CheckValue(value, Text, Row == Column) is { } fault ? throw Error(fault) : true;
    }

    private void FindPlace()
    {
        if (_rowNames is not null)
        {
            if (_field == _firstField)
                Row = _rowNames.Place(_rows, RowCount++);
            Column = _field - _firstField;
        }
        else if (Header is null)
        {
            if (_field == 0 && RowCount++ > 0 && _rows.Count != ColumnCount)
                throw Error($"the row {_rows.Quote()} has {_rows.Count} cells, but the first has {ColumnCount}");
            Row = RowCount - 1;
            Column = _field;
            ColumnCount = _rows.Count;
        }
        else if (!Header.IsArray)
        {
            (Row, Column) = Header.ReadPlace(_rows.Row, out var row, out var column) is { } fault
                ? throw Error(fault)
                : (row, column);
        }
        else if (Column < 0 || ++Row == RowCount)
        {
            // An array goes down each column, from the diagonal if the rest is implied.
            Column++;
            Row = Header.Symmetry switch { MatrixSymmetry.General => 0, MatrixSymmetry.Symmetric => Column, _ => Column + 1 };
        }
    }
}
