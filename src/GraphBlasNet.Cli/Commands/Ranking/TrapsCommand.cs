namespace GraphBlasNet.Cli;

internal sealed class TrapsCommand()
    : GraphCommand("traps", "Lists the dead ends and spider traps, where a surfer gets stuck.", "gbnet traps links.csv")
{
    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run, DuplicateRule.Sum);
        var stuck = graph.DeadEnds().Select(node => (Node: node, Kind: "dead-end", Trap: node))
            .Concat(graph.SpiderTraps(run.Watch(new RunOptions())).SelectMany(
                trap => trap.Select(node => (Node: node, Kind: "spider-trap", Trap: trap[0]))));
        var rows = run.Rows("node", "kind", "trap");
        foreach (var (node, kind, trap) in stuck.OrderBy(row => graph.Nodes.IndexOf(row.Node)))
            rows.Text(node).Text(kind).Text(trap);
    }
}
