namespace GraphBlasNet.Cli;

internal sealed class CountPathsCommand : GraphCommand
{
    private readonly Option<string?> _from;
    private readonly Option<string?> _to;

    public CountPathsCommand()
        : base("count-paths", "The exact number of paths from one node, or between all pairs.",
            "gbnet count-paths tasks.txt --from start --to end")
    {
        _from = Option<string?>("--from", "The node to start from. Without it, every node.");
        _to = Option<string?>("--to", "The only node to end at. It needs --from.");
    }

    public override void Run(Invocation run)
    {
        var from = run.Get(_from);
        var to = run.Get(_to);
        var options = run.Watch(new RunOptions());
        if (from is null && to is not null)
            throw new ArgumentException("--to needs --from.");
        using var graph = LoadGraph(run);
        if (from is null)
        {
            var table = graph.AllPathCounts(options);
            var rows = run.Rows("from", "to", "count");
            foreach (var pair in table.EnumeratePairs().TakeWhile(_ => !rows.IsFull))
                rows.Text(pair.From).Text(pair.To).Integer(pair.Count);
        }
        else if (to is null)
        {
            var counts = graph.PathCounts(from, options);
            var rows = run.Rows("node", "count");
            foreach (var (node, count) in counts.TakeWhile(_ => !rows.IsFull))
                rows.Text(node).Integer(count);
        }
        else
        {
            var count = graph.PathCount(from, to, options);
            run.Rows("node", "count").Text(to).Integer(count);
        }
    }
}
