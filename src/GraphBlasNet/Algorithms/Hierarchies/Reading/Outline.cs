namespace GraphBlasNet.IO;

/// <summary>Reads an outline, in which a name is under the nearest one above it that is indented less.</summary>
internal static class Outline
{
    public static bool IsComment(ReadOnlySpan<byte> text) => text is [(byte)'#'] or [(byte)'#', (byte)' ' or (byte)'\t', ..];

    public static bool IsIndented(TextInput input) =>
        Utf8Text.String(input.Peek()).Split('\n', '\r').Skip(1)
            .Any(line => line is [' ' or '\t', ..] && !string.IsNullOrWhiteSpace(line));

    public static IEnumerable<(string, string?)> OfLines(TextInput input) => Links(input, Lines(input));

    /// <summary>As a spreadsheet saves one: each level in the next column.</summary>
    public static IEnumerable<(string, string?)> OfColumns(TextInput input, DelimitedReader table) => Links(input, Cells(table));

    private static IEnumerable<(string, string?)> Links(TextInput input, IEnumerable<(string Indent, string Name)> entries)
    {
        var open = new Stack<(string Indent, string Name)>();
        var parents = new Dictionary<string, string?>();
        var hasNoted = false;
        foreach (var (indent, name) in entries)
        {
            var isDeeper = open.Count == 0
                || (indent.Length > open.Peek().Indent.Length && indent.StartsWith(open.Peek().Indent, StringComparison.Ordinal));
            while (!isDeeper && open.Pop().Indent != indent)
            {
                if (open.Count == 0)
                    throw input.Error(
                        $"{Utf8Text.Quote(name)} lines up with no name above it; indent each level alike, "
                        + $"with tabs or with spaces");
            }

            var parent = open.TryPeek(out var above) ? above.Name : null;
            if (parent == name)
                throw input.Error($"{Utf8Text.Quote(name)} is under itself, which is a cycle; give one of the two another name");
            if (!hasNoted && parent is not null && !parents.TryAdd(name, parent) && parents[name] != parent)
            {
                input.Notes.Add(
                    $"{Utf8Text.Quote(name)} is under both {Utf8Text.Quote(parents[name]!)} and {Utf8Text.Quote(parent)} in "
                    + $"{input.Name}, and is one node that counts towards each; if there are two, give them different names");
                hasNoted = true;
            }

            yield return (name, parent);
            open.Push((indent, name));
        }
    }

    private static IEnumerable<(string, string)> Lines(TextInput input)
    {
        while (input.ReadLine(out var line))
        {
            var text = Utf8Text.Trim(line);
            if (text.IsEmpty || IsComment(text))
                continue;
            if (text.Length > InputLimits.LabelBytes)
                throw InputLimits.Exceeded(
                    $"a name is longer than the limit of {InputLimits.LabelBytes} bytes", input.Name, input.Line);
            var name = Utf8Text.String(text);
            if (name.Contains('\t', StringComparison.Ordinal) && name is not ['-' or '*' or '•', '\t', ..])
                throw input.Error(
                    $"{Utf8Text.Quote(name)} has a tab inside it; an outline has one name a line, "
                    + $"and a table needs the header 'child,parent'");
            if (name[0] is '├' or '└' or '│' or '|' && name.Length > 1 && !char.IsLetterOrDigit(name[1]))
                throw input.Error(
                    $"{Utf8Text.Quote(name)} is part of a drawn tree; indent the names with tabs or spaces instead");
            name = name is ['-' or '*' or '•', ' ' or '\t', .. var item] ? item.TrimStart() : name;
            name = name is ['"', _, .., '"'] ? name[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : name;
            var indent = Utf8Text.String(line[..^Utf8Text.TrimStart(line).Length]);
            yield return (indent.Replace('\u00A0', ' ').Replace("\uFEFF", "", StringComparison.Ordinal), name);
        }
    }

    private static IEnumerable<(string, string)> Cells(DelimitedReader table)
    {
        while (table.Read())
        {
            if (Array.FindIndex(table.ToStrings(), cell => cell.Length > 0) < table.Count - 1)
                throw table.Error(
                    $"{table.Quote()} holds more than one name; an outline has one a row, "
                    + $"and a table needs the header 'child,parent'");
            yield return (new('\t', table.Count - 1), table.Label(table.Count - 1));
        }
    }
}
