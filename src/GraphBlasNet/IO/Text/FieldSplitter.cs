using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>
/// Splits one row into trimmed fields, with CSV's quoting under every delimiter. It works on UTF-8 in memory and allocates
/// nothing for a row, so that threads can share a file by blocks.
/// </summary>
internal sealed class FieldSplitter(Dialect dialect)
{
    private readonly char _delimiter = dialect.Delimiter;
    private byte[] _text = new byte[256];
    private int[] _ends = new int[16];
    private int _length;

    public Dialect Dialect => dialect;

    /// <summary>The fields up to the last that is not empty: none for an empty row or a comment.</summary>
    public int Count { get; private set; }

    /// <summary>The fields, empty ones at the end included.</summary>
    public int Width { get; private set; }

    /// <summary>The lines that the row takes: more than one if a quoted field holds a line end.</summary>
    public int Lines { get; private set; }

    public bool IsComment { get; private set; }

    /// <summary>A bit for each of the first 64 fields that was in quotes.</summary>
    public ulong Quoted { get; private set; }

    /// <summary>Why the row is malformed, if it is.</summary>
    public string? Fault { get; private set; }

    /// <summary>A field, valid until the next row. Those past the last are empty.</summary>
    public ReadOnlySpan<byte> this[int field] => field < Count ? _text.AsSpan(_ends[field].._ends[field + 1]) : default;

