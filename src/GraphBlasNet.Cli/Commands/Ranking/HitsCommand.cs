namespace GraphBlasNet.Cli;

internal sealed class HitsCommand : GraphCommand
{
    private readonly Option<double?> _tolerance;
    private readonly Option<int?> _maxIterations;

    public HitsCommand()
        : base("hits", "Scores nodes as hubs and as authorities.", "gbnet hits links.csv --top 10")
    {
        _tolerance = Option<double?>("--tolerance", "Stop when the scores will change by less than this in all (1e-9).");
        _maxIterations = Option<int?>("--max-iterations", "Give up after this many steps (10000).");
    }

    public override void Run(Invocation run)
    {
        var options = run.Watch(new HitsOptions());
        using var graph = LoadGraph(run, DuplicateRule.Sum);
        var scores = graph.Hits(options with
        {
            Tolerance = run.Get(_tolerance) ?? options.Tolerance,
            MaxIterations = run.Get(_maxIterations) ?? options.MaxIterations,
        });
        var rows = run.Rows("node", "hub", "authority");
        foreach (var (node, authority) in scores.Authorities.Top(run.Top))
            rows.Text(node).Number(scores.Hubs[node]).Number(authority);
    }
}
