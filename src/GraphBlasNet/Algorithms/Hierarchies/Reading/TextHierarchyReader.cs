namespace GraphBlasNet.IO;

/// <summary>Tells a table of children and parents from an outline, and reads the table.</summary>
internal static class TextHierarchyReader
{
    private static readonly string[] ChildNames =
        ["child", "childid", "childname", "node", "nodeid", "name", "id", "code", "category", "item", "label"];

    public static List<(string Child, string? Parent)> Read(TextInput input, RunOptions options)
    {
        var table = DelimitedReader.Detect(input, Dialect.Table);
        var sample = table.Sample();
        if (sample is [{ Fields: [var only] }, ..] && only.ToUpperInvariant()
            .Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["CHILD", "PARENT"] or ["PARENT", "CHILD"])
            sample = (table = new(input, Dialect.Table with { Delimiter = Dialect.Blanks })).Sample();

        var links = new List<(string, string?)>();
        foreach (var link in Links(input, table, sample))
        {
            links.Add(link);
            if (links.Count % 16384 == 0)
                input.File.Report(options);
        }

        return links;
    }

    private static IEnumerable<(string, string?)> Links(TextInput input, DelimitedReader table, List<SampleRow> sample)
    {
        foreach (var header in sample.Take(input.Format.HasHeader == false ? 0 : Headers.MostTitleRows))
        {
            if (FindColumns(header, sample) is not var (child, parent))
                continue;
            if (header.Fields.Length > 2)
                input.Notes.Add($"only the columns '{header[child]}' and '{header[parent]}' of {input.Name} were read");
            Headers.SkipThrough(input, table, header);
            return ReadTable(input, table, child, parent, header.Width);
        }

        var linked = sample.FindAll(row => row.Fields.Count(field => field.Length > 0) > 1);
        if (input.Format.HasHeader is { } hasHeader && linked.Count > 0)
        {
            if (hasHeader)
                table.Read();
            return ReadTable(input, table, 0, 1, 2);
        }

        if (table.Dialect.Delimiter is ',' or ';' && linked.Count == 0)
            return Outline.OfColumns(input, table);

        // Read as an outline, such a file would be a flat list of odd names.
        var looksLinked = linked.Concat(sample.Where(row => row[0].Contains("->", StringComparison.Ordinal))).ToList();
        return looksLinked.Count > 0 && 2 * looksLinked.Count >= sample.Count && !Outline.IsIndented(input)
            ? throw new InputException(
                $"{Utf8Text.Quote(string.Join(", ", looksLinked[0].Fields))} looks like a row of a table, "
                + $"but no header says which column is which; "
                + "write it as CSV under the header 'child,parent'", input.Name, looksLinked[0].Line)
            : Outline.OfLines(input);
    }

    /// <summary>
    /// Where several columns could be the child, as id and name could, it is the one whose values the parents repeat.
    /// </summary>
    private static (int Child, int Parent)? FindColumns(SampleRow header, List<SampleRow> sample)
    {
        var parent = ColumnNames.Find(
            header.Fields, "parent", "parentid", "parentname", "parentnode", "parentcode", "parentcategory");
        if (parent < 0)
            return null;
        var parents = sample.Select(row => row[parent]).Where(name => name.Length > 0).ToHashSet();
        var candidates = ChildNames.Select(name => ColumnNames.Find(header.Fields, name)).Where(column => column >= 0).ToList();
        if (candidates.Count == 0)
            return header.Fields is [not "", not ""] ? (1 - parent, parent) : null;
        var isNamedChild = ColumnNames.Key(header[candidates[0]]) == "child";
        return (isNamedChild
            ? candidates[0]
            : candidates.MaxBy(column => sample.Count(row => parents.Contains(row[column]))), parent);
    }

    private static IEnumerable<(string, string?)> ReadTable(
        TextInput input, DelimitedReader table, int child, int parent, int width)
    {
        var hasNulls = false;
        while (table.Read())
        {
            if (Outline.IsComment(table.Bytes(0)))
                continue;
            if (table.Count > width)
                throw table.Error(
                    $"{table.Quote()} has {table.Count} fields, where {width} are expected; "
                    + $"put a name that holds {table.Dialect.Name} in quotes");
            var isNull = table[parent] is "NULL" or "null" or @"\N";
            if (isNull && !hasNulls)
                input.Notes.Add($"a parent of '{table[parent]}' in {input.Name} was taken to mean none");
            hasNulls |= isNull;
            yield return (table.Label(child), isNull || table.Bytes(parent).IsEmpty ? null : table.Label(parent));
        }
    }
}
