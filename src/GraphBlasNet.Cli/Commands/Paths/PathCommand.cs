namespace GraphBlasNet.Cli;

internal sealed class PathCommand : GraphCommand
{
    private readonly Option<string> _from;
    private readonly Option<string> _to;
    private readonly Option<bool> _longest;
    private readonly Option<double?> _maxDistance;

    public PathCommand()
        : base("path", "One shortest path between two nodes, in walking order.", "gbnet path roads.csv --from depot --to harbour")
    {
        _from = Option<string>("--from", "The node to start from.", required: true);
        _to = Option<string>("--to", "The node to end at.", required: true);
        _longest = Option<bool>("--longest", "Seek the greatest sum of weights.");
        _maxDistance = Option<double?>("--max-distance", "Accept no path longer than this.");
    }

    public override void Run(Invocation run)
    {
        var from = run.Get(_from);
        var to = run.Get(_to);
        var limit = run.Get(_maxDistance);
        var options =
            run.Watch(new DistanceOptions { Longest = run.Get(_longest), MaxDistance = limit ?? double.PositiveInfinity });
        using var graph = LoadGraph(run, options.Longest ? DuplicateRule.Max : DuplicateRule.Min);
        var path = graph.FindPath(from, to, options)
            ?? throw new NoAnswerException(
                $"There is no path from '{from}' to '{to}'{(limit is null ? "" : " within --max-distance")}.");
        var rows = run.Rows("node", "distance");
        foreach (var (node, distance) in path)
            rows.Text(node).Number(distance);
    }
}
