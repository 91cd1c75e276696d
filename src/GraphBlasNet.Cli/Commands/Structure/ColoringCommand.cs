namespace GraphBlasNet.Cli;

internal sealed class ColoringCommand : GraphCommand
{
    private readonly Option<bool> _count;

    public ColoringCommand()
        : base("coloring", "Gives the nodes a few colours, so that neighbours differ.", "gbnet coloring clashes.csv --count") =>
        _count = Option<bool>("--count", "Print only the number of colours.");

    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        var colors = graph.Coloring(run.Watch(new RunOptions()));
        if (run.Get(_count))
        {
            run.Rows("colors").Integer(colors.Values.Distinct().Count());
            return;
        }

        var rows = run.Rows("node", "color");
        foreach (var (node, color) in colors)
            rows.Text(node).Integer(color);
    }
}
