namespace GraphBlasNet.Cli;

/// <summary>A command that works from a reachability index.</summary>
internal abstract class IndexCommand : SavedIndexCommand<ReachabilityIndex<string>>
{
    private readonly Option<string?> _method;

    protected IndexCommand(string name, string description, string example)
        : base(name, description, example) => _method = Choice(
        "--method", "How the index is made.", "auto", "four-russians", "warshall", "squaring", "condensation", "labels");

    protected override ReachabilityIndex<string> Build(Invocation run)
    {
        using var graph = LoadGraph(run);
        return graph.Reachability(run.Watch(new ReachabilityOptions { Method = ToEnum<ClosureMethod>(run.Get(_method)) }));
    }

    protected override ReachabilityIndex<string> Load(string path, RunOptions options) => ReachabilityIndex.Load(path, options);

    protected override ReachabilityIndex<string> Load(Stream stream, RunOptions options, string name) =>
        ReachabilityIndex.Load(stream, options, name);

    protected override void Save(ReachabilityIndex<string> index, string path, RunOptions options) => index.Save(path, options);

    protected override string? BuildingOption(Invocation run, GraphReadOptions reading) =>
        run.Get(_method) is null ? null : "--method";
}
