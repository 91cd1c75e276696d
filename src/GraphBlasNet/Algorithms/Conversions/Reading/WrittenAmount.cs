using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace GraphBlasNet.IO;

/// <summary>An amount as it was written, <c>Units Top/Bottom</c>, kept as text until the file's decimal mark is known.</summary>
internal sealed partial record WrittenAmount(bool IsNegative, string? Units, string Top, string? Bottom)
{
    private const string Number =
        @"(?>(?:[0-9](?:[0-9.,'’]|[\u00A0\u2009\u202F](?=[0-9]{3}(?![0-9/])))*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?)";
    private const string Glyphs = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞";
    private const string GlyphDigits = "121323143415253545165618385878";

    /// <summary>The amount that some text starts with, if any, and its length.</summary>
    public static (WrittenAmount? Amount, int Length) AtStartOf(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match)
            return (null, 0);
        string? Part(string name) => match.Groups[name] is { Success: true } part ? part.Value : null;
        var (top, bottom) = Part("glyph") is [var glyph] && 2 * Glyphs.IndexOf(glyph, StringComparison.Ordinal) is var at
            ? (GlyphDigits.Substring(at, 1), GlyphDigits.Substring(at + 1, 1))
            : (Part("top")!, Part("bottom"));
        return (new(text[0] is '-' or '−', Part("units"), top, bottom), match.Length);
    }

    /// <summary>Text that should be an amount and nothing else. If it is not, <see cref="Value"/> says why.</summary>
    public static WrittenAmount Whole(string text) =>
        AtStartOf(text = text.Trim()) is ({ } amount, var length) && length == text.Length
            ? amount
            : new(false, null, text, null);

    /// <exception cref="InputException">It is not a finite number.</exception>
    public Ratio Value(NumberStyle style)
    {
        var value = Exact(Top, style);
        if (Bottom is not null)
        {
            value *= Exact(Bottom, style) is { Sign: not 0 } bottom
                ? bottom.Reciprocal
                : throw new InputException($"{Utf8Text.Quote($"{Top}/{Bottom}")} divides by zero");
        }

        value = Units is null ? value : value + Exact(Units, style);
        return IsNegative ? value with { Numerator = -value.Numerator } : value;
    }

    private static Ratio Exact(string number, NumberStyle style)
    {
        if (!style.TryParse(number, out var rounded) || !double.IsFinite(rounded) || style.Normalize(number) is not { } plain)
            throw new InputException(style.Explain(number));

        // Being in range, and not zero, bounds the exponent.
        if (rounded == 0)
            return new(0, 1);
        var parts = plain.Split('e');
        var exponent = parts is [_, var power] ? int.Parse(power, CultureInfo.InvariantCulture) : 0;
        var places = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        var digits = BigInteger.Parse(parts[0].Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);
        return Ratio.OfDecimal(digits, exponent - places);
    }

    [GeneratedRegex($@"^[-+−]?(?:(?:(?<units>(?>[0-9]+))\s*)?(?<glyph>[{Glyphs}])"
        + @"|(?<units>(?>[0-9]+))\s+(?<top>[0-9]+)[/⁄](?<bottom>(?>[0-9]+))"
        + $@"|(?<top>{Number})(?:\s*[/⁄]\s*(?<bottom>{Number}))?)")]
    private static partial Regex Pattern();
}
