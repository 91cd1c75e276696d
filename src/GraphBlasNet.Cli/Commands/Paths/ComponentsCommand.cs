namespace GraphBlasNet.Cli;

internal sealed class ComponentsCommand : GraphCommand
{
    private readonly Option<bool> _strong;
    private readonly Option<bool> _count;
    private readonly StripeOptions _stripes;

    public ComponentsCommand()
        : base("components", "Each node's component, named by its first member.", "gbnet components links.csv --strong")
    {
        _strong = Option<bool>("--strong", "Join only nodes that reach each other. By default direction is ignored.");
        _count = Option<bool>("--count", "Print only the number of components.");
        _stripes = new(this);
    }

    public override void Run(Invocation run)
    {
        var options = run.Watch(new RunOptions());
        if (_stripes.AreWanted(run))
        {
            if (run.Get(_strong))
                throw StripeOptions.NeedsMemory("--strong");
            _stripes.Run(run, null, job => JoinStripes(run, job, options));
            return;
        }

        using var graph = LoadGraph(run);
        var components = run.Get(_strong) ? graph.StrongComponents(options) : graph.WeakComponents(options);
        if (run.Get(_count))
            run.Rows("count").Integer(components.Count);
        else
            Write(run, components.Membership);
    }

    private static void Write(Invocation run, IEnumerable<KeyValuePair<string, string>> membership)
    {
        var rows = run.Rows("node", "component");
        foreach (var (node, component) in membership)
            rows.Text(node).Text(component);
    }

    private void JoinStripes(Invocation run, StripedRun job, RunOptions options)
    {
        if (!run.Get(_count))
        {
            job.Write(job.Graph.WeakComponents(options, job.Checkpoint), Write);
            return;
        }

        var count = job.Graph.CountWeakComponents(options, job.Checkpoint);
        if (job.Speaks)
            run.Rows("count").Integer(count);
    }
}
