namespace GraphBlasNet.Cli;

internal sealed class ClusteringCommand() : GraphCommand(
    "clustering", "The share of the possible edges among each node's neighbours that exist.",
    "gbnet clustering links.csv --undirected")
{
    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        var coefficients = graph.ClusteringCoefficients(run.Watch(new RunOptions()));
        var rows = run.Rows("node", "coefficient");
        foreach (var (node, coefficient) in coefficients)
            rows.Text(node).Number(coefficient);
    }
}
