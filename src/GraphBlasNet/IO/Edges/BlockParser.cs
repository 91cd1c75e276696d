namespace GraphBlasNet.IO;

/// <summary>
/// One block of lines, and the edges in it. It is parsed on the hope that it starts at a row, and not inside quotes.
/// </summary>
internal sealed unsafe class BlockParser
{
    private readonly LabelTable _labels;
    private readonly PlainRows _plain;
    private ArraySegment<byte> _text = Array.Empty<byte>();
    private long _firstLine;
    private int _lineCount;
    private int _stop;

    public BlockParser(EdgeLayout layout, LabelTable labels)
    {
        _labels = labels;
        _plain = new(layout, labels, Batch);
        Rows = new(layout, labels, Batch);
    }

    public EdgeBatch Batch { get; } = new();

    public RowParser Rows { get; }

    /// <summary>Why the text could not be read.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>True if a row is at fault, or is not complete.</summary>
    public bool HasStopped => _stop < _text.Count;

    /// <summary>True if the last row goes on in the next block.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>The line of the row at which parsing stopped.</summary>
    public long StopLine => _firstLine + Utf8Text.CountLineEnds(_text.AsSpan(0, _stop));

    /// <summary>The text from there on.</summary>
    public byte[] Rest => _text[_stop..].ToArray();

    /// <summary>
    /// Takes the next block. Returns false if there is none. A failure waits its turn, since an earlier block may hold another.
    /// </summary>
    public bool Take(TextInput input, int bytes, long number)
    {
        _firstLine = input.Line + 1;
        Failure = null;
        Batch.Start(number);
        try
        {
            _text = input.TakeBlock(bytes, _text.Array!);
        }
        catch (Exception failure) when (failure is InputException or LimitExceededException)
        {
            Failure = failure;
            _text = Array.Empty<byte>();
        }

        _lineCount = (int)(input.Line + 1 - _firstLine);
        return _text.Count > 0 || Failure is not null;
    }

    /// <summary>Parses again, after the start of a row that an earlier block left open.</summary>
    public void Continue(byte[] start, long line)
    {
        var joined = new byte[start.Length + _text.Count + TextInput.Padding];
        start.CopyTo(joined, 0);
        _text.CopyTo(joined, start.Length);
        _text = new(joined, 0, start.Length + _text.Count);
        _firstLine = line;
        Batch.Start(Batch.Number);
        Parse();
    }

    public void Parse()
    {
        IsOpen = false;
        Rows.Mirrored = 0;
        Array.Clear(Rows.Remarks);
        Batch.Reserve(_lineCount);
        fixed (byte* text = _text.AsSpan())
        {
            for (_stop = 0; (_stop = (int)(_plain.Read(text + _stop, text + _text.Count) - text)) < _text.Count;)
            {
                var length = Rows.Parse(_text.AsSpan(_stop));
                IsOpen = length < 0;
                if (Rows.Fault is not null)
                    break;
                _stop += length;
            }
        }

        Batch.Seal(_labels);
    }
}
