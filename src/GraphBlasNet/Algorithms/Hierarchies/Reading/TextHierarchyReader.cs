namespace GraphBlasNet.IO;

/// <summary>Tells a table of children and parents from OBO, from paths and from an outline.</summary>
internal static class TextHierarchyReader
{
    public static List<(string Child, string? Parent)> Read(
        TextInput input, (string Child, string Parent)? columns, RunOptions options)
    {
        var table = DelimitedReader.Detect(input, Dialect.Table);
        var sample = table.Sample();
        if (sample is [{ Fields: [var only] }, ..] && only.ToUpperInvariant()
            .Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["CHILD", "PARENT"] or ["PARENT", "CHILD"])
            sample = (table = new(input, Dialect.Table with { Delimiter = Dialect.Blanks })).Sample();

        var links = new List<(string, string?)>();
        foreach (var link in Links(input, table, sample, columns))
        {
            links.Add(link);
            if (links.Count % 16384 == 0)
                input.File.Report(options);
        }

        return links;
    }

    private static IEnumerable<(string, string?)> Links(
        TextInput input, DelimitedReader table, List<SampleRow> sample, (string Child, string Parent)? columns)
    {
        if (columns is var (child, parent))
            return ParentTable.Chosen(input, table, sample, child, parent).Read();
        if (OboReader.Recognizes(input))
            return OboReader.Read(input);
        if (ParentTable.Find(input, table, sample) is { } found)
            return found.Read();
        if (PathTaxonomy.Find(input, table, sample) is { } paths)
            return paths;

        var linked = sample.FindAll(row => row.Fields.Count(field => field.Length > 0) > 1);
        if (input.Format.HasHeader is { } hasHeader && linked.Count > 0)
        {
            if (hasHeader)
                table.Read();
            return new ParentTable(input, table, 0, 1, 2).Read();
        }

        if (table.Dialect.Delimiter is ',' or ';' && linked.Count == 0)
            return Outline.OfColumns(input, table);

        // Read as an outline, such a file would be a flat list of odd names.
        var looksLinked = linked.Concat(sample.Where(row => row[0].Contains("->", StringComparison.Ordinal))).ToList();
        return looksLinked.Count > 0 && 2 * looksLinked.Count >= sample.Count && !Outline.IsIndented(input)
            ? throw new InputException(
                $"{Utf8Text.Quote(string.Join(", ", looksLinked[0].Fields))} looks like a row of a table, "
                + $"but no header says which column is which; "
                + "write it as CSV under the header 'child,parent', or give --hierarchy-columns", input.Name, looksLinked[0].Line)
            : Outline.OfLines(input);
    }
}
