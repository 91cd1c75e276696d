namespace GraphBlasNet.Cli;

internal sealed class SpanningForestCommand : GraphCommand
{
    private readonly Option<bool> _maximum;
    private readonly Option<bool> _total;

    public SpanningForestCommand()
        : base("spanning-forest", "The lightest edges that keep each component joined, ignoring direction.",
            "gbnet spanning-forest roads.csv --total")
    {
        _maximum = Option<bool>("--maximum", "Seek the greatest total weight.");
        _total = Option<bool>("--total", "Print only the sum of the weights.");
    }

    public override void Run(Invocation run)
    {
        var options = run.Watch(new SpanningForestOptions { Maximum = run.Get(_maximum) });
        using var graph = LoadGraph(run, options.Maximum ? DuplicateRule.Max : DuplicateRule.Min);
        var forest = graph.SpanningForest(options);
        if (!run.Get(_total))
        {
            run.WriteEdges("weight", forest);
            return;
        }

        var total = forest.Sum(edge => edge.Weight);
        if (!double.IsFinite(total))
            throw new OverflowException("The total is too large for a double. Scale the weights down.");
        run.Rows("total").Number(total);
    }
}
