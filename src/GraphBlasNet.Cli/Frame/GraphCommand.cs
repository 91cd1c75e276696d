namespace GraphBlasNet.Cli;

/// <summary>A command whose first argument is a graph file.</summary>
internal abstract class GraphCommand : GbnetCommand
{
    private readonly Argument<string> _file;
    private readonly Option<string?> _nodes;
    private readonly Option<bool> _undirected;
    private readonly Option<bool> _unweighted;
    private readonly Option<string?> _duplicates;

    protected GraphCommand(string name, string description, string example)
        : base(name, description, example)
    {
        _file = Argument<string>("graph", "The graph's file, or - for standard input.");
        _nodes = Option<string?>("--nodes", "A file of labels, one a line, that adds isolated nodes.");
        _undirected = Option<bool>("--undirected", "Mirror every edge.");
        _unweighted = Option<bool>("--unweighted", "Ignore weights.");
        _duplicates = Choice("--duplicates", "How the weights of a repeated edge merge.", "min", "max", "sum", "first", "last", "error");
    }

    protected string GraphFile(Invocation run) => run.Get(_file);

    protected GraphReadOptions ReadOptions(Invocation run) => run.Watch(new GraphReadOptions
    {
        Undirected = run.Get(_undirected),
        Unweighted = run.Get(_unweighted),
        Duplicates = ToEnum<DuplicateRule>(run.Get(_duplicates)),
        Nodes = run.Get(_nodes) is { } file ? File.ReadAllLines(file).Where(line => line.Length > 0) : null,
    });

    /// <summary>Reads the graph. <paramref name="merging"/> is how the command's algorithm merges repeated weights, if it uses weights.</summary>
    protected Graph<string> LoadGraph(Invocation run, DuplicateRule? merging = null)
    {
        run.Begin(Phase.Read);
        var graph = GraphFile(run) == "-" ? Graph.Load(run.StandardInput, ReadOptions(run), "standard input") : Graph.Load(GraphFile(run), ReadOptions(run));
        foreach (var note in graph.Notes)
            run.Note(note);
        if (graph.RepeatedWeightCount > 0 && merging is { } rule)
            run.Note($"repeated edges were merged by {rule.ToString().ToLowerInvariant()}; --duplicates chooses another rule");
        run.Begin(Phase.Compute);
        return graph;
    }
}
