namespace GraphBlasNet.Cli;

internal sealed class PageRankCommand : GraphCommand
{
    private readonly Option<double?> _damping;
    private readonly Option<double?> _tolerance;
    private readonly Option<int?> _maxIterations;
    private readonly Option<int?> _iterations;

    public PageRankCommand()
        : base("pagerank", "Ranks nodes by the time that a random surfer spends at each.", "gbnet pagerank links.csv --top 10")
    {
        _damping = Option<double?>("--damping", "The chance of following a link (0.85).");
        _tolerance = Option<double?>("--tolerance", "Stop when the ranks change by less than this in all (1e-9).");
        _maxIterations = Option<int?>("--max-iterations", "Give up after this many steps (1000).");
        _iterations = Option<int?>("--iterations", "Take exactly this many steps.");
    }

    public override void Run(Invocation run)
    {
        var defaults = new PageRankOptions();
        var options = run.Watch(new PageRankOptions
        {
            Damping = run.Get(_damping) ?? defaults.Damping,
            Tolerance = run.Get(_tolerance) ?? defaults.Tolerance,
            MaxIterations = run.Get(_maxIterations) ?? defaults.MaxIterations,
            Iterations = run.Get(_iterations),
        });
        using var graph = LoadGraph(run, DuplicateRule.Sum);
        var ranks = graph.PageRank(options);
        var rows = run.Rows("node", "rank");
        foreach (var (node, rank) in ranks.Top(run.Top))
            rows.Text(node).Number(rank);
    }
}
