namespace GraphBlasNet.Cli;

internal sealed class CommunitiesCommand : GraphCommand
{
    private readonly Option<int?> _iterations;

    public CommunitiesCommand()
        : base("communities", "Groups nodes by letting each take its neighbours' commonest label.",
            "gbnet communities links.csv --iterations 20") =>
        _iterations = Option<int?>("--iterations", "The number of steps (10).");

    public override void Run(Invocation run)
    {
        var options = run.Watch(new CommunityOptions());
        using var graph = LoadGraph(run);
        var communities = graph.Communities(options with { Iterations = run.Get(_iterations) ?? options.Iterations });
        var rows = run.Rows("node", "community");
        foreach (var (node, community) in communities)
            rows.Text(node).Text(community);
    }
}
