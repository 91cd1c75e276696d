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
    private int _field;
    private long _count;

    /// <param name="input">The text, after any header.</param>
    /// <param name="header">Null for dense rows.</param>
    /// <param name="dialect">That of dense rows, if it is already known.</param>
    public CellReader(TextInput input, MatrixMarketHeader? header, Dialect? dialect = null)
    {
        _input = input;
        Header = header;
        Column = -1;
        _rows = new(input, header is not null ? Dialect.Edges : dialect ?? DetectDialect(input));
        if (header is null && input.Format.HasHeader == true)
            _rows.Read();
        _field = _rows.Count;
        _style = header is not null && input.Format.DecimalMark == DecimalMark.Auto
            ? NumberStyle.Plain
            : NumberStyle.Detect(input, _rows.Sample().SelectMany(row => row.Fields), Remedy, _rows.Dialect.Delimiter == ';');
        RowCount = header?.RowCount ?? 0;
        ColumnCount = header?.ColumnCount ?? 0;
    }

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

    public bool Read(RunOptions options)
    {
        if ((_count & 0xFFFF) == 0)
            _input.File.Report(options);
        var isCoordinate = Header is { IsArray: false };
        if (isCoordinate || ++_field >= _rows.Count)
        {
            if (!_rows.Read())
                return Header is null || _count == Header.EntryCount ? false : throw _input.Error(Header.WrongCount(_count));
            _field = isCoordinate ? 2 : 0;
        }

        if (++_count > Header?.EntryCount)
            throw Error(Header.WrongCount(_count));
        FindPlace();
        var value = 1.0;
        if (Header?.Field != MatrixField.Pattern && !_style.TryParse(Text, out value))
            throw Error(_style.Explain(Text)
                + (Header is null && _count <= ColumnCount
                    ? "; dense rows hold only numbers, and --header skips a first row"
                    : ""));
        Value = value;
        return Header?.CheckValue(value, Text, Row == Column) is { } fault ? throw Error(fault) : true;
    }

    private void FindPlace()
    {
        if (Header is null)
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
