namespace GraphBlasNet.Cli;

internal sealed class BfsCommand : GraphCommand
{
    private readonly Option<string[]> _from;
    private readonly Option<string?> _to;
    private readonly Option<int?> _maxDepth;

    public BfsCommand()
        : base("bfs", "The fewest edges from one node to each that it reaches.", "gbnet bfs links.csv --from home --max-depth 2")
    {
        _from = Option<string[]>("--from", "The node to start from. Repeat it for the hops from the nearest.", required: true);
        _to = Option<string?>("--to", "Stop at this node, and print only its row.");
        _maxDepth = Option<int?>("--max-depth", "The most edges to follow.");
    }

    public override void Run(Invocation run)
    {
        var from = run.Get(_from);
        var options = run.Watch(new SearchOptions { MaxDepth = run.Get(_maxDepth) ?? int.MaxValue });
        if (run.Get(_to) is not null && from.Length > 1)
            throw new ArgumentException("--to takes only one --from.");
        using var graph = LoadGraph(run);
        if (run.Get(_to) is { } to)
        {
            var found = graph.HopsBetween(from[0], to, options) ?? throw new NoAnswerException(
                $"There is no path from '{from[0]}' to '{to}'{(run.Get(_maxDepth) is null ? "" : " within --max-depth")}.");
            run.Rows("node", "hops").Text(to).Integer(found);
            return;
        }

        var hops = graph.HopsFromNearest(from, options);
        var rows = run.Rows("node", "hops");
        foreach (var (node, count) in hops)
            rows.Text(node).Integer(count);
    }
}
