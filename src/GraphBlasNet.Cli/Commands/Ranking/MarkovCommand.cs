namespace GraphBlasNet.Cli;

/// <summary>A command that solves for something about a graph's random walk.</summary>
internal abstract class MarkovCommand : GraphCommand
{
    private readonly Option<double?>? _tolerance;
    private readonly Option<int?>? _maxIterations;
    private readonly Option<int?>? _denseLimit;

    protected MarkovCommand(string name, string description, string example, bool iterates = true, bool densifies = true)
        : base(name, description, example)
    {
        _tolerance = iterates
            ? Option<double?>("--tolerance", "The most error that an iterative solve may leave (1e-10).")
            : null;
        _maxIterations = iterates ? Option<int?>("--max-iterations", "Give up on a solve after this many steps (20000).") : null;
        _denseLimit = densifies
            ? Option<int?>("--dense-limit", "The most nodes for work that needs a dense matrix (10000).")
            : null;
    }

    protected static void Write(Invocation run, string column, IEnumerable<KeyValuePair<string, double>> values)
    {
        var rows = run.Rows("node", column);
        foreach (var (node, value) in values)
            rows.Text(node).Number(value);
    }

    protected static void Write(Invocation run, WalkTimeTable<string> times)
    {
        var rows = run.Rows("from", "to", "time");
        foreach (var (from, to, time) in times.EnumeratePairs().TakeWhile(_ => !rows.IsFull))
            rows.Text(from).Text(to).Number(time);
    }

    /// <summary>The given options with this command's added.</summary>
    protected TOptions Solving<TOptions>(Invocation run, TOptions options)
        where TOptions : MarkovOptions => run.Watch(options with
        {
            Tolerance = Given(run, _tolerance) ?? options.Tolerance,
            MaxIterations = Given(run, _maxIterations) ?? options.MaxIterations,
            DenseLimit = Given(run, _denseLimit) ?? options.DenseLimit,
        });

    protected MarkovChain<string> LoadChain(Invocation run)
    {
        using var graph = LoadGraph(run, DuplicateRule.Sum);
        return graph.ToMarkovChain(run.Watch(new RunOptions()));
    }

    protected override void Review(Invocation run, Graph graph)
    {
        if (ColumnSums.SuggestTransposing(graph))
            run.Note(ColumnSums.Note);
    }

    private static T? Given<T>(Invocation run, Option<T?>? option)
        where T : struct => option is null ? null : run.Get(option);
}
