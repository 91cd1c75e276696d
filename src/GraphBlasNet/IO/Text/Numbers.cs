using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// The spelling of numbers, whatever the culture of the process. <see cref="NumberStyle"/> chooses a file's decimal mark.
/// </summary>
internal static class Numbers
{
    /// <summary>Enough for <see cref="Format"/>, or for any long.</summary>
    public const int MostBytes = 32;

    /// <summary>Below 2^53, a double holds every integer.</summary>
    public const double ExactIntegers = 1L << 53;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Whether it is a number in digits, under either decimal mark.</summary>
    public static bool IsNumber(ReadOnlySpan<byte> text) => IsNumber(text, (byte)'.') || IsNumber(text, (byte)',');

    public static bool IsNumber(string text) => text.Length <= InputLimits.NumberBytes && IsNumber(Encoding.UTF8.GetBytes(text));

    public static bool IsNumber(ReadOnlySpan<byte> text, byte mark) =>
        text.Length <= InputLimits.NumberBytes && Normalize(text, mark, stackalloc byte[text.Length]) > 0;

    /// <summary>
    /// Reads the nearest double, or <c>inf</c>. Refuses NaN, and digits that would round to infinity or to zero.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static bool TryParse(ReadOnlySpan<byte> text, byte mark, out double value) =>
        TryParseShort(text, mark, out value) || TryParseAny(text, mark, out value);

    /// <summary>
    /// Up to 15 digits, which like their power of ten are exact in a double, so that one division rounds correctly.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static bool TryParseShort(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        value = 0;
        var isNegative = text is [(byte)'-', ..];
        var digits = 0L;
        var point = -1;
        text = text[(isNegative ? 1 : 0)..];
        if (text.Length is 0 or > 15)
            return false;
        for (var i = 0; i < text.Length; i++)
        {
            if ((uint)(text[i] - '0') is <= 9 and var digit)
                digits = digits * 10 + digit;
            else if (text[i] == mark && point < 0 && text.Length > 1)
                point = i;
            else
                return false;
        }

        value = point < 0 ? digits : digits / PowersOfTen[text.Length - 1 - point];
        value = isNegative ? -value : value;
        return true;
    }

    /// <summary>
    /// Rewrites a number with a decimal point and no grouping, in no more bytes than it had. Returns their count, or 0 if it is
    /// not a number. Thousands may be grouped, in threes, by the other mark, a space or an apostrophe.
    /// </summary>
    public static int Normalize(ReadOnlySpan<byte> text, byte mark, Span<byte> plain)
    {
        var length = 0;
        CopySign(ref text, plain, ref length);
        var digits = CopyDigits(ref text, plain, ref length);
        if (digits is >= 1 and <= 3 && plain[length - digits] != '0')
        {
            while (GroupMarkAt(text, mark) is > 0 and var gap)
            {
                text = text[gap..];
                if (CopyDigits(ref text, plain, ref length) != 3)
                    return 0;
            }
        }

        if (text.StartsWith(mark))
        {
            text = text[1..];
            plain[length++] = (byte)'.';
            digits += CopyDigits(ref text, plain, ref length);
        }

        // Fortran writes D for the exponent of a double, always with a sign.
        if (text is [(byte)'e' or (byte)'E', ..] or [(byte)'d' or (byte)'D', (byte)'+' or (byte)'-', ..])
        {
            text = text[1..];
            plain[length++] = (byte)'e';
            CopySign(ref text, plain, ref length);
            if (CopyDigits(ref text, plain, ref length) == 0)
                return 0;
        }

        return digits > 0 && text.IsEmpty ? length : 0;
    }

    /// <summary>Writes the shortest text that reads back equal, and returns its length.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Format(double value, Span<byte> text)
    {
        if (Math.Abs(value) < 1e15 && (long)value == value)
            return ((long)value).TryFormat(text, out var digits, default, CultureInfo.InvariantCulture) ? digits : 0;
        if (!double.IsFinite(value))
            return Encoding.ASCII.GetBytes(value > 0 ? "inf" : value < 0 ? "-inf" : "nan", text);
        value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        text[..length].Replace((byte)'E', (byte)'e');
        return length;
    }

    private static bool TryParseAny(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        value = 0;
        if (text.Length > InputLimits.NumberBytes)
            return false;
        Span<byte> plain = stackalloc byte[text.Length];
        plain = plain[..Normalize(text, mark, plain)];
        if (plain.IsEmpty)
        {
            var word = text is [(byte)'+' or (byte)'-', ..] ? text[1..] : text;
            value = text is [(byte)'-', ..] ? double.NegativeInfinity : double.PositiveInfinity;
            return Ascii.EqualsIgnoreCase(word, "inf"u8) || Ascii.EqualsIgnoreCase(word, "infinity"u8)
                || word.SequenceEqual("∞"u8);
        }

        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value)
            && (value != 0
                || !plain[..(plain.IndexOf((byte)'e') is >= 0 and var exponent ? exponent : plain.Length)].ContainsAnyInRange(
            (byte)'1', (byte)'9'));
    }

    private static int GroupMarkAt(ReadOnlySpan<byte> text, byte mark) => text switch
    {
        [(byte)'.' or (byte)',' or (byte)' ' or (byte)'\'', ..] => text[0] == mark ? 0 : 1,
        [0xC2, 0xA0, ..] => 2,
        [0xE2, 0x80, 0xAF or 0x89 or 0x99, ..] => 3,
        _ => 0,
    };

    private static void CopySign(ref ReadOnlySpan<byte> text, Span<byte> plain, ref int length)
    {
        var minus = text switch { [(byte)'-', ..] => 1, [0xE2, 0x88, 0x92, ..] => 3, _ => 0 };
        if (minus > 0)
            plain[length++] = (byte)'-';
        text = text[(text is [(byte)'+', ..] ? 1 : minus)..];
    }

    private static int CopyDigits(ref ReadOnlySpan<byte> text, Span<byte> plain, ref int length)
    {
        var count = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var end ? end : text.Length;
        text[..count].CopyTo(plain[length..]);
        text = text[count..];
        length += count;
        return count;
    }
}
