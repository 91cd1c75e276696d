using System.Text.RegularExpressions;

namespace GraphBlasNet.IO;

/// <summary>One side of a rule. The amount is null where 1 is implied.</summary>
internal readonly record struct Quantity(WrittenAmount? Amount, string Unit, bool IsRunTogether = false);

/// <summary>The grammar of a rule: quantities joined by arrows or equals signs, each an optional amount and a unit.</summary>
internal static partial class RuleLine
{
    public const string NoOffsets = "offsets, as between temperature scales, are not supported: a rule can only multiply";

    public static bool HasSign(string line) => Sign().IsMatch(line);

    /// <exception cref="InputException">The line is not a rule. The error names no place.</exception>
    public static Quantity[] Split(string line)
    {
        // A spreadsheet pads its rows with delimiters, and quotes a cell that holds one.
        line = line.TrimEnd(',', ';', ' ', '\t');
        if (line is ['"', .. var inner, '"'] && !inner.Contains('"', StringComparison.Ordinal))
            line = inner;

        var sides = new List<string>();
        var start = 0;
        foreach (var mark in Mark().EnumerateMatches(line))
        {
            if (line[mark.Index] == '"')
                continue;
            sides.Add(line[start..mark.Index].Trim());
            start = line[mark.Index] == '#' ? -1 : mark.Index + mark.Length;
        }

        if (start >= 0)
            sides.Add(line[start..].Trim());
        if (sides.Count < 2)
            throw new InputException("a rule needs '->' or '=', as in 'cup -> 16 tbsp'");
        var quantities = sides.ConvertAll(Read).ToArray();
        if (Array.TrueForAll(quantities, side => side.Amount is null)
            && sides.Exists(side => side[0] != '"' && side.Split(' ', '\t').Any(IsNumeric)))
            throw new InputException(
                "an amount goes before its unit, as in 'cup -> 16 tbsp'; if the number is part of a name, put that in quotes");
        return quantities;
    }

    private static Quantity Read(string side)
    {
        var (amount, length) = WrittenAmount.AtStartOf(side);
        var unit = side[length..].TrimStart();
        if (amount is not null && Times().Match(unit) is { Success: true } times)
        {
            unit = unit[times.Length..];
            length = 0;
        }

        if (unit is ['"', .. var quoted, '"'] && !string.IsNullOrWhiteSpace(quoted))
            return new(amount, quoted);
        var words = unit.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0)
            throw new InputException("a unit is missing");
        if (Offset().IsMatch(unit))
            throw new InputException(NoOffsets);
        if (words.Length > 1 && NotFinite().IsMatch(words[0]))
            throw new InputException("rates must be positive and finite");
        if (IsNumeric(words[0]) || Arithmetic().IsMatch(unit))
        {
            throw new InputException(
                $"{Utf8Text.Quote(side)} is not an amount and a unit; write one number or fraction, "
                + $"and put a unit that starts like one in quotes");
        }

        return new(amount, string.Join(' ', words), IsRunTogether: length > 0 && !char.IsWhiteSpace(side[length]));
    }

    private static bool IsNumeric(string word) => word.Any(char.IsNumber) && !word.Any(char.IsLetter);

    /// <summary>A sign of multiplication between an amount and its unit, as in <c>1000 * m</c>.</summary>
    [GeneratedRegex(@"^(?>[*×·]\s*|x\s+)(?![0-9.*]|$)")]
    private static partial Regex Times();

    [GeneratedRegex("->|=|→|↔")]
    private static partial Regex Sign();

    /// <summary>A unit in quotes, a comment to the end of the line, or a sign.</summary>
    [GeneratedRegex(@"(?<=^|\s)""[^""]+""(?=\s|$)|(?<=\s)#\s.*|<?--?>|<?=[=>]?|→|↔")]
    private static partial Regex Mark();

    [GeneratedRegex(@"^[-+−]|\+\s*[0-9]|\s[-−–]\s*[0-9]|[-−][0-9]+[.,][0-9]")]
    private static partial Regex Offset();

    [GeneratedRegex("^(?:inf|infinity|nan|∞)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NotFinite();

    [GeneratedRegex(@"^[*×·^/]|^x\s+[0-9]|^x10\^|[*×]\s*[0-9.]+$|\s/\s*[0-9.]+$")]
    private static partial Regex Arithmetic();
}
