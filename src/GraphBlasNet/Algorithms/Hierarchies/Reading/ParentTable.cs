namespace GraphBlasNet.IO;

/// <summary>A table with a column of children and one of their parents, such as a list of categories or of staff.</summary>
internal sealed class ParentTable(TextInput input, DelimitedReader table, int child, int parent, int width)
{
    private static readonly string[] ChildNames =
    [
        "child", "childid", "childname", "node", "nodeid", "name", "id", "code", "category", "item", "label",
        "employeeid", "empid", "empno", "employeenumber", "employee", "employeename", "staffid", "personid", "userid", "email",
    ];

    private static readonly string[] ParentNames =
        ["parent", "parentid", "parentname", "parentnode", "parentcode", "parentcategory"];

    private static readonly string[] ParentPrefixes = ["parent", "manager", "mgr", "reportsto", "supervisor", "boss"];

    /// <summary>The table under a header that shows its columns, if there is one. The header is consumed.</summary>
    public static ParentTable? Find(TextInput input, DelimitedReader table, List<SampleRow> sample)
    {
        foreach (var header in sample.Take(input.Format.HasHeader == false ? 0 : Headers.MostTitleRows))
        {
            if (FindColumns(header, sample.FindAll(row => row.Line > header.Line)) is not var (child, parent))
                continue;
            if (header.Fields.Length > 2)
                input.Notes.Add($"only the columns '{header[child]}' and '{header[parent]}' of {input.Name} were read");
            Headers.SkipThrough(input, table, header);

            // R names no column for its row names.
            var shift = header.Quoted != 0 && sample.TrueForAll(row => row.Line <= header.Line || row.Width > header.Width)
                ? 1
                : 0;
            return new(input, table, child + shift, parent + shift, header.Width + shift);
        }

        return null;
    }

    /// <summary>The table with the columns that the user gives. Numbers alone imply no header.</summary>
    public static ParentTable Chosen(TextInput input, DelimitedReader table, List<SampleRow> sample, string child, string parent)
    {
        var top = sample.Take(Headers.MostTitleRows).ToList();
        var name = Array.Find([parent, child], column => Headers.ColumnNumbered(column, int.MaxValue) < 0);
        var header = name is not null ? top.Find(row => Headers.ColumnNamed(input, row, name) >= 0) ?? top.FirstOrDefault()
            : input.Format.HasHeader ?? (top.Count > 0 && FindColumns(top[0], sample[1..]) is not null) ? top.FirstOrDefault()
            : null;
        var width = header?.Width ?? top.FirstOrDefault()?.Width ?? 0;
        var chosen = new ParentTable(
            input, table, Headers.Column(input, header, child, width), Headers.Column(input, header, parent, width), width);
        if (header is not null)
            Headers.SkipThrough(input, table, header);
        return chosen;
    }

    public IEnumerable<(string, string?)> Read()
    {
        var links = new List<(string Child, string? Parent)>();
        var doubtful = new List<int>();
        var quotesNames = false;
        while (table.Read())
        {
            if (Outline.IsComment(table.Bytes(0)))
                continue;
            if (table.Count > width)
            {
                throw table.Error($"{table.Quote()} has {table.Count} fields, where {width} are expected; "
                    + $"put a name that holds {table.Dialect.Name} in quotes");
            }

            var above = table.Bytes(parent).IsEmpty ? null : table.Label(parent);
            var isQuoted = parent < 64 && (table.Row.Quoted >> parent & 1) != 0;
            quotesNames |= isQuoted;
            if (above is not null && MayMeanNone(above) && (!isQuoted || above is "NULL" or "null" or "#N/A"))
                doubtful.Add(links.Count);
            links.Add((table.Label(child), above));
        }

        ResolveMissing(links, doubtful, quotesNames);
        return links;
    }

    private static bool MayMeanNone(string name) => LabelDoubts.MeansMissing(name) || name is "null" or "None" or "N/A";

    /// <summary>
    /// Where several columns could be the child or the parent, as ids and names could, they are the two that share most values.
    /// </summary>
    private static (int Child, int Parent)? FindColumns(SampleRow header, List<SampleRow> rows)
    {
        if (header.Fields.Length > 1000)
            return null;
        var keys = Array.ConvertAll(header.Fields, ColumnNames.Key);
        var all = Enumerable.Range(0, keys.Length);
        var usual = ColumnNames.Find(header.Fields, ParentNames);
        List<int> parents = usual >= 0 ? [usual] : [.. all.Where(column =>
            Array.Exists(ParentPrefixes, prefix => keys[column].StartsWith(prefix, StringComparison.Ordinal)))];
        List<int> children = [.. ChildNames.Select(name => Array.IndexOf(keys, name)).Where(column => column >= 0)];
        if (children is [var named, ..] && keys[named] == "child" && usual >= 0)
            return (named, usual);

        // A column of any other name must prove itself, or else a row such as 'clerk,manager' would pass for a header.
        var others = all.Except(children).Except(parents)
            .Where(column => usual >= 0 || keys[column].EndsWith("id", StringComparison.Ordinal));
        var pairs = from parent in parents.Take(4)
                    from child in children.Concat(others.Take(50))
                    let shared = Shared(rows, child, parent)
                    where shared > 0 || children.Contains(child) || (usual >= 0 && header.Fields is [not "", not ""])
                    orderby shared descending
                    select ((int, int)?)(child, parent);
        return pairs.FirstOrDefault();
    }

    private static int Shared(List<SampleRow> rows, int child, int parent)
    {
        var parents = rows.Select(row => Plain(row[parent])).Where(name => name.Length > 0).ToHashSet();
        return rows.Select(row => Plain(row[child])).Distinct().Count(parents.Contains);

        static string Plain(string name) => WholeNumbers.Plain(name) ?? name;
    }

    /// <summary>
    /// NA is how R writes no parent, and also North America. It is a node if it has a row of its own, or if the file has other
    /// parents with no row, and neither quotes its names as R does nor numbers its nodes.
    /// </summary>
    private void ResolveMissing(List<(string Child, string? Parent)> links, List<int> doubtful, bool quotesNames)
    {
        if (doubtful.Count == 0)
            return;
        var children = links.Select(link => link.Child).ToHashSet();
        var hasOtherTops = links.Exists(link => link.Parent is { } above && !MayMeanNone(above) && !children.Contains(above)
            && WholeNumbers.Plain(above) is null);
        foreach (var group in doubtful.GroupBy(link => links[link].Parent!).ToList())
        {
            var mayBeName = group.Key is "NA" or "None" && !quotesNames;
            if (mayBeName && children.Contains(group.Key))
                continue;
            var isName = mayBeName && hasOtherTops;
            input.Notes.Add(isName
                ? $"a parent of '{group.Key}' in {input.Name} was taken for a node; leave the cell empty if it means none"
                : $"a parent of '{group.Key}' in {input.Name} was taken to mean none");
            foreach (var link in isName ? [] : group.AsEnumerable())
                links[link] = (links[link].Child, null);
        }
    }
}
