namespace GraphBlasNet.Cli;

internal sealed class ClosureCommand : IndexCommand
{
    private readonly Option<bool> _reflexive;
    private readonly Option<bool> _count;

    public ClosureCommand()
        : base("closure", "Every pair of nodes joined by one edge or more.", "gbnet closure links.csv --count")
    {
        _reflexive = Option<bool>("--reflexive", "Pair every node with itself, and not only those on a cycle.");
        _count = Option<bool>("--count", "Print the number of pairs.");
    }

    public override void Run(Invocation run)
    {
        var index = GetIndex(run);
        if (run.Get(_count))
        {
            var count = index.CountPairs(run.Get(_reflexive));
            run.Rows("count").Integer(count);
            return;
        }

        var rows = run.Rows("from", "to");
        foreach (var (from, to) in index.EnumeratePairs(run.Get(_reflexive)))
        {
            if (rows.Text(from).Text(to).IsFull)
                break;
        }
    }
}
