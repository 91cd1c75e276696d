namespace GraphBlasNet.IO;

/// <summary>Decides whether one of an edge list's first rows is a header, with any rows above it a title.</summary>
internal static class HeaderFinder
{
    private const int MostTitleRows = 10;

    /// <summary>The header's place among the rows, or -1. It is guessed if no familiar name gave it away.</summary>
    public static (int Row, bool IsGuessed) Find(
        List<SampleRow> rows, Dialect dialect, bool? hasHeader, IReadOnlyList<string>? columns)
    {
        if (hasHeader == false || rows.Count == 0)
            return (-1, false);
        var names = columns?.Where(column => !int.TryParse(column, out _)).Select(ColumnNames.Key).ToArray() ?? [];
        for (var i = 0; i < Math.Min(rows.Count, MostTitleRows + 1); i++)
        {
            var isNamed = names.Length > 0 && Array.TrueForAll(names, name => ColumnNames.Find(rows[i].Fields, name) >= 0);
            if (isNamed || (IsFamiliar(rows, i) && rows.Take(i).All(title => IsTitle(title, rows, i, dialect))))
                return (i, false);
        }

        var first = Math.Max(0, rows.FindIndex(0, Math.Min(rows.Count, MostTitleRows + 1), row => row.Fields.Length > 1));
        return hasHeader == true || names.Length > 0 ? (first, false) : StandsOut(rows, first) ? (first, true) : (-1, false);
    }

    /// <summary>
    /// Whether a first row of words might be a header, since they never recur while the labels of most rows do.
    /// </summary>
    public static bool IsDoubtful(List<SampleRow> rows)
    {
        if (rows.Count < 4
            || !Array.TrueForAll(rows[0].Fields, name => IsWord(name) && !name.AsSpan().ContainsAnyInRange('0', '9'))
            || Recurs(rows, 0))
            return false;
        var counts = rows.SelectMany(row => row.Fields.Take(2)).CountBy(label => label).ToDictionary();
        return rows.Count(row => row.Fields.Take(2).Any(label => counts[label] > 1)) > rows.Count / 2;
    }

    private static bool IsFamiliar(List<SampleRow> rows, int at)
    {
        var row = rows[at];
        if (ColumnNames.FindEnds(row.Fields) is not var (source, target)
            || (row.Fields.Length == 3 && Numbers.IsNumber(row[3 - source - target])))
            return false;

        // Nodes may well be called start and end, but then they occur again.
        return (at == 0 && ColumnNames.Key(row[target]) is "target" or "to") || !Recurs(rows, at);
    }

    private static bool IsTitle(SampleRow title, List<SampleRow> rows, int header, Dialect dialect)
    {
        var data = rows.Skip(header + 1);
        var width = rows[header].Fields.Length;
        if (title.Fields.Length != width)
            return true;
        if (width > 2)
            return !Array.Exists(title.Fields[2..], Numbers.IsNumber) || dialect.Delimiter == Dialect.Blanks;
        return !data.Any(row => row.Fields.Intersect(title.Fields).Any())
            && (dialect.Delimiter != Dialect.Blanks || data.All(row => Numbers.IsNumber(row[0])));
    }

    /// <summary>Whether a row has words above columns of numbers.</summary>
    private static bool StandsOut(List<SampleRow> rows, int at)
    {
        var row = rows[at];
        var data = rows[(at + 1)..];
        if (data.Count == 0 || row.Fields.Length < 2)
            return false;

        // pandas leaves its index column unnamed.
        if (row[0].Length == 0 && row.Fields.Length > 2 && data.TrueForAll(other => Numbers.IsNumber(other[0])))
            return true;
        if (Array.Exists(row.Fields, MarkedNumber.IsAmount) || Recurs(rows, at))
            return false;
        return (IsAboveNumbers(1) && (IsAboveNumbers(0) || ColumnNames.Key(row[1]) == "weight"))
            || Enumerable.Range(2, Math.Min(row.Fields.Length, 100) - 2).Any(IsAboveNumbers);

        bool IsAboveNumbers(int column) =>
            IsWord(row[column]) && !MarkedNumber.IsMistyped(row[column])
                && data.Count(other => MarkedNumber.IsAmount(other[column])) > 0.9 * data.Count;
    }

    private static bool Recurs(List<SampleRow> rows, int at) => rows.Exists(other =>
        other != rows[at] && !other.Fields.SequenceEqual(rows[at].Fields)
            && other.Fields.Take(2).Any(label => label.Length > 0 && (label == rows[at][0] || label == rows[at][1])));

    private static bool IsWord(string text) =>
        text.TrimStart('_', ':', '\'') is [var first, ..] && char.IsLetter(first)
            && ColumnNames.Key(text) is not ("nan" or "na" or "inf" or "infinity" or "null" or "none");
}
