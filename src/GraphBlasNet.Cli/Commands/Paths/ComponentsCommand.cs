namespace GraphBlasNet.Cli;

internal sealed class ComponentsCommand : GraphCommand
{
    private readonly Option<bool> _strong;
    private readonly Option<bool> _count;

    public ComponentsCommand()
        : base("components", "Each node's component, named by its first member.", "gbnet components links.csv --strong")
    {
        _strong = Option<bool>("--strong", "Join only nodes that reach each other. By default direction is ignored.");
        _count = Option<bool>("--count", "Print only the number of components.");
    }

    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        var options = run.Watch(new RunOptions());
        var components = run.Get(_strong) ? graph.StrongComponents(options) : graph.WeakComponents(options);
        if (run.Get(_count))
        {
            run.Rows("count").Integer(components.Count);
            return;
        }

        var rows = run.Rows("node", "component");
        foreach (var (node, component) in components.Membership)
            rows.Text(node).Text(component);
    }
}
