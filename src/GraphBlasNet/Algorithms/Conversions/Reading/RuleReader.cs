namespace GraphBlasNet.IO;

/// <summary>Reads rules, written one a line or as a table of from, to and rate.</summary>
internal static class RuleReader
{
    private const string Remedy = "write every number with a decimal point and no grouping, or give --decimal";

    public static ConversionRule[] Read(TextInput input, RunOptions options)
    {
        var table = DelimitedReader.Detect(input, Dialect.Rows);
        var sample = table.Sample();
        var isTable = sample.Count > 0 && 2 * sample.Count(row => row.Fields.Any(RuleLine.HasSign)) < sample.Count
            && sample.Exists(row => row.Fields.Length >= 3 && row.Fields.Any(IsAmount))
            && (table.Dialect.Delimiter != Dialect.Blanks || !sample.Exists(row => row.Fields.Any(RuleLine.HasSign)));
        var written = new List<WrittenRule>();
        var rules = RateSheet.Find(input, table, sample) ?? (isTable ? ReadTable(input, table, sample) : ReadLines(input));
        foreach (var rule in rules)
        {
            if (Math.Max(rule.From.Unit.Length, rule.To.Unit.Length) > InputLimits.LabelBytes)
                throw InputLimits.Exceeded(
                    $"a unit is longer than the limit of {InputLimits.LabelBytes} bytes", input.Name, rule.Line);
            written.Add(rule);
            if (written.Count % 4096 == 0)
                input.File.Report(options);
        }

        if (written.Count == 0)
            throw new InputException("there are no rules in it; write one a line, as in 'cup -> 16 tbsp'", input.Name);
        var sides = written.SelectMany(rule => (Quantity[])[rule.From, rule.To]);
        AddNotes(input, sides);
        var style = NumberStyle.Detect(
            input, sides.Select(side => side.Amount?.Top ?? ""), Remedy, expectsComma: table.Dialect.Delimiter == ';');
        return [.. written.Select(rule => OnLine(input, rule.Line, rule.Text, () => Evaluate(rule, style)))];
    }

    private static IEnumerable<WrittenRule> ReadLines(TextInput input)
    {
        var isAtTop = true;
        while (NextLine(input) is { } line)
        {
            // Only words can be a title: with a digit it may be a rule that has lost its sign.
            if (isAtTop && input.Line <= Headers.MostTitleRows && !RuleLine.HasSign(line) && !line.Any(char.IsDigit))
            {
                input.Notes.Add($"line {input.Line} of {input.Name}, {Utf8Text.Quote(line)}, was taken as a title");
                continue;
            }

            isAtTop = false;
            var sides = OnLine(input, input.Line, line, () => RuleLine.Split(line));
            for (var i = 1; i < sides.Length; i++)
                yield return new(sides[i - 1], sides[i], input.Line, line);
        }
    }

    private static string? NextLine(TextInput input)
    {
        while (input.ReadLine(out var line))
        {
            // A lone % may be the unit.
            line = Utf8Text.Trim(line);
            var isPercent = line is [(byte)'%', .. var rest]
                && Utf8Text.TrimStart(rest) is [(byte)'=', ..] or [(byte)'-', (byte)'>', ..];
            if (line.ContainsAnyExcept(",; \t"u8) && (isPercent || !FieldSplitter.StartsComment(line)))
                return Utf8Text.String(line);
        }

        return null;
    }

    private static IEnumerable<WrittenRule> ReadTable(TextInput input, DelimitedReader table, List<SampleRow> sample)
    {
        var headerAt = input.Format.HasHeader switch
        {
            false => -1,
            true => sample.FindIndex(row => row.Fields.Length >= 3),
            null => FindHeader(sample),
        };
        var (from, to, rate) = Columns(
            input, headerAt < 0 ? null : sample[headerAt], sample.ElementAtOrDefault(headerAt + 1) ?? sample[0]);
        var width = headerAt < 0 ? 3 : sample[headerAt].Width;
        if (headerAt >= 0)
            Headers.SkipThrough(input, table, sample[headerAt]);
        while (table.Read())
        {
            if (table.Count > width)
                throw table.Error(
                    $"{table.Quote()} has {table.Count} fields separated by {table.Dialect.Name}, where {width} are expected");
            yield return new(new(null, table.Label(from)), new(WrittenAmount.Whole(table[rate]), table.Label(to)), table.Line,
                string.Join(", ", table.ToStrings()));
        }
    }

