namespace GraphBlasNet.Cli;

internal sealed class RollupCommand : BusinessCommand
{
    private const int MostNamed = 3;

    private readonly Argument<string> _records;
    private readonly Option<string[]> _by;
    private readonly Option<string[]> _cell;
    private readonly Option<string[]> _hierarchyColumns;
    private readonly Option<bool> _mentions;
    private readonly Option<string?> _listSeparator;

    public RollupCommand()
        : base("rollup", "The records under each node of a hierarchy, or each pair of nodes from two.",
            "gbnet rollup sales.csv --by region=regions.txt --by items=products.csv")
    {
        _records = Argument<string>("records", "A JSON array, JSON Lines or CSV, or - for standard input.");
        _by = Option<string[]>(
            "--by", "FIELD=HIERARCHY: a field, and the file of its hierarchy. Give one or two.", required: true);
        _cell = Option<string[]>("--cell", "Print one count: name a node for each --by.");
        _cell.AllowMultipleArgumentsPerToken = true;
        _cell.Arity = new(1, 2);
        _hierarchyColumns = HierarchyColumns<string[]>();
        _mentions = Option<bool>("--mentions", "Count a record once for each of its distinct values, or pairs of them.");
        _listSeparator = Option<string?>("--list-separator", "What splits a CSV field into values. The default is |.");
    }

    public override void Run(Invocation run)
    {
        var by = run.Get(_by);
        var cell = run.Get(_cell) ?? [];
        if (by.Length > 2 || cell.Length is not 0 && cell.Length != by.Length)
            throw new ArgumentException("Give --by once or twice, and with --cell one node for each.");
        var axes = Array.ConvertAll(by, text => text.Split('=', 2) is [not "" and var field, not "" and var file]
            ? (Field: field, File: file)
            : throw new ArgumentException($"--by takes FIELD=HIERARCHY, as in region=regions.txt, not '{text}'."));
        RequireOneStandardInput([run.Get(_records), .. axes.Select(axis => axis.File)]);

        // Hierarchies are small, so their faults and unknown cells are found before the records are read.
        run.Begin(Phase.Read);
        var columns = run.Get(_hierarchyColumns) ?? [];
        Hierarchy[] hierarchies = [.. axes.Select((axis, i) => LoadHierarchy(run, axis.File, columns.ElementAtOrDefault(i)))];
        foreach (var (node, hierarchy) in cell.Zip(hierarchies))
            hierarchy.Nodes.IndexOf(node);
        var records = LoadRecords(run, axes.Select(axis => axis.Field).Distinct());

        run.Begin(Phase.Compute);
        foreach (var ((field, file), hierarchy) in axes.Zip(hierarchies))
            NoteSkipped(run, field, file, records.ValuesOutside(field, hierarchy));
        var options = run.Watch(new RollupOptions { Mentions = run.Get(_mentions) });
        if (axes.Length == 1)
            Write(run, cell, records.RollUp(axes[0].Field, hierarchies[0], options));
        else
            Write(run, cell, records.RollUp(axes[0].Field, hierarchies[0], axes[1].Field, hierarchies[1], options));
    }

    private static void NoteSkipped(Invocation run, string field, string file, IReadOnlyList<string> values)
    {
        var named = string.Join(
            ", ", values.Take(MostNamed).Select(value => $"'{(value.Length > 60 ? value[..60] + "..." : value)}'"));
        if (values.Count > 0)
            run.Note(
                $"skipped values of '{field}' that are not in {file}: "
                + $"{named}{(values.Count > MostNamed ? $" and {values.Count - MostNamed} more" : "")}");
    }

    private static void Write(Invocation run, string[] cell, NodeValues<string, long> counts)
    {
        if (cell is [var only])
        {
            run.Rows("count").Integer(counts[only]);
            return;
        }

        var rows = run.Rows("node", "count");
        foreach (var (node, count) in counts.Where(pair => pair.Value != 0))
            rows.Text(node).Integer(count);
    }

    private static void Write(Invocation run, string[] cell, RollupTable counts)
    {
        if (cell is [var x, var y])
        {
            var count = counts[x, y];
            run.Rows("count").Integer(count);
            return;
        }

        var rows = run.Rows("first", "second", "count");
        foreach (var (first, second, count) in counts.Take(run.Top))
            rows.Text(first).Text(second).Integer(count);
    }

    private RecordSet LoadRecords(Invocation run, IEnumerable<string> fields)
    {
        var records = new RecordSet(fields);
        var options = run.Watch(new RecordReadOptions { Text = Format(run) });
        options = options with { ListSeparator = run.Get(_listSeparator) ?? options.ListSeparator };
        if (run.Get(_records) == "-")
            records.Append(run.StandardInput, options, StandardInput);
        else
            records.Append(run.Get(_records), options);
        Note(run, records.Notes);
        return records;
    }
}
