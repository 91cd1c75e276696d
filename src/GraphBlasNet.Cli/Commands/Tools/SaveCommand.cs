namespace GraphBlasNet.Cli;

internal sealed class SaveCommand : GraphCommand
{
    private readonly Option<string?> _form;

    public SaveCommand()
        : base("save", "Writes a graph as .gbn, .csv, .graphml, .parquet or another form, by the extension of -o.",
            "gbnet save links.csv -o links.gbn") =>
        _form = Choice("--as", "The form, whatever the extension.", ["csv", "tsv", .. CommonForms]);

    public override void Run(Invocation run)
    {
        var options = run.Watch(new GraphWriteOptions { Format = FormatNamed(run.Get(_form)) });
        if (run.OutputFile is null && options.Format == GraphFormat.Auto)
            throw new ArgumentException("Name a file with -o, such as -o graph.gbn, or a form for standard output with --as.");
        if (run.Get(Common.Format) is not null || run.Get(Common.Separator) is not null || run.Get(Common.Top) is not null)
            throw new ArgumentException(
                "save writes a whole graph in the form that -o or --as names, so --format, --separator and --top do not apply.");
        using var graph = LoadGraph(run);
        run.Begin(Phase.Write);
        foreach (var note in run.OutputFile is { } path ? graph.Save(path, options) : graph.Save(run.OpenOutput(), options))
            run.Note(note);
    }
}
