namespace GraphBlasNet.Cli;

internal sealed class ToposortCommand()
    : GraphCommand("toposort", "Orders nodes so that every edge leads forward, or names a cycle.", "gbnet toposort tasks.txt")
{
    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        var levels = graph.TopologicalLevels(run.Watch(new RunOptions()));
        var rows = run.Rows("node", "level");
        foreach (var (node, level) in levels.Bottom(run.Top))
            rows.Text(node).Integer(level);
    }
}
