namespace GraphBlasNet.Cli;

internal sealed class CentralityCommand : GraphCommand
{
    private const double UsualAlpha = 0.1;

    private readonly Option<string?> _measure;
    private readonly Option<double?> _alpha;
    private readonly Option<double?> _tolerance;
    private readonly Option<int?> _maxIterations;

    public CentralityCommand()
        : base("centrality", "Ranks nodes by closeness, or by harmonic, eigenvector or Katz centrality.",
            "gbnet centrality links.csv --measure harmonic --top 10")
    {
        _measure = Choice("--measure", "Which centrality.", "harmonic", "closeness", "eigenvector", "katz");
        _measure.Required = true;
        _alpha = Option<double?>("--alpha", "For katz, what each edge of a walk multiplies it by (0.1).");
        _tolerance = Option<double?>("--tolerance", "For eigenvector and katz, the relative error to allow (1e-12).");
        _maxIterations = Option<int?>("--max-iterations", "For eigenvector and katz, give up after this many steps (100000).");
    }

    public override void Run(Invocation run)
    {
        var measure = run.Get(_measure);
        var usesLengths = measure is "harmonic" or "closeness";
        if (run.Get(_alpha) is not null && measure != "katz")
            throw new ArgumentException("--alpha applies only to --measure katz.");
        if (usesLengths && (run.Get(_tolerance) ?? run.Get(_maxIterations)) is not null)
            throw new ArgumentException($"--measure {measure} is exact, so it takes no --tolerance or --max-iterations.");
        var options = run.Watch(new CentralityOptions());
        options = options with
        {
            Tolerance = run.Get(_tolerance) ?? options.Tolerance,
            MaxIterations = run.Get(_maxIterations) ?? options.MaxIterations,
        };

        using var graph = LoadGraph(run, usesLengths ? DuplicateRule.Min : DuplicateRule.Sum);
        var scores = measure switch
        {
            "harmonic" => graph.HarmonicCentrality(options),
            "closeness" => graph.ClosenessCentrality(options),
            "eigenvector" => graph.EigenvectorCentrality(options),
            _ => graph.KatzCentrality(run.Get(_alpha) ?? UsualAlpha, options),
        };
        var rows = run.Rows("node", "score");
        foreach (var (node, score) in scores.Top(run.Top))
            rows.Text(node).Number(score);
    }
}
