namespace GraphBlasNet.Cli;

internal sealed class BowTieCommand()
    : GraphCommand("bowtie", "Places each node in relation to the largest strong component.", "gbnet bowtie links.csv")
{
    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        var parts = graph.BowTie(run.Watch(new RunOptions()));
        var names = Array.ConvertAll(Enum.GetNames<BowTiePart>(), name => name.ToLowerInvariant());
        var rows = run.Rows("node", "part");
        foreach (var (node, part) in parts)
            rows.Text(node).Text(names[(int)part]);
    }
}
