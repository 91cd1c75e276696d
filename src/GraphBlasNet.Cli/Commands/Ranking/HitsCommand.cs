namespace GraphBlasNet.Cli;

internal sealed class HitsCommand : GraphCommand
{
    private readonly Option<double?> _tolerance;
    private readonly Option<int?> _maxIterations;
    private readonly StripeOptions _stripes;

    public HitsCommand()
        : base("hits", "Scores nodes as hubs and as authorities.", "gbnet hits links.csv --top 10")
    {
        _tolerance = Option<double?>("--tolerance", "Stop when the scores will change by less than this in all (1e-9).");
        _maxIterations = Option<int?>("--max-iterations", "Give up after this many steps (10000).");
        _stripes = new(this);
    }

    public override void Run(Invocation run)
    {
        var options = run.Watch(new HitsOptions());
        options = options with
        {
            Tolerance = run.Get(_tolerance) ?? options.Tolerance,
            MaxIterations = run.Get(_maxIterations) ?? options.MaxIterations,
        };
        if (_stripes.AreWanted(run))
        {
            _stripes.Run(run, DuplicateRule.Sum, job => job.Write(job.Graph.Hits(options, job.Checkpoint), Write));
            return;
        }

        using var graph = LoadGraph(run, DuplicateRule.Sum);
        var scores = graph.Hits(options);
        var rows = scores.Authorities.Top(run.Top).Select(row => KeyValuePair.Create(row.Key, (scores.Hubs[row.Key], row.Value)));
        Write(run, rows);
    }

    private static void Write(Invocation run, IEnumerable<KeyValuePair<string, (double Hub, double Authority)>> scores)
    {
        var rows = run.Rows("node", "hub", "authority");
        foreach (var (node, (hub, authority)) in scores)
            rows.Text(node).Number(hub).Number(authority);
    }
}
