using System.Globalization;

namespace GraphBlasNet.IO;

/// <summary>
/// Reads rates as a central bank publishes them: a column for each currency, and a row for each date that says how much of each
/// one unit of the bank's own buys.
/// </summary>
internal static class RateSheet
{
    private const string UnnamedBase = "base";

    /// <summary>The rules of the latest row, if the text is such a sheet.</summary>
    public static IEnumerable<WrittenRule>? Find(TextInput input, DelimitedReader table, List<SampleRow> sample)
    {
        var at = sample.FindIndex(0, Math.Min(sample.Count, Headers.MostTitleRows), IsHeader);
        if (at < 0 || at + 1 == sample.Count || input.Format.HasHeader == false)
            return null;
        var header = sample[at];
        var first = IsCode(header[0]) ? 0 : 1;
        var rates = sample[at + 1].Fields.Skip(first).Where(rate => !IsMissing(rate)).ToList();
        if (2 * rates.Count(Numbers.IsNumber) <= rates.Count || rates.Exists(IsCode) || IsCode(sample[at + 1][0]))
            return null;
        Headers.SkipThrough(input, table, header);
        var (row, line) = Latest(input, table, header.Width, hasDates: first == 1);
        return Rules(input, header.Fields[first..], row[Math.Min(first, row.Length)..], line);
    }

    private static bool IsCode(string name) => name.Length == 3 && !name.AsSpan().ContainsAnyExceptInRange('A', 'Z');

    private static bool IsMissing(string rate) => rate is "" or "N/A" or "-" || LabelDoubts.MeansMissing(rate);

    private static bool IsHeader(SampleRow row) => row.Fields.Length > 2 && Array.TrueForAll(row.Fields[1..], IsCode);

    private static (string[] Row, long Line) Latest(TextInput input, DelimitedReader table, int width, bool hasDates)
    {
        (string[] Row, long Line) latest = ([], 0);
        var rows = 0;
        while (table.Read())
        {
            if (table.Count > width)
                throw table.Error($"{table.Quote()} has {table.Count} fields, but the header has {width}");
            if (rows++ == 0 || DateOf(table[0]) > DateOf(latest.Row[0]))
                latest = (table.ToStrings(), table.Line);
        }

        if (rows > 1)
            input.Notes.Add($"of the {rows} rows of rates in {input.Name}, the latest was read: that of {latest.Row[0]}");
        return latest;

        // 01/02/2026 could be either of two days.
        DateTime DateOf(string text) => hasDates && (text.Any(char.IsLetter) || text is [_, _, _, _, '-', ..])
            && DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var date)
            ? date
            : throw table.Error("there are several rows of rates; start each with a date such as 2026-05-04, or keep only one");
    }

    private static IEnumerable<WrittenRule> Rules(TextInput input, string[] currencies, string[] rates, long line)
    {
        var given = currencies.Zip(rates).Where(pair => !IsMissing(pair.Second)).ToList();
        input.Notes.Add($"the rates in {input.Name} were read as what one unit buys of a currency that the file does not name; "
            + $"that one is called '{UnnamedBase}'");
        return given.Select(pair => new WrittenRule(
            new(null, UnnamedBase), new(WrittenAmount.Whole(pair.Second), pair.First), line, $"{pair.First} {pair.Second}"));
    }
}
