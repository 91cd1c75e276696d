namespace GraphBlasNet.Cli;

internal sealed class CutNodesCommand()
    : GraphCommand(
        "cut-nodes", "The nodes whose removal would split a component, ignoring direction.", "gbnet cut-nodes grid.csv")
{
    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        var nodes = graph.CutNodes(run.Watch(new RunOptions()));
        var rows = run.Rows("node");
        foreach (var node in nodes)
            rows.Text(node);
    }
}
