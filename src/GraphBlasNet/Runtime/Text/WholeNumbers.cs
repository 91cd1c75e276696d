using System.Buffers;
using System.Globalization;
using System.Text;

namespace GraphBlasNet;

/// <summary>
/// The ways that tools spell a whole number: <c>1.0</c> from pandas, <c>1e+05</c> from R, <c>1.000e+00</c> from NumPy. A leading
/// zero or a plus sign makes a code, such as <c>007</c>, and not a number.
/// </summary>
internal static class WholeNumbers
{
    private const int LongestSpelling = 64;
    private const int MostDigits = 20;

    /// <summary>A double holds every number of this many digits.</summary>
    private const int ExactDigits = 15;

    private static readonly SearchValues<byte> Symbols = SearchValues.Create("0123456789.,eE+-"u8);

    /// <summary>The number as it is printed plainly, or null if the label is no whole number.</summary>
    public static string? Plain(string label)
    {
        if (Labels.IsPlainInteger(label))
            return label;
        if (label.Length is 0 or > LongestSpelling || !(char.IsAsciiDigit(label[0]) || label[0] == '-'))
            return null;
        var isNegative = label[0] == '-';
        var digits = PlainDigits(label.AsSpan(isNegative ? 1 : 0));
        return isNegative && digits is not (null or "0") ? "-" + digits : digits;
    }

    /// <inheritdoc cref="Plain(string)"/>
    public static string? Plain(ReadOnlySpan<byte> label) =>
        label.ContainsAnyExcept(Symbols) ? null : Plain(Encoding.ASCII.GetString(label));

    public static bool IsPlain(ReadOnlySpan<byte> label) =>
        label[(label.StartsWith((byte)'-') ? 1 : 0)..] is [var lead, ..] digits
        && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9') && (lead != '0' || label.Length == 1);

    /// <summary>What the user is told when spellings such as this one were merged.</summary>
    public static string Note(string example) =>
        $"every label is a whole number, so '{example}' was read as {Plain(example)}, and others likewise; "
        + (MayBeRounded(example) ? "a number that long may have lost digits when it was written as a float; " : "")
        + "--labels text keeps the spellings apart";

    /// <summary>Of two spellings, the one that the note should quote.</summary>
    public static string BetterExample(string? known, string found) =>
        known is null || (MayBeRounded(found) && !MayBeRounded(known)) ? found : known;

    private static bool MayBeRounded(string spelling) => Plain(spelling)!.TrimStart('-').Length > ExactDigits;

    private static string? PlainDigits(ReadOnlySpan<char> text)
    {
        // A decimal comma is believed only in 1,0, since 1,000 may be a thousand.
        if (text.EndsWith(",0", StringComparison.Ordinal))
            return text[0] != '-' && Labels.IsPlainInteger(text[..^2]) ? text[..^2].ToString() : null;
        if (!text.ContainsAny(".eE") || !TrySplitExponent(ref text, out var exponent))
            return null;
        var point = text.IndexOf('.');
        var whole = point < 0 ? text : text[..point];
        var fraction = point < 0 ? [] : text[(point + 1)..];
        if (!Labels.IsPlainInteger(whole) || whole[0] == '-' || fraction.ContainsAnyExceptInRange('0', '9'))
            return null;

        var digits = string.Concat(whole, fraction).TrimStart('0');
        var significant = digits.TrimEnd('0');
        var zeros = digits.Length - significant.Length + exponent - fraction.Length;
        if (significant.Length == 0)
            return "0";
        return zeros >= 0 && significant.Length + zeros <= MostDigits ? significant + new string('0', zeros) : null;
    }

    private static bool TrySplitExponent(ref ReadOnlySpan<char> text, out short exponent)
    {
        exponent = 0;
        var mark = text.IndexOfAny('e', 'E');
        if (mark < 0)
            return true;
        var power = text[(mark + 1)..];
        text = text[..mark];
        return short.TryParse(power, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent);
    }
}

/// <summary>Watches a file's labels, to learn whether all are whole numbers and some are not written plainly.</summary>
internal sealed class SpellingCheck
{
    public bool AreAllWhole { get; private set; } = true;

    /// <summary>A whole number that is not written plainly.</summary>
    public string? Example { get; private set; }

    public bool CallsForMerging => AreAllWhole && Example is not null;

    public void Add(ReadOnlySpan<byte> label)
    {
        if (AreAllWhole && !WholeNumbers.IsPlain(label))
            Add(Encoding.UTF8.GetString(label));
    }

    public void Add(string label)
    {
        if (!AreAllWhole || Labels.IsPlainInteger(label))
            return;
        AreAllWhole = WholeNumbers.Plain(label) is not null;
        if (AreAllWhole)
            Example = WholeNumbers.BetterExample(Example, label);
    }
}
