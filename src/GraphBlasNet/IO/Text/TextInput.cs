namespace GraphBlasNet.IO;

/// <summary>
/// Text as people save it, seen as UTF-8 lines: gzipped or not, in any usual encoding, with any line ends. Read it by
/// <see cref="ReadLine()"/> or through a <see cref="DelimitedReader"/>.
/// </summary>
internal sealed class TextInput : IDisposable
{
    /// <summary>How much of a file's start decides its dialect.</summary>
    public const int SampleBytes = 1 << 16;

    /// <summary>Bytes after a block that vector loads may touch.</summary>
    public const int Padding = 128;

    private readonly TextDecoder _decoder;
    private byte[] _buffer = [];
    private int _start;
    private int _wholeEnd;
    private int _end;
    private bool _hasEnded;

    private TextInput(InputFile file, TextFormat format)
    {
        File = file;
        Format = file.Rows is not { } rows ? format : format with
        {
            Encoding = System.Text.Encoding.UTF8,
            Delimiter = '\t',
            DecimalMark = rows is PrintedTable ? format.DecimalMark : DecimalMark.Auto,
            HasHeader = rows.HasHeader ?? format.HasHeader,
        };
        _decoder = new(file, Format.Encoding, Notes);
    }

    public InputFile File { get; }

    public TextFormat Format { get; }

    public string Name => File.Name;

    /// <summary>What was guessed or ignored. Readers add to it, and pass it on to the user.</summary>
    public List<string> Notes => File.Notes;

    /// <summary>The lines consumed, which after <see cref="ReadLine()"/> is that line's number.</summary>
    public long Line { get; private set; }

    /// <summary>Where in the file the unread text starts, unless it has been unpacked or transcoded.</summary>
    public long? Offset => File.Length is not null && _decoder.IsTransparent ? File.Bytes.Consumed - (_end - _start) : null;

    public static TextInput Open(string path, TextFormat? format = null) => Open(InputFile.Open(path), format);

    /// <summary>The stream is left open.</summary>
    public static TextInput Open(Stream stream, string name, TextFormat? format = null) =>
        Open(InputFile.Open(stream, name), format);

    /// <summary>Takes over the file, and disposes it.</summary>
    public static TextInput Open(InputFile file, TextFormat? format = null)
    {
        try
        {
            var input = new TextInput(file, format ?? TextFormat.Detected);
            return input.Format.Delimiter is null ? input.Through(PrintedTable.Find(input)) : input;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Text that is part of a file whose form is known, and so is taken as it is.</summary>
    public static TextInput OfPart(Stream stream, string name, TextFormat format) => new(InputFile.OfPart(stream, name), format);

    /// <summary>This text as rows, if it is a JSON array or JSON Lines. Read only what is returned.</summary>
    public TextInput WithJsonAsRows() => File.Rows is null ? Through(JsonRows.Find(this)) : this;

    /// <summary>An error on the line last read.</summary>
    public InputException Error(string cause) => new(cause, Name, Line);

    /// <summary>The next line without its end, or null after the last.</summary>
    public string? ReadLine() => ReadLine(out var line) ? Utf8Text.String(line) : null;

    /// <summary>The next line without its end, valid until the next call.</summary>
    public bool ReadLine(out ReadOnlySpan<byte> line)
    {
        var text = Peek(1);
        line = text[..Utf8Text.LineLength(text)];
        Skip(Utf8Text.AfterLineEnd(text, line.Length), text.IsEmpty ? 0 : 1);
        return !text.IsEmpty;
    }

    /// <summary>The next bytes, in no relation to lines and so free of their limit. There are fewer only at the end.</summary>
    public ReadOnlySpan<byte> PeekBytes(int count)
    {
        while (_end - _start < count && !_hasEnded)
            Fill(count);
        return _buffer.AsSpan(_start, Math.Min(count, _end - _start));
    }

    /// <summary>Whole lines, not consumed: at least this many bytes of them, or all that are left.</summary>
    public ReadOnlySpan<byte> Peek(int atLeast = SampleBytes)
    {
        while (_wholeEnd - _start < atLeast && !_hasEnded)
        {
            if (_end - _wholeEnd > InputLimits.LineBytes)
            {
                var line = Line + Utf8Text.CountLineEnds(_buffer.AsSpan(_start.._wholeEnd)) + 1;
                throw InputLimits.Exceeded($"the line is longer than the limit of {InputLimits.LineBytes >> 20} MiB", Name, line);
            }

            Fill(atLeast);
        }

        return _buffer.AsSpan(_start.._wholeEnd);
    }

    /// <summary>Consumes lines that <see cref="Peek"/> showed.</summary>
    public void Skip(int bytes, int lines)
    {
        _start = _start + bytes;
        _wholeEnd = Math.Max(_wholeEnd, _start);
        Line = Line + lines;
    }

    /// <summary>
    /// Consumes about this many bytes of whole lines, by trading buffers and not copying. The last line has an end, and
    /// <see cref="Padding"/> follows it. It is empty after the last line.
    /// </summary>
    public ArraySegment<byte> TakeBlock(int bytes, byte[] spare)
    {
        var length = Peek(bytes).Length;
        var taken = _buffer;
        var start = _start;
        var rest = _end - _wholeEnd;
        _buffer = spare.Length >= rest + Padding ? spare : new byte[rest + Padding];
        taken.AsSpan(_wholeEnd, rest).CopyTo(_buffer);
        _start = 0;
        _wholeEnd = 0;
        _end = rest;
        if (length > 0 && taken[start + length - 1] is not ((byte)'\n' or (byte)'\r'))
            taken[start + length++] = (byte)'\n';
        Line += Utf8Text.CountLineEnds(taken.AsSpan(start, length));
        return new(taken, start, length);
    }

    public void Dispose() => File.Dispose();

    private TextInput Through(RowStream? rows)
    {
        if (rows is null)
            return this;
        File.Enter(rows);
        return new(File, Format);
    }

    private void Fill(int wanted)
    {
        const int Least = 1 << 12;
        var held = _end - _start;
        var room = Math.Max(Math.Max(wanted, SampleBytes) - (long)held, 0) + Least;
        if (_buffer.Length - _end - Padding < room)
        {
            var size = held + room + Padding <= _buffer.Length
                ? 0
                : Math.Max(held + room + Least + Padding, Math.Min(2L * held, Array.MaxLength));
            Limits.RequireArray<byte>(size, $"The text of {Name}");
            var moved = size == 0 ? _buffer : GC.AllocateUninitializedArray<byte>((int)size);
            _buffer.AsSpan(_start, held).CopyTo(moved);
            _end = held;
            _wholeEnd = _wholeEnd - _start;
            _start = 0;
            _buffer = moved;
        }

        var count =
            _decoder.Read(_buffer.AsSpan(_end, (int)Math.Min(_buffer.Length - _end - Padding, Math.Max(room, SampleBytes))));
        if (count == 0 && _decoder.Fault is { } fault)
            throw new InputException(fault, Name, Line + Utf8Text.CountLineEnds(_buffer.AsSpan(_start.._end)) + 1);

        // A CR at the very end may be half of a CRLF.
        var from = Math.Max(_wholeEnd, _end - 1);
        _end = _end + count;
        _hasEnded = count == 0;
        var fresh = _buffer.AsSpan(from.._end);
        var last = (fresh.EndsWith((byte)'\r') ? fresh[..^1] : fresh).LastIndexOfAny((byte)'\n', (byte)'\r');
        _wholeEnd = _hasEnded ? _end : last >= 0 ? from + last + 1 : _wholeEnd;
    }
}
