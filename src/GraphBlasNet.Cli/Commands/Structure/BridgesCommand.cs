namespace GraphBlasNet.Cli;

internal sealed class BridgesCommand()
    : GraphCommand("bridges", "The edges whose removal would split a component, ignoring direction.", "gbnet bridges grid.csv")
{
    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        run.WriteEdges(graph.Bridges(run.Watch(new RunOptions())));
    }
}
