namespace GraphBlasNet.Cli;

internal sealed class BetweennessCommand : GraphCommand
{
    private readonly Option<string[]> _from;
    private readonly Option<int?> _samples;
    private readonly Option<long?> _seed;

    public BetweennessCommand()
        : base("betweenness", "Ranks nodes by the shortest paths that pass through each.", "gbnet betweenness links.csv --top 10")
    {
        _from = Option<string[]>("--from", "Count only paths from this node. It may be repeated.");
        _from.Arity = ArgumentArity.OneOrMore;
        _samples = Option<int?>("--samples", "Estimate the scores from this many random sources.");
        _seed = Option<long?>("--seed", "Fixes the sample (0).");
    }

    public override void Run(Invocation run)
    {
        if (run.Get(_seed) is not null && run.Get(_samples) is null)
            throw new ArgumentException("--seed fixes a sample, so it needs --samples. To choose the sources, use --from.");
        var options = run.Watch(new BetweennessOptions { Samples = run.Get(_samples), Seed = run.Get(_seed) ?? 0 });
        using var graph = LoadGraph(run);
        var scores = run.Get(_from) is { Length: > 0 } sources ? graph.Betweenness(sources, options) : graph.Betweenness(options);
        var rows = run.Rows("node", "score");
        foreach (var (node, score) in scores.Top(run.Top))
            rows.Text(node).Number(score);
    }
}
