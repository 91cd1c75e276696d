namespace GraphBlasNet.Cli;

/// <summary>A command about distances, which searches a graph unless it is told of a distance index.</summary>
internal abstract class DistanceCommand : SavedIndexCommand<DistanceIndex<string>>
{
    private readonly Option<bool> _longest;
    private readonly Option<double?> _maxDistance;

    protected DistanceCommand(string name, string description, string example)
        : base(name, description, example)
    {
        _longest = Option<bool>("--longest", "Seek the greatest sums of weights.");
        _maxDistance = Option<double?>("--max-distance", "Leave out what is farther than this.");
    }

    protected DistanceOptions Choices(Invocation run)
    {
        if (run.Get(_longest) && NamesIndex(run))
            throw new ArgumentException("An index holds shortest paths, so --longest does not go with --index or --save-index.");
        if (run.Get(_maxDistance) is double.NaN)
            throw new ArgumentException("--max-distance must be a number.");
        var limit = run.Get(_maxDistance) ?? double.PositiveInfinity;
        return run.Watch(new DistanceOptions { Longest = run.Get(_longest), MaxDistance = limit });
    }

    protected Graph<string> LoadLengths(Invocation run) =>
        LoadGraph(run, run.Get(_longest) ? DuplicateRule.Max : DuplicateRule.Min);

    protected override DistanceIndex<string> Build(Invocation run)
    {
        using var graph = LoadLengths(run);
        var index = graph.IndexDistances(run.Watch(new DistanceIndexOptions()));
        if (index.Method == DistanceIndexMethod.Search)
            run.Note("no index suits this graph, so the saved file holds the graph and answers by searching");
        return index;
    }

    protected override DistanceIndex<string> Load(string path, RunOptions options) => DistanceIndex.Load(path, options);

    protected override DistanceIndex<string> Load(Stream stream, RunOptions options, string name) =>
        DistanceIndex.Load(stream, options, name);

    protected override void Save(DistanceIndex<string> index, string path, RunOptions options) => index.Save(path, options);

    protected override string? BuildingOption(Invocation run, GraphReadOptions reading) => reading switch
    {
        { Unweighted: true } => "--unweighted",
        { Duplicates: not DuplicateRule.Auto } => "--duplicates",
        { Columns: not null } => "--columns",
        _ => null,
    };
}
