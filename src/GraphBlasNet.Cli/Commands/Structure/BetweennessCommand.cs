namespace GraphBlasNet.Cli;

internal sealed class BetweennessCommand : GraphCommand
{
    private readonly Option<string[]> _from;
    private readonly Option<int?> _samples;
    private readonly Option<long?> _seed;
    private readonly Option<bool> _weighted;
    private readonly Option<bool> _edges;

    public BetweennessCommand()
        : base("betweenness", "Ranks nodes by the shortest paths that pass through each.", "gbnet betweenness links.csv --top 10")
    {
        _from = Option<string[]>("--from", "Count only paths from this node. It may be repeated.");
        _from.Arity = ArgumentArity.OneOrMore;
        _samples = Option<int?>("--samples", "Estimate the scores from this many random sources.");
        _seed = Option<long?>("--seed", "Fixes the sample (0).");
        _weighted = Option<bool>("--weighted", "Take the weights as lengths.");
        _edges = Option<bool>("--edges", "Rank the edges, and not the nodes.");
    }

    public override void Run(Invocation run)
    {
        if (run.Get(_seed) is not null && run.Get(_samples) is null)
            throw new ArgumentException("--seed fixes a sample, so it needs --samples. To choose the sources, use --from.");
        var options = run.Watch(new BetweennessOptions { Samples = run.Get(_samples), Seed = run.Get(_seed) ?? 0 });
        options = options with { Weighted = run.Get(_weighted) };
        using var graph = LoadGraph(run, options.Weighted ? DuplicateRule.Min : null);
        if (graph.IsWeighted && !options.Weighted)
            run.Note("the weights were not used; --weighted takes them as lengths");
        var sources = run.Get(_from) is { Length: > 0 } chosen ? chosen : null;
        if (run.Get(_edges))
        {
            var edges = sources is null ? graph.EdgeBetweenness(options) : graph.EdgeBetweenness(sources, options);
            run.WriteEdges("score", edges.OrderByDescending(edge => edge.Score));
            return;
        }

        var scores = sources is null ? graph.Betweenness(options) : graph.Betweenness(sources, options);
        var rows = run.Rows("node", "score");
        foreach (var (node, score) in scores.Top(run.Top))
            rows.Text(node).Number(score);
    }
}
