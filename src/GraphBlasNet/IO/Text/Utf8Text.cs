using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>Lines and blanks in UTF-8. A line ends with LF, CRLF or CR.</summary>
internal static class Utf8Text
{
    private const int LongestQuotation = 80;

    public static string String(ReadOnlySpan<byte> text) => Encoding.UTF8.GetString(text);

    /// <summary>Offending text for a message: in quotes, cut to length, with no control characters.</summary>
    public static string Quote(ReadOnlySpan<byte> text) => Quote(String(text[..Math.Min(text.Length, 4 * LongestQuotation + 4)]));

    /// <inheritdoc cref="Quote(ReadOnlySpan{byte})"/>
    public static string Quote(string text)
    {
        var shown = text.EnumerateRunes().Take(LongestQuotation + 1).Select((rune, i) =>
            i == LongestQuotation ? "..."
            : rune.Value == '\t' ? " "
            : Rune.IsControl(rune) ? $"\\x{rune.Value:X2}"
            : rune.ToString());
        return $"'{string.Concat(shown)}'";
    }

    /// <summary>The length of the first line without its end.</summary>
    [MethodImpl(Compile.Inline)]
    public static int LineLength(ReadOnlySpan<byte> text) =>
        text.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end ? end : text.Length;

    /// <summary>Where the next line starts, given where one ends.</summary>
    [MethodImpl(Compile.Inline)]
    public static int AfterLineEnd(ReadOnlySpan<byte> text, int end) =>
        text[end..] is [(byte)'\r', (byte)'\n', ..] ? end + 2 : Math.Min(end + 1, text.Length);

    public static int CountLineEnds(ReadOnlySpan<byte> text)
    {
        var feeds = text.Count((byte)'\n');
        if (text.Count((byte)'\r') is not (> 0 and var returns))
            return feeds;
        return feeds + returns - (feeds == 0 ? 0 : CountPairs(text));
    }

    /// <summary>Removes spaces and tabs, and the invisible marks that come with pasted or joined text.</summary>
    [MethodImpl(Compile.Inline)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) =>
        text.IsEmpty || ((sbyte)text[0] > ' ' && (sbyte)text[^1] > ' ') ? text : TrimEnd(TrimStart(text));

    public static ReadOnlySpan<byte> TrimStart(ReadOnlySpan<byte> text)
    {
        while (PaddingAt(text) is > 0 and var length)
            text = text[length..];
        return text;
    }

    public static ReadOnlySpan<byte> TrimEnd(ReadOnlySpan<byte> text)
    {
        for (var length = 1; length <= Math.Min(3, text.Length); length++)
        {
            if (PaddingAt(text[^length..]) != length)
                continue;
            text = text[..^length];
            length = 0;
        }

        return text;
    }

    /// <summary>The length of a leading space, tab, DOS end mark, no-break space, zero-width space or byte-order mark.</summary>
    [MethodImpl(Compile.Inline)]
    public static int PaddingAt(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)' ' or (byte)'\t' or 0x1A, ..] => 1,
        [0xC2, 0xA0, ..] => 2,
        [0xE2, 0x80, 0x8B, ..] or [0xEF, 0xBB, 0xBF, ..] => 3,
        _ => 0,
    };

    [MethodImpl(Compile.Optimized)]
    private static int CountPairs(ReadOnlySpan<byte> text)
    {
        // Every CRLF is a 16-bit word at an even or an odd place.
        var pair = BitConverter.ToUInt16("\r\n"u8);
        return MemoryMarshal.Cast<byte, ushort>(text).Count(pair)
            + MemoryMarshal.Cast<byte, ushort>(text[1..]).Count(pair);
    }
}
