namespace GraphBlasNet.Cli;

/// <summary>A command whose first argument is a graph file.</summary>
internal abstract class GraphCommand : GbnetCommand
{
    private const string MergedRepeats =
        "an edge that is listed more than once counts once; --duplicates sum weighs it by how often it is listed";

    private readonly Argument<string> _file;
    private readonly Option<string?> _nodes;
    private readonly Option<bool> _undirected;
    private readonly Option<bool> _transpose;
    private readonly Option<bool> _unweighted;
    private readonly Option<string?> _duplicates;
    private readonly Option<string?> _input;
    private readonly Option<string?> _columns;
    private readonly TextOptions _text;

    protected GraphCommand(string name, string description, string example)
        : base(name, description, example)
    {
        _file = Argument<string>("graph", "The graph's file, or - for standard input.");
        _nodes = Option<string?>("--nodes", "A file of labels, one a line, that adds isolated nodes.");
        _undirected = Option<bool>("--undirected", "Mirror every edge.");
        _transpose = Option<bool>("--transpose", "Turn every edge round.");
        _unweighted = Option<bool>("--unweighted", "Ignore weights.");
        _duplicates = Choice(
            "--duplicates", "How the weights of a repeated edge merge.", "min", "max", "sum", "first", "last", "error");
        _input = Choice("--input", "The file's form, if it should not be detected.", ["edges", .. CommonForms, "lgl", "sif"]);
        _columns = Option<string?>("--columns", "The columns SOURCE,TARGET[,WEIGHT], by name or by number from 1.");
        _text = new(this);
        EndGroup("Reading the graph");
    }

    /// <summary>The words that both <c>--input</c> and <c>--as</c> take.</summary>
    protected static string[] CommonForms =>
    [
        "adjacency", "dense", "mtx", "gbn", "dot", "graphml", "gexf", "gml", "pajek", "json", "metis", "dimacs",
        "parquet", "arrow", "xlsx", "npz", "npy",
    ];

    /// <summary>Passes on what reading guessed, and says how repeats merge for a command that uses weights.</summary>
    public static void NoteReading(
        Invocation run, IEnumerable<string> notes, long repeatedWeights, bool hasMergedRepeats, DuplicateRule? merging)
    {
        foreach (var note in notes)
            run.Note(note);
        if (repeatedWeights > 0 && merging is { } rule)
            run.Note($"repeated edges were merged by {rule.ToString().ToLowerInvariant()}; --duplicates chooses another rule");
        if (hasMergedRepeats && merging == DuplicateRule.Sum)
            run.Note(MergedRepeats);
    }

    /// <summary>The form that a word of <c>--input</c> or <c>--as</c> names.</summary>
    protected static GraphFormat FormatNamed(string? word) => word switch
    {
        "tsv" => GraphFormat.Edges,
        "mtx" => GraphFormat.MatrixMarket,
        "gbn" => GraphFormat.Binary,
        _ => ToEnum<GraphFormat>(word),
    };

    public string GraphFile(Invocation run) => run.Get(_file);

    protected TextFormat ReadText(Invocation run) => _text.Read(run);

    /// <summary>Reads the file of <c>--nodes</c>, so call it once.</summary>
    public GraphReadOptions ReadOptions(Invocation run)
    {
        var text = _text.Read(run);
        return run.Watch(new GraphReadOptions
        {
            Undirected = run.Get(_undirected),
            Transpose = run.Get(_transpose),
            Unweighted = run.Get(_unweighted),
            Duplicates = run.Get(_duplicates) is { } rule ? ToEnum<DuplicateRule>(rule) : DuplicateRule.Auto,
            Format = FormatNamed(run.Get(_input)),
            Columns = run.Get(_columns)?.Split(','),
            Text = text,
            Nodes = run.Get(_nodes) is { } file ? LoadNodes(run, file, new() { Encoding = text.Encoding }) : null,
        });
    }

    /// <summary>
    /// Reads the graph. <paramref name="merging"/> is how the command's algorithm merges repeated weights, if it uses weights.
    /// </summary>
    protected Graph<string> LoadGraph(Invocation run, DuplicateRule? merging = null)
    {
        run.Begin(Phase.Read);
        var graph = GraphFile(run) == "-"
            ? Graph.Load(run.StandardInput, ReadOptions(run), "standard input")
            : Graph.Load(GraphFile(run), ReadOptions(run));
        NoteReading(run, graph.Notes, graph.RepeatedWeightCount, graph.HasMergedRepeats, merging);
        run.Begin(Phase.Compute);
        Review(run, graph);
        return graph;
    }

    /// <summary>Notes what is odd about a graph for this command.</summary>
    protected virtual void Review(Invocation run, Graph graph)
    {
    }

    protected NodeList LoadNodes(Invocation run, string file, TextFormat format, string option = "--nodes")
    {
        if (file == "-" && GraphFile(run) == "-")
            throw new ArgumentException($"The graph and {option} cannot both come from standard input.");
        var reading = run.Watch(new TextReadOptions { Text = format });
        var nodes = file == "-" ? NodeList.Load(run.StandardInput, reading, "standard input") : NodeList.Load(file, reading);
        foreach (var note in nodes.Notes)
            run.Note(note);
        return nodes;
    }
}
