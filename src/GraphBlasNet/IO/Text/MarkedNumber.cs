using System.Globalization;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>A number as people mark it: <c>$5</c>, <c>2,50 €</c>, <c>10%</c> or <c>1/3</c>.</summary>
/// <param name="Top">The number itself, with its sign.</param>
/// <param name="Bottom">What divides it, if it is a fraction.</param>
/// <param name="Mark">A currency's sign, the percent sign, or none.</param>
internal readonly record struct MarkedNumber(string Top, string? Bottom, char? Mark)
{
    public char? Currency => Mark == '%' ? null : Mark;

    /// <summary>Whether the text is a number, marked or not, under either decimal mark.</summary>
    public static bool IsAmount(string text) => Numbers.IsNumber(text) || Split(text) is not null;

    /// <summary>
    /// Whether the text looks like a slip in typing a number, as <c>O.9</c> and <c>1..5</c> do, and not a name.
    /// </summary>
    public static bool IsMistyped(string text) => text.Any(char.IsAsciiDigit) && text.Count(char.IsLetter) <= 1
        && (text.AsSpan().ContainsAny('.', ',') || text.AsSpan().ContainsAny('O', 'o') || !char.IsLetter(text[0]));

    public static MarkedNumber? Split(ReadOnlySpan<byte> text) =>
        text.Length <= InputLimits.NumberBytes ? Split(Encoding.UTF8.GetString(text)) : null;

    /// <summary>Null unless the text is a number with a mark.</summary>
    public static MarkedNumber? Split(string text)
    {
        MarkedNumber? split = text switch
        {
            [.. var number, '%'] => new(number.TrimEnd(), null, '%'),
            [.. var number, var sign] when IsCurrency(sign) => new(number.TrimEnd(), null, sign),
            [var sign, .. var number] when IsCurrency(sign) => new(number.TrimStart(), null, sign),
            ['-' or '−', var sign, .. var number] when IsCurrency(sign) => new("-" + number.TrimStart(), null, sign),
            ['(', var sign, .. var debt, ')'] when IsCurrency(sign) => new("-" + debt.Trim(), null, sign),
            _ => text.Split('/', StringSplitOptions.TrimEntries) is [var top, var bottom] ? new(top, bottom, null) : null,
        };
        return split is { } parts && Numbers.IsNumber(parts.Top) && Numbers.IsNumber(parts.Bottom ?? "1") ? split : null;
    }

    private static bool IsCurrency(char sign) => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;
}
