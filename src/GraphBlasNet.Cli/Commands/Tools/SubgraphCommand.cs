namespace GraphBlasNet.Cli;

internal sealed class SubgraphCommand : GraphCommand
{
    private readonly Option<string?> _keep;
    private readonly Option<string?> _around;
    private readonly Option<int?> _hops;
    private readonly Option<bool> _largest;
    private readonly Option<bool> _strong;
    private readonly Option<double?> _minWeight;
    private readonly Option<double?> _maxWeight;

    public SubgraphCommand()
        : base("subgraph", "The edges among some nodes, or within a range of weights.",
            "gbnet subgraph links.csv --around home --hops 2")
    {
        _keep = Option<string?>("--keep", "A file of the nodes to keep, one a line.");
        _around = Option<string?>("--around", "Keep the nodes that this one reaches within --hops.");
        _hops = Option<int?>("--hops", "The most edges to follow from --around (1).");
        _largest = Option<bool>("--largest-component", "Keep the weak component with the most nodes.");
        _strong = Option<bool>("--strong", "With --largest-component, the strong one.");
        _minWeight = Option<double?>("--min-weight", "Keep the edges of at least this weight.");
        _maxWeight = Option<double?>("--max-weight", "Keep the edges of at most this weight.");
    }

    public override void Run(Invocation run)
    {
        CheckChoices(run);
        var least = run.Get(_minWeight) ?? double.NegativeInfinity;
        var greatest = run.Get(_maxWeight) ?? double.PositiveInfinity;
        if (!(least <= greatest))
            throw new ArgumentException("--min-weight and --max-weight must be numbers, and the first not above the second.");
        var hasRange = run.Get(_minWeight) is not null || run.Get(_maxWeight) is not null;

        using var graph = LoadGraph(run);
        if (hasRange && !graph.IsWeighted)
            run.Note("the graph has no weights, so every edge counts as weight 1");
        using var chosen = ChooseNodes(run, graph);
        using var part = hasRange
            ? chosen.WhereEdges((_, _, weight) => weight >= least && weight <= greatest, run.Watch(new RunOptions()))
            : chosen;

        var rows = part.IsWeighted ? run.Rows("from", "to", "weight") : run.Rows("from", "to");
        foreach (var (from, to, weight) in part.EnumerateListedEdges().Take(run.Top))
        {
            rows.Text(from).Text(to);
            if (part.IsWeighted)
                rows.Number(weight);
        }
    }

    private void CheckChoices(Invocation run)
    {
        bool[] choices = [run.Get(_keep) is not null, run.Get(_around) is not null, run.Get(_largest)];
        if (choices.Count(isGiven => isGiven) > 1)
            throw new ArgumentException("Choose the nodes by one of --keep, --around and --largest-component.");
        if (run.Get(_hops) is not null && run.Get(_around) is null)
            throw new ArgumentException("--hops needs --around.");
        if (run.Get(_hops) < 0)
            throw new ArgumentException("--hops must not be negative.");
        if (run.Get(_strong) && !run.Get(_largest))
            throw new ArgumentException("--strong needs --largest-component.");
    }

    private Graph<string> ChooseNodes(Invocation run, Graph<string> graph)
    {
        if (run.Get(_keep) is { } file)
            return graph.Subgraph(LoadNodes(run, file, new() { Encoding = ReadText(run).Encoding }, "--keep"));
        if (run.Get(_around) is { } node)
            return graph.Neighborhood(node, run.Get(_hops) ?? 1, run.Watch(new RunOptions()));
        return run.Get(_largest) ? graph.LargestComponent(run.Watch(new ComponentOptions { Strong = run.Get(_strong) })) : graph;
    }
}
