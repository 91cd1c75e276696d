using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace GraphBlasNet.IO;

/// <summary>Turns a file's bytes into valid UTF-8 with no NUL. UTF-8 itself is checked in place and not copied.</summary>
internal sealed class TextDecoder
{
    private const string Hint = "--encoding names the right one";

    private readonly PeekStream _bytes;
    private readonly List<string> _notes;
    private Encoding? _encoding;
    private Decoder? _decoder;
    private byte[] _raw = [];
    private char[] _chars = [];
    private bool _isKnownUtf8;
    private bool _isGuessed;

    public TextDecoder(InputFile file, Encoding? encoding, List<string> notes)
    {
        _bytes = file.Bytes;
        _notes = notes;
        var start = _bytes.Peek(64);
        if (start is [0x89, (byte)'G', (byte)'B', (byte)'N', ..])
            throw new InputException("this is a binary GraphBlasNet file, where text is expected", file.Name);
        (encoding, var markLength) = start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (encoding ?? UnmarkedUtf16(start), 0),
        };
        _bytes.ReadExactly(stackalloc byte[markLength]);
        _isKnownUtf8 = encoding is UTF8Encoding;
        if (encoding is not null && !_isKnownUtf8)
            Use(encoding);
    }

    /// <summary>True while positions in the text are positions in the file.</summary>
    public bool IsTransparent => _decoder is null;

    /// <summary>Why the text stops early. What came before the fault has been returned, so the caller knows its line.</summary>
    public string? Fault { get; private set; }

    /// <summary>
    /// Writes whole characters into a buffer of at least 64 bytes. Returns 0 at the end, or at a <see cref="Fault"/>.
    /// </summary>
    public int Read(Span<byte> buffer)
    {
        var isAscii = false;
        var count = Fault is not null ? 0 : _decoder is null ? ReadUtf8(buffer, out isAscii) : Transcode(buffer);
        if (isAscii || buffer[..count].IndexOf((byte)0) is not (>= 0 and var nul))
            return count;
        Fault = $"there is a NUL byte, so this is not text, or is in an unusual encoding; {Hint}";
        return nul;
    }

    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        var even = 0;
        var odd = 0;
        for (var i = 0; i + 1 < start.Length; i += 2)
        {
            even = even + (start[i] == 0 ? 1 : 0);
            odd = odd + (start[i + 1] == 0 ? 1 : 0);
        }

        return even == 0 && odd > start.Length / 4 ? Encoding.Unicode
            : odd == 0 && even > start.Length / 4 ? Encoding.BigEndianUnicode
            : null;
    }

    /// <summary>
    /// Where UTF-8 for an accented letter or a typographic mark starts, which text in Windows-1252 all but never holds.
    /// </summary>
    private static int FindUtf8(ReadOnlySpan<byte> text)
    {
        for (var at = 0; text[at..].IndexOfAny((byte)0xC3, (byte)0xE2) is >= 0 and var next; at += next + 1)
        {
            if (text[(at + next)..] is [0xC3, >= 0xA0 and <= 0xBF, ..] or [0xE2, 0x80, >= 0x80 and <= 0xBF, ..])
                return at + next;
        }

        return -1;
    }

    private void Use(Encoding encoding)
    {
        _encoding = encoding;
        _decoder = encoding.GetDecoder();

        // A noncharacter stops the text at the fault, where an exception would lose its line.
        _decoder.Fallback = new DecoderReplacementFallback("\uFFFF");
        _raw = new byte[1 << 15];
        _chars = new char[(1 << 15) + 8];
    }

    private int ReadUtf8(Span<byte> buffer, out bool isAscii)
    {
        var text = buffer[.._bytes.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)];
        if (isAscii = !text.ContainsAnyExceptInRange((byte)1, (byte)127))
            return text.Length;
        var valid = text.Length;
        if (text.Length == buffer.Length && Rune.DecodeLastFromUtf8(text, out _, out var partial) == OperationStatus.NeedMoreData)
            valid -= partial;
        var isBroken = !Utf8.IsValid(text[..valid]);
        if (isBroken)
        {
            for (valid = 0; Rune.DecodeFromUtf8(text[valid..], out _, out var length) == OperationStatus.Done;)
                valid += length;
        }

        _isKnownUtf8 |= !Ascii.IsValid(text[..valid]);
        _bytes.Unread(text[valid..]);
        if (isBroken && _isKnownUtf8)
        {
            Fault =
                $"the byte 0x{text[valid]:X2} is not UTF-8, as the text before it is; save the file in one encoding, or {Hint}";
        }
        else if (isBroken)
        {
            _notes.Add($"the text is not UTF-8, so it was read as Windows-1252; if that is wrong, {Hint}");
            _isGuessed = true;
            Use(CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
            return valid > 0 ? valid : Transcode(buffer);
        }

        return valid;
    }

    private int Transcode(Span<byte> buffer)
    {
        while (true)
        {
            var raw = _raw.AsSpan(0, Math.Min(_raw.Length, buffer.Length / 4));
            raw = raw[.._bytes.ReadAtLeast(raw, raw.Length, throwOnEndOfStream: false)];
            if (_isGuessed && FindUtf8(raw) is >= 0 and var mixed)
            {
                Fault = $"this line is UTF-8, but an earlier one is not; save the file in one encoding, or {Hint}";
                raw = raw[..mixed];
            }

            var chars = _chars.AsSpan(0, _decoder!.GetChars(raw, _chars, flush: raw.IsEmpty));
            if (chars.IndexOf('\uFFFF') is >= 0 and var broken)
            {
                Fault = $"the text is not valid {_encoding!.WebName}; it may be cut short, or else {Hint}";
                chars = chars[..broken];
            }

            if (!chars.IsEmpty || raw.IsEmpty || Fault is not null)
                return Encoding.UTF8.GetBytes(chars, buffer);
        }
    }
}
