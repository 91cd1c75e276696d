namespace GraphBlasNet.Cli;

internal sealed class CommunitiesCommand : GraphCommand
{
    private const double NextToNoModularity = 0.05;
    private const string Advice = "--method leiden seeks the greatest modularity";

    private readonly Option<string?> _method;
    private readonly Option<int?> _iterations;
    private readonly Option<double?> _resolution;
    private readonly Option<long?> _seed;

    public CommunitiesCommand()
        : base("communities", "Groups the nodes that belong together, by label propagation or Leiden's method.",
            "gbnet communities links.csv --method leiden")
    {
        _method = Choice("--method", "How to find them (propagation).", "propagation", "leiden");
        _iterations = Option<int?>("--iterations", "The steps of propagation (10), or the passes of leiden (while they gain).");
        _resolution = Option<double?>("--resolution", "For leiden: above 1 gives smaller communities, and below 1 larger (1).");
        _seed = Option<long?>("--seed", "For leiden: fixes the order of the moves (0).");
    }

    public override void Run(Invocation run)
    {
        var isLeiden = run.Get(_method) == "leiden";
        if (!isLeiden && (run.Get(_resolution) is not null || run.Get(_seed) is not null))
            throw new ArgumentException("--resolution and --seed need --method leiden.");
        using var graph = LoadGraph(run, isLeiden ? DuplicateRule.Sum : null);
        var communities = isLeiden ? ByLeiden(run, graph) : ByPropagation(run, graph);
        run.Plotter?.Show(new CommunityLayout(graph, communities.Values));
        var rows = run.Rows("node", "community");
        foreach (var (node, community) in communities)
            rows.Text(node).Text(community);
    }

    /// <summary>Propagation takes any weights, even those that leave modularity without a meaning.</summary>
    private static bool HasNextToNoModularity(Invocation run, Graph<string> graph, NodeValues<string, string> communities)
    {
        try
        {
            return graph.Modularity(communities, run.Watch(new ModularityOptions())) < NextToNoModularity;
        }
        catch (Exception failure) when (failure is InputException or NoAnswerException)
        {
            return false;
        }
    }

    private NodeValues<string, string> ByLeiden(Invocation run, Graph<string> graph) =>
        graph.LeidenCommunities(run.Watch(new LeidenOptions
        {
            Iterations = run.Get(_iterations),
            Resolution = run.Get(_resolution) ?? 1,
            Seed = run.Get(_seed) ?? 0,
        }));

    private NodeValues<string, string> ByPropagation(Invocation run, Graph<string> graph)
    {
        var steps = new LastResidual(run);
        var options = run.Watch(new CommunityOptions()) with { Progress = steps };
        var communities = graph.Communities(options with { Iterations = run.Get(_iterations) ?? options.Iterations });
        if (steps.Value > 0)
            run.Note($"the labels were still changing at the last step; {Advice}");
        else if (HasNextToNoModularity(run, graph, communities))
            run.Note($"these communities have next to no modularity; {Advice}");
        return communities;
    }

    private sealed class LastResidual(IProgress<ProgressReport> display) : IProgress<ProgressReport>
    {
        public double? Value { get; private set; }

        public void Report(ProgressReport value)
        {
            Value = value.Residual;
            display.Report(value);
        }
    }
}
