namespace GraphBlasNet.Cli;

internal sealed class DistancesCommand : GraphCommand
{
    private readonly Option<string[]> _from;
    private readonly Option<bool> _longest;
    private readonly Option<double?> _maxDistance;

    public DistancesCommand()
        : base("distances", "The least sums of weights from one node, or between all pairs.",
            "gbnet distances roads.csv --from depot")
    {
        _from = Option<string[]>(
            "--from", "The node to start from. Repeat it for the distance from the nearest; without it, all pairs.");
        _longest = Option<bool>("--longest", "Seek the greatest sums.");
        _maxDistance = Option<double?>("--max-distance", "Leave out what is farther than this.");
    }

    public override void Run(Invocation run)
    {
        var options = run.Watch(
            new DistanceOptions { Longest = run.Get(_longest), MaxDistance = run.Get(_maxDistance) ?? double.PositiveInfinity });
        using var graph = LoadGraph(run, options.Longest ? DuplicateRule.Max : DuplicateRule.Min);
        if (run.Get(_from) is not [_, ..] sources)
        {
            var table = graph.AllDistances(options);
            var pairs = run.Rows("from", "to", "distance");
            foreach (var (from, to, distance) in table.EnumeratePairs().TakeWhile(_ => !pairs.IsFull))
                pairs.Text(from).Text(to).Number(distance);
            return;
        }

        var distances = graph.DistancesFromNearest(sources, options);
        var rows = run.Rows("node", "distance");
        foreach (var (node, distance) in distances)
            rows.Text(node).Number(distance);
    }
}
