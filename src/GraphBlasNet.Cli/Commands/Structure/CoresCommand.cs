namespace GraphBlasNet.Cli;

internal sealed class CoresCommand()
    : GraphCommand("cores", "The core number of each node, ignoring direction.", "gbnet cores links.csv")
{
    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        var cores = graph.CoreNumbers(run.Watch(new RunOptions()));
        var rows = run.Rows("node", "core");
        foreach (var (node, core) in cores)
            rows.Text(node).Integer(core);
    }
}
