namespace GraphBlasNet.Cli;

internal sealed class TrianglesCommand : GraphCommand
{
    private readonly Option<bool> _count;

    public TrianglesCommand()
        : base("triangles", "The triangles at each node, ignoring direction.", "gbnet triangles links.csv --count") =>
        _count = Option<bool>("--count", "Print only the graph's total.");

    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        var options = run.Watch(new RunOptions());
        if (run.Get(_count))
        {
            var total = graph.TriangleCount(options);
            run.Rows("triangles").Integer(total);
            return;
        }

        var triangles = graph.Triangles(options);
        var rows = run.Rows("node", "triangles");
        foreach (var (node, count) in triangles)
            rows.Text(node).Integer(count);
    }
}
