namespace GraphBlasNet.Cli;

internal sealed class CommuteTimesCommand : ApproximatingCommand
{
    private readonly Option<string?> _from;
    private readonly Option<string?> _to;

    public CommuteTimesCommand()
        : base("commute-times", "The expected steps of a random walk there and back.",
            "gbnet commute-times links.csv --undirected --from home")
    {
        _from = Option<string?>("--from", "From this node to each. Without it, all pairs.");
        _to = Option<string?>("--to", "Only to this node, on a graph of any size.");
    }

    public override void Run(Invocation run)
    {
        var from = run.Get(_from);
        var to = run.Get(_to);
        var options = Approximating(run, new MarkovOptions());
        if (from is null && to is not null)
            throw new ArgumentException("--to needs --from.");
        using var graph = LoadGraph(run, DuplicateRule.Sum);
        if (from is null)
            Write(run, graph.AllCommuteTimes(options));
        else
            Write(run, "time", to is null
                ? graph.CommuteTimesFrom(from, options)
                : [new(to, graph.CommuteTime(from, to, options))]);
        if (from is not null && to is null)
            NoteSampledTimes(run, options);
    }
}
