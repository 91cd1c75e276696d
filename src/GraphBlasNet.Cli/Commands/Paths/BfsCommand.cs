namespace GraphBlasNet.Cli;

internal sealed class BfsCommand : GraphCommand
{
    private readonly Option<string[]> _from;
    private readonly Option<string?> _to;
    private readonly Option<int?> _maxDepth;
    private readonly StripeOptions _stripes;

    public BfsCommand()
        : base("bfs", "The fewest edges from one node to each that it reaches.", "gbnet bfs links.csv --from home --max-depth 2")
    {
        _from = Option<string[]>("--from", "The node to start from. Repeat it for the hops from the nearest.", required: true);
        _to = Option<string?>("--to", "Stop at this node, and print only its row.");
        _maxDepth = Option<int?>("--max-depth", "The most edges to follow.");
        _stripes = new(this);
    }

    public override void Run(Invocation run)
    {
        var from = run.Get(_from);
        var options = run.Watch(new SearchOptions { MaxDepth = run.Get(_maxDepth) ?? int.MaxValue });
        if (run.Get(_to) is not null && from.Length > 1)
            throw new ArgumentException("--to takes only one --from.");
        if (_stripes.AreWanted(run))
        {
            _stripes.Run(run, null, job => SearchStripes(run, job, options));
            return;
        }

        using var graph = LoadGraph(run);
        if (run.Get(_to) is { } to)
            WriteTarget(run, graph.HopsBetween(from[0], to, options));
        else
            Write(run, graph.HopsFromNearest(from, options));
    }

    private static void Write(Invocation run, IEnumerable<KeyValuePair<string, int>> hops)
    {
        var rows = run.Rows("node", "hops");
        foreach (var (node, count) in hops)
            rows.Text(node).Integer(count);
    }

    private void WriteTarget(Invocation run, int? hops)
    {
        var to = run.Get(_to)!;
        var found = hops ?? throw new NoAnswerException(
            $"There is no path from '{run.Get(_from)[0]}' to '{to}'{(run.Get(_maxDepth) is null ? "" : " within --max-depth")}.");
        run.Rows("node", "hops").Text(to).Integer(found);
    }

    private void SearchStripes(Invocation run, StripedRun job, SearchOptions options)
    {
        if (run.Get(_to) is not { } to)
        {
            job.Write(job.Graph.HopsFromNearest(run.Get(_from), options, job.Checkpoint), Write);
            return;
        }

        // A search of no depth refuses an unknown node, and gives a known one as the graph spells it.
        using var alone = job.Graph.HopsFromNearest([to], options with { MaxDepth = 0 });
        var target = alone.FirstOrDefault().Key;
        using var hops = job.Graph.HopsFromNearest(run.Get(_from), options, job.Checkpoint);
        var found = hops.Where(row => row.Key == target).Select(row => (int?)row.Value).FirstOrDefault();
        if (job.Speaks)
            WriteTarget(run, found);
    }
}
