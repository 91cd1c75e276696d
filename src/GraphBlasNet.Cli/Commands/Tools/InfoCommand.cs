namespace GraphBlasNet.Cli;

internal sealed class InfoCommand() : GraphCommand("info", "The size and shape of a graph.", "gbnet info links.csv")
{
    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run);
        var loops = graph.SelfLoopCount;
        var deadEnds = graph.DeadEndCount;
        var mostOut = graph.OutDegrees.Reduce(Algebra.Monoid<int>.Max);
        var mostIn = graph.InDegrees.Reduce(Algebra.Monoid<int>.Max);
        run.Plotter?.Pattern(graph.Adjacency, graph.Nodes);
        run.Rows("fact", "value")
            .Text("nodes").Integer(graph.NodeCount)
            .Text("edges").Integer(graph.EdgeCount)
            .Text("self-loops").Integer(loops)
            .Text("dead-ends").Integer(deadEnds)
            .Text("directed").Boolean(graph.IsDirected)
            .Text("weighted").Boolean(graph.IsWeighted)
            .Text("max-out-degree").Integer(Math.Max(mostOut, 0))
            .Text("max-in-degree").Integer(Math.Max(mostIn, 0));
    }
}
