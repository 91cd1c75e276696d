using System.Globalization;

namespace GraphBlasNet.IO;

/// <summary>Finds the columns that a user names, in a header that may have a title above it.</summary>
internal static class Headers
{
    public const int MostTitleRows = 20;

    /// <summary>A column by its exact name, or else by its name without case and punctuation; -1 if there is none.</summary>
    public static int ColumnNamed(TextInput input, SampleRow header, string name)
    {
        var key = ColumnNames.Key(name);
        Predicate<string> matches = header.Fields.Contains(name) || key.Length == 0
            ? field => field == name
            : field => ColumnNames.Key(field) == key;
        var column = Array.FindIndex(header.Fields, matches);
        return column == Array.FindLastIndex(header.Fields, matches)
            ? column
            : throw new InputException($"more than one column is named {Utf8Text.Quote(name)}", input.Name, header.Line);
    }

    /// <summary>A column by its number from 1; -1 if the text is no such number.</summary>
    public static int ColumnNumbered(string name, int width) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= width ? number - 1 : -1;

    /// <summary>A column that the user gives by its name or its number.</summary>
    public static int Column(TextInput input, SampleRow? header, string name, int width) =>
        header is not null && ColumnNamed(input, header, name) is >= 0 and var named ? named
        : ColumnNumbered(name, width) is >= 0 and var numbered ? numbered
        : throw new InputException($"there is no column {Utf8Text.Quote(name)}", input.Name, header?.Line);

    /// <summary>Consumes a header and whatever is above it.</summary>
    public static void SkipThrough(TextInput input, DelimitedReader table, SampleRow header)
    {
        var titles = 0;
        while (table.Read() && table.Line < header.Line)
            titles++;
        if (titles > 0)
            input.Notes.Add($"line {header.Line} of {input.Name} was taken as the header, and what is above it as a title");
    }
}
