namespace GraphBlasNet.IO;

/// <summary>The rows of CSV and its kin, one at a time. Empty rows are skipped, and comments if the dialect has them.</summary>
internal sealed class DelimitedReader(TextInput input, Dialect dialect)
{
    private readonly FieldSplitter _splitter = new(dialect);

    public Dialect Dialect => dialect;

    public FieldSplitter Row => _splitter;

    /// <summary>The number of the row's first line.</summary>
    public long Line { get; private set; }

    /// <summary>The fields up to the last that is not empty.</summary>
    public int Count => _splitter.Count;

    /// <summary>A field, unquoted and trimmed. Those past the last are empty.</summary>
    public string this[int field] => Utf8Text.String(_splitter[field]);

    /// <summary>
    /// Detects the delimiter. The basis is <see cref="Dialect.Table"/>, <see cref="Dialect.Rows"/> or
    /// <see cref="Dialect.Edges"/>.
    /// </summary>
    public static DelimitedReader Detect(TextInput input, Dialect basis) => new(input, DialectDetector.Detect(input, basis));

    /// <summary>The next rows, not consumed: to find a header, or the decimal mark.</summary>
    public List<SampleRow> Sample() => DialectDetector.Sample(input, dialect);

    /// <summary>A field as UTF-8, valid until the next row.</summary>
    public ReadOnlySpan<byte> Bytes(int field) => _splitter[field];

    public string[] ToStrings() => _splitter.ToStrings();

    /// <summary>A field that names something, so is neither empty nor over the limit.</summary>
    public string Label(int field) => _splitter[field].Length switch
    {
        0 => throw Error($"field {field + 1} is missing or empty in {Quote()}, with fields separated by {dialect.Name}"),
        > InputLimits.LabelBytes => throw InputLimits.LongLabel(input.Name, Line),
        _ => this[field],
    };

    /// <summary>A field that is a finite number.</summary>
    public double Number(int field, NumberStyle style) =>
        style.TryParse(_splitter[field], out var value) && double.IsFinite(value)
        ? value
        : throw Error(style.Explain(_splitter[field]));

    /// <summary>The row, for a message.</summary>
    public string Quote() => _splitter.Quote();

    public InputException Error(string cause) => new(cause, input.Name, Line);

    public bool Read()
    {
        for (var text = input.Peek(1); !text.IsEmpty; text = input.Peek(1))
        {
            Line = input.Line + 1;
            var length = _splitter.Split(text);
            if (length < 0 && input.Peek(2 * text.Length).Length > text.Length)
                continue;
            if (_splitter.Fault is { } fault)
                throw Error(fault);
            input.Skip(length, _splitter.Lines);
            if (_splitter.Count > 0)
                return true;
        }

        return false;
    }
}
