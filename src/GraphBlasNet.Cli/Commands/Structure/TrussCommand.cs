namespace GraphBlasNet.Cli;

internal sealed class TrussCommand : GraphCommand
{
    private readonly Option<int> _k;

    public TrussCommand()
        : base("truss", "The edges of the largest subgraph in which every edge lies in K - 2 triangles.",
            "gbnet truss links.csv --k 3") =>
        _k = Option<int>("--k", "K, which is 2 or more.", required: true);

    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        run.WriteEdges(graph.TrussEdges(run.Get(_k), run.Watch(new RunOptions())));
    }
}
