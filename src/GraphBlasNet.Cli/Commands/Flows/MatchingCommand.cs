namespace GraphBlasNet.Cli;

internal sealed class MatchingCommand : GraphCommand
{
    private readonly Option<bool> _count;

    public MatchingCommand()
        : base("matching", "The most edges of which no two share a source or a target.", "gbnet matching skills.csv") =>
        _count = Option<bool>("--count", "Print only the number of edges.");

    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        if (!graph.IsDirected)
            run.Note("an undirected edge leads both ways, so a node may be matched once as a source and once as a target");
        var matching = graph.MaximumMatching(run.Watch(new RunOptions()));
        if (run.Get(_count))
            run.Rows("edges").Integer(matching.Count);
        else
            run.WriteEdges(matching);
    }
}
