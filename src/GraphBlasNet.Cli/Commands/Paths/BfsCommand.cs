namespace GraphBlasNet.Cli;

internal sealed class BfsCommand : GraphCommand
{
    private readonly Option<string> _from;
    private readonly Option<int?> _maxDepth;

    public BfsCommand()
        : base("bfs", "The fewest edges from one node to each that it reaches.", "gbnet bfs links.csv --from home --max-depth 2")
    {
        _from = Option<string>("--from", "The node to start from.", required: true);
        _maxDepth = Option<int?>("--max-depth", "The most edges to follow.");
    }

    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        var hops = graph.Hops(run.Get(_from), run.Watch(new SearchOptions { MaxDepth = run.Get(_maxDepth) ?? int.MaxValue }));
        var rows = run.Rows("node", "hops");
        foreach (var (node, count) in hops)
            rows.Text(node).Integer(count);
    }
}
