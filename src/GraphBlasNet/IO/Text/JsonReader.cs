using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace GraphBlasNet.IO;

/// <summary>
/// Streams JSON values token by token into a subclass, and turns every fault into an error with a line and the text there.
/// </summary>
internal abstract class JsonReader(TextInput input)
{
    private const int BlockBytes = 1 << 16;

    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = InputLimits.Nesting,
    };

    private byte[] _unescaped = [];
    private JsonReaderState _state = Start;
    private int _blockSize = BlockBytes;
    private bool _hasEnded;

    public static JsonReaderState Start => new(Lenient);

    protected TextInput Input => input;

    /// <summary>
    /// Whether the text opens as JSON does, and not as a CSV header or an outline whose first name is in brackets.
    /// </summary>
    public static bool IsJson(TextInput input)
    {
        var start = input.PeekBytes(BlockBytes).TrimStart(" \t\r\n"u8);
        while (start is [(byte)'/', (byte)'/', ..] or [(byte)'`', (byte)'`', ..])
            start = start[Utf8Text.LineLength(start)..].TrimStart(" \t\r\n"u8);
        return start is [(byte)'{', ..] or [(byte)'/', (byte)'*', ..]
            || (start is [(byte)'[', .. var rest]
                && (rest.TrimStart(" \t\r\n"u8) is not [var next, ..] || !char.IsLetter((char)next)));
    }

    /// <summary>Takes the tokens of some more text. Returns false after the last.</summary>
    public bool ReadBlock()
    {
        if (_hasEnded)
            return false;
        var block = input.PeekBytes(_blockSize);
        _hasEnded = block.Length < _blockSize;

        // A CRLF stays in one block, to count as one line end.
        block = !_hasEnded && block[^1] == '\r' ? block[..^1] : block;
        var used = TakeTokens(block);
        input.Skip(used, Utf8Text.CountLineEnds(block[..used]));
        _blockSize = used > 0 ? BlockBytes : 2 * _blockSize;
        if (_blockSize > InputLimits.LineBytes)
            throw InputLimits.Exceeded(
                $"a JSON value is longer than the limit of {InputLimits.LineBytes >> 20} MiB", input.Name, input.Line + 1);
        return !_hasEnded;
    }

    /// <summary>Takes the next token. It may throw an <see cref="InputException"/> that names no place.</summary>
    protected abstract void Take(ref Utf8JsonReader json);

    protected void ReadAll(RunOptions options)
    {
        while (ReadBlock())
            input.File.Report(options);
    }

    /// <summary>
    /// A string, trimmed and without its escapes, or a number, true or false as it is written. It is valid until the next token.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    protected ReadOnlySpan<byte> TextOf(ref Utf8JsonReader json) =>
        Utf8Text.Trim(json.ValueIsEscaped || json.ValueSpan.Length > InputLimits.LabelBytes
            ? Unescape(ref json)
            : json.ValueSpan);

    /// <summary>The same as a string, and not trimmed.</summary>
    protected string RawTextOf(ref Utf8JsonReader json) => Utf8Text.String(
        json.ValueIsEscaped || json.ValueSpan.Length > InputLimits.LabelBytes ? Unescape(ref json) : json.ValueSpan);

    private ReadOnlySpan<byte> Unescape(scoped ref Utf8JsonReader json)
    {
        var length = json.ValueSpan.Length;
        if (json.ValueIsEscaped)
        {
            _unescaped = _unescaped.Length < length ? new byte[2 * length] : _unescaped;
            length = json.CopyString(_unescaped);
        }

        return length <= InputLimits.LabelBytes
            ? _unescaped.AsSpan(0, length)
            : throw new LimitExceededException($"a name is longer than the limit of {InputLimits.LabelBytes} bytes");
    }

    [MethodImpl(Compile.Optimized)]
    private int TakeTokens(ReadOnlySpan<byte> block)
    {
        var json = new Utf8JsonReader(block, _hasEnded, _state);
        var taken = 0L;
        try
        {
            for (; json.Read(); taken = json.BytesConsumed)
                Take(ref json);
        }
        catch (Exception fault)
            when (fault is JsonException or InputException or LimitExceededException or InvalidOperationException)
        {
            throw Placed(fault, block, (int)taken);
        }

        _state = json.CurrentState;
        return (int)json.BytesConsumed;
    }

    private Exception Placed(Exception fault, ReadOnlySpan<byte> block, int taken)
    {
        var rest = block[taken..].TrimStart(", \t\r\n"u8);
        var line = input.Line + 1 + Utf8Text.CountLineEnds(rest.IsEmpty ? block.TrimEnd("\r\n"u8) : block[..^rest.Length]);
        var place = rest.IsEmpty ? "at the end" : $"at {Utf8Text.Quote(rest[..Utf8Text.LineLength(rest)])}";

        // The parser's own place counts from 0, and misses lines that end in CR.
        var reason =
            string.Concat(fault.Message.Split(" LineNumber:")[0].EnumerateRunes().Where(rune => !Rune.IsControl(rune)).Take(160));
        return fault switch
        {
            LimitExceededException => InputLimits.Exceeded(fault.Message, input.Name, line),
            InputException { Cause: var cause } => new InputException($"{place}, {cause}", input.Name, line),
            _ => new InputException($"the JSON is malformed {place}: {reason}", input.Name, line),
        };
    }
}
