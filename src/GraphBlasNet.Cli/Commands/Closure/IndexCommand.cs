namespace GraphBlasNet.Cli;

/// <summary>A command that works from a reachability index, which it builds from a graph or reopens.</summary>
internal abstract class IndexCommand : GraphCommand
{
    private readonly Option<string?> _method;
    private readonly Option<string?> _save;
    private readonly Option<bool> _isSaved;

    protected IndexCommand(string name, string description, string example)
        : base(name, description, example)
    {
        _method = Choice(
            "--method", "How the index is made.", "auto", "four-russians", "warshall", "squaring", "condensation", "labels");
        _save = Option<string?>("--save-index", "Also write the index to this file.");
        _isSaved = Option<bool>("--index", "The file is not a graph but an index from --save-index.");
    }

    protected ReachabilityIndex<string> GetIndex(Invocation run)
    {
        if (run.Get(_save) is "-")
            throw new ArgumentException("--save-index needs the name of a file.");
        if (run.Get(_save) is { } destination)
            Destination.Check(destination);
        var index = run.Get(_isSaved) ? Reopen(run) : Build(run);
        if (run.Get(_save) is { } path)
        {
            run.Begin(Phase.Write);
            index.Save(path, run.Watch(new RunOptions()));
        }

        run.Begin(Phase.Compute);
        return index;
    }

    private ReachabilityIndex<string> Build(Invocation run)
    {
        using var graph = LoadGraph(run);
        return graph.Reachability(run.Watch(new ReachabilityOptions { Method = ToEnum<ClosureMethod>(run.Get(_method)) }));
    }

    private ReachabilityIndex<string> Reopen(Invocation run)
    {
        if (run.Get(_method) is not null
            || ReadOptions(run) is { Undirected: true } or { Transpose: true } or { Nodes: not null })
            throw new ArgumentException(
                "A saved index is already built, so --method, --undirected, --transpose and --nodes do not go with --index.");
        run.Begin(Phase.Read);
        var options = run.Watch(new RunOptions());
        return GraphFile(run) == "-"
            ? ReachabilityIndex.Load(run.StandardInput, options, "standard input")
            : ReachabilityIndex.Load(GraphFile(run), options);
    }
}
