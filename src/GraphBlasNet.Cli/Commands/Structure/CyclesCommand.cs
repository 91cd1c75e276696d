namespace GraphBlasNet.Cli;

internal sealed class CyclesCommand : GraphCommand
{
    private readonly Option<int?> _maxLength;
    private readonly Option<bool> _count;

    public CyclesCommand()
        : base("cycles", "Every cycle that repeats no node, each once.", "gbnet cycles imports.csv --max-length 4")
    {
        _maxLength = Option<int?>("--max-length", "Leave out cycles of more edges than this.");
        _count = Option<bool>("--count", "Print only the number of cycles.");
    }

    public override void Run(Invocation run)
    {
        var options = run.Watch(new CycleOptions { MaxLength = run.Get(_maxLength) ?? int.MaxValue });
        using var graph = LoadGraph(run);
        if (run.Get(_count))
        {
            var count = graph.SimpleCycleCount(options);
            run.Rows("cycles").Integer(count);
            return;
        }

        using var cycles = graph.SimpleCycles(options).GetEnumerator();
        var rows = run.Rows("cycle", "node");
        for (var number = 1L; !rows.IsFull && cycles.MoveNext(); number++)
        {
            foreach (var node in cycles.Current)
                rows.Integer(number).Text(node);
        }
    }
}
