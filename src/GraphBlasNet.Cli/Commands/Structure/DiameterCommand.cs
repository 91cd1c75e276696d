namespace GraphBlasNet.Cli;

internal sealed class DiameterCommand()
    : GraphCommand("diameter", "The greatest finite distance between two nodes.", "gbnet diameter grid.csv --undirected")
{
    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run, DuplicateRule.Min);
        var diameter = graph.Diameter(run.Watch(new RunOptions()));
        run.Rows("diameter").Number(diameter);
    }
}
