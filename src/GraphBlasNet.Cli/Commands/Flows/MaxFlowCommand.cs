namespace GraphBlasNet.Cli;

internal sealed class MaxFlowCommand : GraphCommand
{
    private readonly Option<string> _from;
    private readonly Option<string> _to;
    private readonly Option<bool> _flows;
    private readonly Option<bool> _cut;

    public MaxFlowCommand()
        : base("max-flow", "The most that can flow between two nodes, with weights as capacities.",
            "gbnet max-flow pipes.csv --from well --to town --cut")
    {
        _from = Option<string>("--from", "The source.", required: true);
        _to = Option<string>("--to", "The sink.", required: true);
        _flows = Option<bool>("--flows", "Print the edges that carry flow.");
        _cut = Option<bool>("--cut", "Print the edges of the minimum cut nearest the source.");
    }

    public override void Run(Invocation run)
    {
        if (run.Get(_flows) && run.Get(_cut))
            throw new ArgumentException("--flows and --cut print different rows, so give only one of them.");
        using var graph = LoadGraph(run, DuplicateRule.Sum);
        var flow = graph.MaximumFlow(run.Get(_from), run.Get(_to), run.Watch(new RunOptions()));
        if (run.Get(_flows))
            run.WriteEdges("flow", flow.Flows);
        else if (run.Get(_cut))
            run.WriteEdges("capacity", flow.Cut);
        else
            run.Rows("value").Number(flow.Value);
    }
}
