namespace GraphBlasNet.Cli;

internal sealed class WalksCommand : GraphCommand
{
    private readonly Option<string?> _from;
    private readonly Option<long> _steps;
    private readonly Option<bool> _count;
    private readonly Option<string?> _method;

    public WalksCommand()
        : base("walks", "Where walks of an exact number of edges end, and how many there are.",
            "gbnet walks links.csv --from home --steps 3 --count")
    {
        _from = Option<string?>("--from", "The node to start from. Without it, every node.");
        _steps = Option<long>("--steps", "The number of edges in a walk.", required: true);
        _count = Option<bool>("--count", "Count the walks to each end, exactly.");
        _method = Choice("--method", "Products (the default), or one eigendecomposition where that is exact.", "power", "eigen");
    }

    public override void Run(Invocation run)
    {
        var steps = run.Get(_steps);
        var options = run.Watch(new WalkOptions { Method = ToEnum<WalkMethod>(run.Get(_method)) });
        using var graph = LoadGraph(run);
        switch (run.Get(_from), run.Get(_count))
        {
            case ({ } from, false):
                var ends = graph.WalkEnds(from, steps, options);
                Write(run, ends, ends.FallbackReason, ["node"], (rows, node) => rows.Text(node));
                break;
            case ({ } from, true):
                var counts = graph.WalkCounts(from, steps, options);
                Write(
                    run, counts, counts.FallbackReason, ["node", "count"], (rows, end) => rows.Text(end.Key).Integer(end.Value));
                break;
            case (null, false):
                var pairs = graph.AllWalkEnds(steps, options);
                Write(run, pairs, pairs.FallbackReason, ["from", "to"], (rows, pair) => rows.Text(pair.From).Text(pair.To));
                break;
            case (null, true):
                var table = graph.AllWalkCounts(steps, options);
                Write(run, table, table.FallbackReason, ["from", "to", "count"],
                    (rows, pair) => rows.Text(pair.From).Text(pair.To).Integer(pair.Count));
                break;
        }
    }

    private static void Write<T>(
        Invocation run, IEnumerable<T> items, string? fallbackReason, string[] columns, Action<RowWriter, T> write)
    {
        if (fallbackReason is not null)
            run.Note($"{fallbackReason}; exact powers were used instead");
        var rows = run.Rows(columns);
        foreach (var item in items.TakeWhile(_ => !rows.IsFull))
            write(rows, item);
    }
}
