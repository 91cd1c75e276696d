namespace GraphBlasNet.Cli;

/// <summary>A command that can answer from an index, which it builds from a graph or reopens, and saves if asked.</summary>
internal abstract class SavedIndexCommand<TIndex> : GraphCommand
{
    private readonly Option<string?> _save;
    private readonly Option<bool> _isSaved;

    protected SavedIndexCommand(string name, string description, string example)
        : base(name, description, example)
    {
        _save = Option<string?>("--save-index", "Also write the index to this file.");
        _isSaved = Option<bool>("--index", "The file is not a graph but an index from --save-index.");
    }

    protected bool SavesIndex(Invocation run) => run.Get(_save) is not null;

    protected bool NamesIndex(Invocation run) => SavesIndex(run) || run.Get(_isSaved);

    protected TIndex GetIndex(Invocation run)
    {
        if (run.Get(_save) is "-")
            throw new ArgumentException("--save-index needs the name of a file.");
        if (run.Get(_save) is { } destination)
            Destination.Check(destination);
        var index = run.Get(_isSaved) ? Reopen(run) : Build(run);
        if (run.Get(_save) is { } path)
        {
            run.Begin(Phase.Write);
            Save(index, path, run.Watch(new RunOptions()));
        }

        run.Begin(Phase.Compute);
        return index;
    }

    protected NodePairList LoadPairs(Invocation run, string file)
    {
        if (file == "-" && GraphFile(run) == "-")
            throw new ArgumentException("The graph and the pairs cannot both come from standard input.");
        run.Begin(Phase.Read);
        var reading = run.Watch(new TextReadOptions { Text = new() { Encoding = ReadText(run).Encoding } });
        var pairs = file == "-"
            ? NodePairList.Load(run.StandardInput, reading, "standard input")
            : NodePairList.Load(file, reading);
        foreach (var note in pairs.Notes)
            run.Note(note);
        return pairs;
    }

    protected abstract TIndex Build(Invocation run);

    protected abstract TIndex Load(string path, RunOptions options);

    protected abstract TIndex Load(Stream stream, RunOptions options, string name);

    protected abstract void Save(TIndex index, string path, RunOptions options);

    /// <summary>An option that was given and bears only on building this kind of index, if there is one.</summary>
    protected abstract string? BuildingOption(Invocation run, GraphReadOptions reading);

    private TIndex Reopen(Invocation run)
    {
        var reading = ReadOptions(run);
        var misplaced = reading switch
        {
            { Undirected: true } => "--undirected",
            { Transpose: true } => "--transpose",
            { Nodes: not null } => "--nodes",
            _ => BuildingOption(run, reading),
        };
        if (misplaced is not null)
            throw new ArgumentException($"A saved index is already built, so {misplaced} does not go with --index.");
        run.Begin(Phase.Read);
        var options = run.Watch(new RunOptions());
        return GraphFile(run) == "-" ? Load(run.StandardInput, options, "standard input") : Load(GraphFile(run), options);
    }
}
