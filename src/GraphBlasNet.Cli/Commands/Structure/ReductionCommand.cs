namespace GraphBlasNet.Cli;

internal sealed class ReductionCommand()
    : GraphCommand("reduction", "The fewest edges with the same reachability, or names a cycle.", "gbnet reduction tasks.txt")
{
    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        run.WriteEdges(graph.TransitiveReduction(run.Watch(new RunOptions())));
    }
}
