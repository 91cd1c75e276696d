using QuikGraph;
using QuikGraph.Algorithms.Search;

namespace GraphBlasNet.Benchmarks;

/// <summary>Breadth-first search from one node.</summary>
internal static class Searches
{
    public static void Measure(Bench bench, BenchGraph input, int source, string title, bool isBrief = false)
    {
        bench.Start(new($"BFS with parents, {title}"));
        bench.Engines(() => input.Graph.BreadthFirstTree(source), tree => Summary(tree.Hops), native: !isBrief);
        bench.Ours("hops alone", EngineKind.Auto, () => input.Graph.Hops(source), Summary);
        bench.Python("SciPy", "whole_graphs.py", "scipy_bfs", input.CsrFile, false, source);
        bench.Gap("bfs", @"Tree has (?<reached>\d+) nodes", ["-f", input.GapFile, "-r", source, "-n", 15]);
        if (!isBrief)
            bench.LaGraph("bfs", input.CsrFile, source);
    }

    private static Answer Summary(NodeValues<int, int> hops) =>
        new() { ["reached"] = hops.Count, ["hops"] = hops.Values.Sum(count => (long)count) };

    public static void MeasureQuikGraph(Bench bench, BenchGraph input, int source)
    {
        if (!bench.Wants("QuikGraph"))
            return;
        var graph = new AdjacencyGraph<int, SEdge<int>>(allowParallelEdges: true, input.Graph.NodeCount);
        graph.AddVertexRange(input.Graph.Nodes);
        graph.AddEdgeRange(input.Graph.EnumerateEdges().Select(edge => new SEdge<int>(edge.From, edge.To)));
        bench.InProcess(
            "QuikGraph",
            () =>
            {
                var search = new BreadthFirstSearchAlgorithm<int, SEdge<int>>(graph);
                var reached = 0;
                search.DiscoverVertex += _ => reached++;
                search.Compute(source);
                return reached;
            },
            reached => new() { ["reached"] = reached });
    }
}

internal sealed class SkewedSearchWorkload() : Workload("bfs", 20)
{
    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(20);
        Searches.Measure(bench, input, input.Source, "Kronecker 20");
        Searches.MeasureQuikGraph(bench, input, input.Source);
    }
}

internal sealed class GridSearchWorkload() : Workload("bfs-grid", 21)
{
    public override void Run(Bench bench)
    {
        using var input = new BenchGraph("grid-1000", GraphGenerator.Grid(1000, 1000));
        Searches.Measure(bench, input, 0, "1000 by 1000 grid");
    }
}
