namespace GraphBlasNet.Cli;

internal sealed class PathCommand : DistanceCommand
{
    private readonly Option<string> _from;
    private readonly Option<string> _to;

    public PathCommand()
        : base("path", "One shortest path between two nodes, in walking order.", "gbnet path roads.csv --from depot --to harbour")
    {
        _from = Option<string>("--from", "The node to start from.", required: true);
        _to = Option<string>("--to", "The node to end at.", required: true);
    }

    public override void Run(Invocation run)
    {
        var from = run.Get(_from);
        var to = run.Get(_to);
        var options = Choices(run);
        using var graph = NamesIndex(run) ? null : LoadLengths(run);
        var path = graph is null ? GetIndex(run).FindPath(from, to) : graph.FindPath(from, to, options);
        if (path is null || path[^1].Distance > options.MaxDistance)
        {
            var within = double.IsPositiveInfinity(options.MaxDistance) ? "" : " within --max-distance";
            throw new NoAnswerException($"There is no path from '{from}' to '{to}'{within}.");
        }

        var rows = run.Rows("node", "distance");
        foreach (var (node, distance) in path)
            rows.Text(node).Number(distance);
    }
}
