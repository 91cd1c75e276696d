namespace GraphBlasNet.Cli;

internal sealed class HittingTimesCommand : ApproximatingCommand
{
    private readonly Option<string?> _from;
    private readonly Option<string?> _to;
    private readonly Option<int?> _truncate;
    private readonly Option<bool> _estimate;

    public HittingTimesCommand()
        : base("hitting-times", "The expected steps until a random walk first arrives.",
            "gbnet hitting-times links.csv --undirected --to home")
    {
        _from = Option<string?>("--from", "From this node to each. With --to, one pair; with neither, all pairs.");
        _to = Option<string?>("--to", "From each node to this one, on a graph of any size.");
        _truncate = Option<int?>("--truncate", "Count at most this many steps of each walk.");
        _estimate = Option<bool>("--estimate", "With --from and --truncate, estimate in one pass. It may be high or low.");
    }

    public override void Run(Invocation run)
    {
        var from = run.Get(_from);
        var to = run.Get(_to);
        var steps = run.Get(_truncate);
        var options = Approximating(run, new MarkovOptions());
        if (run.Get(_estimate) && (from is null || steps is null || to is not null))
            throw new ArgumentException("--estimate needs --from and --truncate, and no --to.");
        if (steps is not null && (from ?? to) is null)
            throw new ArgumentException("--truncate needs --from or --to.");

        using var graph = LoadGraph(run, DuplicateRule.Sum);
        if (from is not null && to is not null && steps is null)
        {
            Write(run, "time", [new(to, graph.HittingTime(from, to, options))]);
        }
        else if (to is not null)
        {
            var source = from is null ? null : graph.Nodes[graph.Nodes.IndexOf(from)];
            var times = steps is null
                ? graph.HittingTimesTo(to, options)
                : graph.TruncatedHittingTimesTo(to, steps.Value, options);
            Write(run, "time", source is null ? times : [new(to, times[source])]);
        }
        else if (from is null)
        {
            Write(run, graph.AllHittingTimes(options));
        }
        else
        {
            Write(run, "time", steps is null ? graph.HittingTimesFrom(from, options)
                : run.Get(_estimate) ? graph.EstimatedHittingTimesFrom(from, steps.Value, options)
                : graph.TruncatedHittingTimesFrom(from, steps.Value, options));
            if (steps is null)
                NoteSampledTimes(run, options);
        }
    }
}