    /// <summary>
    /// The last row above the first amount, or -1. A row whose units come again, or whose rate is only mistyped, is a rule.
    /// </summary>
    private static int FindHeader(List<SampleRow> sample)
    {
        var above = sample.Take(Headers.MostTitleRows).TakeWhile(row => row.Fields.Length < 3 || !IsRule(row)).Count();
        return above > 0 && sample[above - 1].Fields.Length >= 3 ? above - 1 : -1;

        bool IsRule(SampleRow row) => row.Fields.Any(field => StartsWithAmount(field) || MarkedNumber.IsMistyped(field))
            || (ColumnNames.FindEnds(row.Fields) is null && sample.Exists(other =>
                other.Line > row.Line && other.Fields.Any(IsAmount)
                    && other.Fields.Intersect(row.Fields).Any(unit => unit != "")));
    }

    private static (int From, int To, int Rate) Columns(TextInput input, SampleRow? header, SampleRow first)
    {
        var byPlace = (IsAmount(first[1]) || MarkedNumber.IsMistyped(first[1])) && !IsAmount(first[2]) ? (0, 2, 1) : (0, 1, 2);
        if (header is null)
            return byPlace;
        if (ColumnNames.Find(header.Fields, "offset", "intercept", "shift") >= 0)
            throw new InputException(RuleLine.NoOffsets, input.Name, header.Line);
        var rate = ColumnNames.Find(
            header.Fields, "rate", "factor", "exchangerate", "conversionfactor", "multiplier", "ratio", "value", "weight");
        var named = Utf8Text.Quote(string.Join(", ", header.Fields));
        if (rate >= 0
            && (ColumnNames.FindEnds(header.Fields) ?? Pair("base", "quote") ?? Pair("fromunit", "tounit")
                ?? Pair("fromcurrency", "tocurrency")) is var (from, to))
        {
            if (header.Fields.Length > 3)
                input.Notes.Add(
                    $"only the columns '{header[from]}', '{header[to]}' and '{header[rate]}' of {input.Name} were read");
            return (from, to, rate);
        }

        if (header.Fields.Length > 3)
            throw new InputException(
                $"the header {named} does not say which columns to read; name them from, to and rate", input.Name, header.Line);
        input.Notes.Add(
            $"line {header.Line} of {input.Name}, {named}, was taken as a header, "
            + $"and the first unit of each row as the one converted from");
        return byPlace;

        (int, int)? Pair(string one, string other) =>
            (ColumnNames.Find(header.Fields, one), ColumnNames.Find(header.Fields, other)) is ( >= 0, >= 0) and var found
                ? found
                : null;
    }

    private static bool StartsWithAmount(string field) => WrittenAmount.AtStartOf(field).Length > 0;

    private static bool IsAmount(string field) => field.Length > 0 && WrittenAmount.AtStartOf(field).Length == field.Length;

    private static ConversionRule Evaluate(WrittenRule written, NumberStyle style)
    {
        var from = written.From.Amount?.Value(style) ?? Ratio.One;
        var to = written.To.Amount?.Value(style) ?? Ratio.One;
        if (from.Sign <= 0 || to.Sign <= 0)
            throw new InputException("rates must be positive and finite" + (from.Sign <= 0 ? $"; {RuleLine.NoOffsets}" : ""));
        var rule = new ConversionRule(written.From.Unit, to * from.Reciprocal, written.To.Unit);
        return double.IsNormal(rule.Rate) ? rule : throw new InputException("the rate is beyond the range of a double");
    }

    private static void AddNotes(TextInput input, IEnumerable<Quantity> sides)
    {
        if (sides.FirstOrDefault(side => side.IsRunTogether) is { Amount: { } amount, Unit: var unit })
            input.Notes.Add(
                $"a number joined to a name was read as an amount, as in {amount.Top} {Utf8Text.Quote(unit)}; "
                + $"put a name that starts with a digit in quotes");
        if (sides.FirstOrDefault(side =>
            side.Unit is "°C" or "°F" or "celsius" or "Celsius" or "fahrenheit" or "Fahrenheit").Unit is { } scale)
            input.Notes.Add($"rules only multiply, so those for '{scale}' convert differences of temperature and not readings");
    }

    private static T OnLine<T>(TextInput input, long line, string text, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            throw new InputException($"in {Utf8Text.Quote(text)}, {fault.Cause}", input.Name, line);
        }
    }
}

/// <summary>A rule as it was written, and where.</summary>
internal sealed record WrittenRule(Quantity From, Quantity To, long Line, string Text);