    public static bool StartsComment(ReadOnlySpan<byte> line) =>
        line is [(byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', (byte)' ', ..];

    /// <summary>
    /// The length of the brackets that a line starts with and what is in them: 0 if none, all if they stay open.
    /// </summary>
    public static int TupleLength(ReadOnlySpan<byte> line)
    {
        var depth = 0;
        for (var at = 0; at < line.Length; at++)
        {
            depth += line[at] == '(' ? 1 : line[at] == ')' ? -1 : 0;
            if (depth <= 0)
                return at == 0 ? 0 : at + 1;
        }

        return line.Length;
    }

    public string[] ToStrings()
    {
        var fields = new string[Count];
        for (var i = 0; i < fields.Length; i++)
            fields[i] = Utf8Text.String(this[i]);
        return fields;
    }

    /// <summary>The row, for a message.</summary>
    public string Quote() =>
        Utf8Text.Quote(string.Join(char.IsAscii(dialect.Delimiter) ? $"{dialect.Delimiter}" : " -> ", ToStrings()));

    /// <summary>
    /// Splits the first row of some whole lines. Returns its length, or -1 with a <see cref="Fault"/> if they end inside quotes.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public int Split(ReadOnlySpan<byte> text)
    {
        Count = 0;
        Width = 0;
        Lines = 1;
        Quoted = 0;
        Fault = null;
        _length = 0;
        var end = Utf8Text.LineLength(text);
        var at = SkipPadding(text, 0, end);
        IsComment = (dialect.HasComments && StartsComment(text[at..end])) || IsFence(text[at..end]);
        while (!IsComment && (at < end || (Width > 0 && _delimiter != Dialect.Blanks)))
        {
            var rest = text[at..end];
            if (dialect.IsEdgeList && Width >= 2 && _delimiter == Dialect.Blanks && rest[0] == '#')
                break;
            var quotedEnd = 0;
            var start = _length;
            if (rest is [(byte)'"', ..] && (quotedEnd = Unquote(text, at, ref end)) < 0)
                return Fault is null ? Unclosed(rest, text.Length - at) : text.Length;
            if (quotedEnd > 0)
            {
                at = quotedEnd;
                Quoted = Quoted | (Width < 64 ? 1UL << Width : 0);
            }

            rest = text[at..end];
            var isDictionary = dialect.IsEdgeList && Width >= 2 && rest is [(byte)'{', ..]
                && Utf8Text.TrimEnd(rest) is [.., (byte)'}'];
            var (length, gap) = isDictionary ? (rest.Length, 0) : FindDelimiter(rest);
            Append(Utf8Text.Trim(rest[..length]));
            EndField(isEmpty: _length == start);
            if (gap == 0)
                break;
            at = SkipPadding(text, at + length + gap, end);
        }

        return Utf8Text.AfterLineEnd(text, end);
    }

    /// <summary>The line above or below a table that was pasted from Markdown's block of code.</summary>
    [MethodImpl(Compile.Inline)]
    private static bool IsFence(ReadOnlySpan<byte> line) =>
        line.StartsWith("```"u8) && !line[3..].ContainsAnyExceptInRange((byte)'a', (byte)'z');

    private int Unclosed(ReadOnlySpan<byte> line, int length)
    {
        Fault = $"the quote that opens {Utf8Text.Quote(line)} is not closed";
        if (length <= InputLimits.QuotedFieldBytes)
            return -1;
        Fault += $" within the limit of {InputLimits.QuotedFieldBytes >> 20} MiB";
        return length;
    }

    [MethodImpl(Compile.Inline)]
    private int SkipPadding(ReadOnlySpan<byte> text, int at, int end)
    {
        while (at < end && (sbyte)text[at] <= ' ' && (text[at] != _delimiter || _delimiter == Dialect.Blanks)
            && Utf8Text.PaddingAt(text[at..end]) is > 0 and var length)
            at += length;
        return at;
    }

    /// <summary>The length of the first field and of the delimiter after it, which is 0 for the last.</summary>
    [MethodImpl(Compile.Inline)]
    private (int Length, int Gap) FindDelimiter(ReadOnlySpan<byte> line)
    {
        if (_delimiter == Dialect.Arrow)
            return FindArrow(line);
        var start = dialect.HasTuples ? TupleLength(line) : 0;
        var rest = line[start..];
        var at = _delimiter == Dialect.Blanks ? rest.IndexOfAny((byte)' ', (byte)'\t') : rest.IndexOf((byte)_delimiter);
        return at < 0 ? (line.Length, 0) : (start + at, 1);
    }

    private (int Length, int Gap) FindArrow(ReadOnlySpan<byte> line)
    {
        for (var at = 0; at < line.Length; at++)
        {
            if (line[at..] is [(byte)'-', (byte)'-', (byte)'>', ..] or [0xE2, 0x86, 0x92, ..])
                return (at, 3);
            if (line[at..] is [(byte)'-' or (byte)'=', (byte)'>', ..] && line[..at] is not [.., (byte)'<'])
                return (at, 2);
        }

        // After the target, a last word that starts like a number is the weight.
        var trimmed = Utf8Text.TrimEnd(line);
        var last = Width == 1 ? trimmed.LastIndexOfAny(" \t,;"u8) : -1;
        if (last > 0 && trimmed[last] == ',' && char.IsAsciiDigit((char)trimmed[last - 1])
            && trimmed[..last].LastIndexOfAny(" \t"u8) is >= 0 and var blank)
            last = Numbers.IsNumber(trimmed[(blank + 1)..]) ? blank : last;
        if (last < 0 || !Numbers.IsNumber(trimmed[(last + 1)..]))
            return (line.Length, 0);
        var length = trimmed[..last].TrimEnd(" \t,;:"u8).Length;
        return (length, last + 1 - length);
    }

    /// <summary>
    /// Copies a quoted field, moves the line's end past it, and returns where it stops. Returns 0 if the quotes are only part of
    /// the text, as in <c>"Big" Apple</c>, and -1 if it is not closed or has a <see cref="Fault"/>.
    /// </summary>
    private int Unquote(ReadOnlySpan<byte> text, int open, ref int end)
    {
        var start = _length;
        var at = open + 1;
        while (true)
        {
            if (text[at..].IndexOf((byte)'"') is not (>= 0 and var length))
                return -1;
            var isDoubled = text[(at + length + 1)..] is [(byte)'"', ..];
            Append(text.Slice(at, isDoubled ? length + 1 : length));
            at += length + (isDoubled ? 2 : 1);
            if (!isDoubled)
                break;
        }

        var lineEnd = at <= end ? end : at + Utf8Text.LineLength(text[at..]);
        var after = text[at..lineEnd];
        if (Utf8Text.Trim(after[..FindDelimiter(after).Length]).IsEmpty)
        {
            Lines = Lines + (at <= end ? 0 : Utf8Text.CountLineEnds(text[open..at]));
            end = lineEnd;
            return at;
        }

        _length = start;
        if (at <= end)
            return 0;
        Fault = $"the quote that opens {Utf8Text.Quote(text[open..end])} is not closed at the end of a field";
        return -1;
    }

    [MethodImpl(Compile.Inline)]
    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (_length + bytes.Length > _text.Length)
            Array.Resize(ref _text, 2 * (_length + bytes.Length));
        bytes.CopyTo(_text.AsSpan(_length));
        _length += bytes.Length;
    }

    [MethodImpl(Compile.Inline)]
    private void EndField(bool isEmpty)
    {
        if (++Width == _ends.Length)
            Array.Resize(ref _ends, 2 * Width);
        _ends[Width] = _length;
        Count = isEmpty ? Count : Width;
    }
}
