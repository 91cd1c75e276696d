namespace GraphBlasNet.Cli;

internal sealed class ModularityCommand : GraphCommand
{
    private readonly Argument<string> _partition;
    private readonly Option<double?> _resolution;

    public ModularityCommand()
        : base("modularity", "How well a partition into communities fits the graph.", "gbnet modularity links.csv groups.tsv")
    {
        _partition = Argument<string>("partition", "A file with a node and its community on each line, or - for standard input.");
        _resolution = Option<double?>("--resolution", "Above 1 favours smaller communities, and below 1 larger (1).");
    }

    public override void Run(Invocation run)
    {
        var file = run.Get(_partition);
        if (file == "-" && GraphFile(run) == "-")
            throw new ArgumentException("The graph and the partition cannot both come from standard input.");
        run.Begin(Phase.Read);
        var reading = run.Watch(new TextReadOptions { Text = new() { Encoding = ReadText(run).Encoding } });
        var rows = file == "-"
            ? NodePairList.Load(run.StandardInput, reading, "standard input")
            : NodePairList.Load(file, reading);
        foreach (var note in rows.Notes)
            run.Note(note);

        using var graph = LoadGraph(run, DuplicateRule.Sum);
        var hasHeader = rows is [("node", "community"), ..] && !graph.Nodes.Contains("node");
        var partition = rows.Skip(hasHeader ? 1 : 0).Select(row => KeyValuePair.Create(row.From, row.To));
        var modularity = graph.Modularity(partition, run.Watch(new ModularityOptions { Resolution = run.Get(_resolution) ?? 1 }));
        run.Rows("modularity").Number(modularity);
    }
}
