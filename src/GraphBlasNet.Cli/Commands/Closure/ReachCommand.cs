namespace GraphBlasNet.Cli;

internal sealed class ReachCommand : IndexCommand
{
    private readonly Option<string> _pairs;

    public ReachCommand()
        : base("reach", "Whether a path joins each pair in a file, from one index.", "gbnet reach links.csv --pairs pairs.txt") =>
        _pairs = Option<string>("--pairs", "A file with two labels on each line, or - for standard input.", required: true);

    public override void Run(Invocation run)
    {
        var pairs = LoadPairs(run, run.Get(_pairs));

        // Every label is looked up before the first row is written, so an unknown one leaves no partial result.
        var index = GetIndex(run);
        pairs.RequireNodes(index.Nodes);
        bool[] answers = [.. pairs.Select(pair => index.Reaches(pair.From, pair.To))];
        var rows = run.Rows("from", "to", "reaches");
        foreach (var ((from, to), reaches) in pairs.Zip(answers))
            rows.Text(from).Text(to).Boolean(reaches);
    }
}
