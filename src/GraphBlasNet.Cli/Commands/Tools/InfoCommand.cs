namespace GraphBlasNet.Cli;

internal sealed class InfoCommand : GraphCommand
{
    private readonly StripeOptions _stripes;

    public InfoCommand()
        : base("info", "The size and shape of a graph.", "gbnet info links.csv") => _stripes = new(this, iterates: false);

    public override void Run(Invocation run)
    {
        if (_stripes.AreWanted(run))
        {
            if (run.Plotter is not null)
                throw StripeOptions.NeedsMemory("--plot");
            _stripes.Run(run, null, job => DescribeStripes(run, job));
            return;
        }

        using var graph = LoadGraph(run);
        var loops = graph.SelfLoopCount;
        var deadEnds = graph.DeadEndCount;
        var mostOut = Math.Max(graph.OutDegrees.Reduce(Algebra.Monoid<int>.Max), 0);
        var mostIn = Math.Max(graph.InDegrees.Reduce(Algebra.Monoid<int>.Max), 0);
        run.Plotter?.Pattern(graph.Adjacency, graph.Nodes);
        Write(run, new(graph.NodeCount, graph.EdgeCount, loops, deadEnds, graph.IsDirected, graph.IsWeighted, mostOut, mostIn));
    }

    private static void DescribeStripes(Invocation run, StripedRun job)
    {
        var graph = job.Graph;
        var degrees = graph.SummarizeDegrees(run.Watch(new RunOptions()));
        if (!job.Speaks)
            return;
        Write(run, new(graph.NodeCount, graph.EdgeCount, degrees.SelfLoopCount, degrees.DeadEndCount,
            graph.IsDirected, graph.IsWeighted, degrees.MaxOutDegree, degrees.MaxInDegree));
    }

    private static void Write(Invocation run, Facts facts) => run.Rows("fact", "value")
        .Text("nodes").Integer(facts.Nodes)
        .Text("edges").Integer(facts.Edges)
        .Text("self-loops").Integer(facts.Loops)
        .Text("dead-ends").Integer(facts.DeadEnds)
        .Text("directed").Boolean(facts.IsDirected)
        .Text("weighted").Boolean(facts.IsWeighted)
        .Text("max-out-degree").Integer(facts.MostOut)
        .Text("max-in-degree").Integer(facts.MostIn);

    private readonly record struct Facts(
        int Nodes, long Edges, int Loops, int DeadEnds, bool IsDirected, bool IsWeighted, int MostOut, int MostIn);
}
