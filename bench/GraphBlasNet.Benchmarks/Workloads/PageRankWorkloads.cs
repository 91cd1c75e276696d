namespace GraphBlasNet.Benchmarks;

/// <summary>The time of one PageRank step, on a graph that has been ranked before.</summary>
internal static class PageRankSteps
{
    public static Answer Summary(PageRankResult<int> ranks) =>
        ranks.Top(1).Single() is var (node, rank) ? new() { ["node"] = node, ["top"] = rank } : [];

    public static void Measure(Bench bench, BenchGraph input, string title, int steps, bool isBrief = false)
    {
        bench.Start(new($"PageRank step, {title}") { Per = steps });
        PageRankResult<int> Rank() => input.Graph.PageRank(new() { Iterations = steps });
        Rank();
        bench.Engines(Rank, Summary, native: !isBrief);
        bench.Python("SciPy", "graphs.py", "scipy_pagerank", input.CsrFile, steps);

        // GAP and LAGraph work in floats and let the rank of dead ends leak, so only the top node can agree.
        bench.Gap("pr_spmv", @"(?m)^(?<node>\d+):", ["-f", input.GapFile, "-i", steps, "-t", 0, "-n", 3]);
        if (isBrief)
            return;
        bench.LaGraph("pagerank", input.CsrFile, steps);
        bench.C("C", "graphblas_calls.c", ["graphblas"], "pagerank", input.CsrFile, steps);
        bench.InProcess("limit: reading the matrix", () =>
            Enumerable.Range(0, steps).Sum(_ => ReadAll(input.Graph.Edges.Pattern.Columns)), _ => []);
    }

    /// <summary>Scans the 32-bit column indices on every thread, for a value that is not there.</summary>
    private static int ReadAll(int[] columns)
    {
        var found = 0;
        Workers.For(
            Workers.Count,
            part =>
                found |= Workers.Share(columns.Length, part, Workers.Count) is var (start, end)
                    ? columns.AsSpan(start..end).Count(-1)
                    : 0);
        return found;
    }
}

internal sealed class PageRankWorkload() : Workload("pagerank", 10)
{
    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(20);
        PageRankSteps.Measure(bench, input, "Kronecker 20", 20);

        bench.Start(new("PageRank to 1e-9 with preparation, Kronecker 20") { Tolerance = 1e-6 });
        bench.Engines(() => input.OnFresh(graph => graph.PageRank()), PageRankSteps.Summary);
        bench.Python("igraph", "whole_graphs.py", "igraph_pagerank", input.CsrFile, false);
        bench.Python("NetworKit", "whole_graphs.py", "networkit_pagerank", input.CsrFile, false);
    }
}

internal sealed class UniformPageRankWorkload() : Workload("pagerank-uniform", 11)
{
    public override void Run(Bench bench)
    {
        using var input = new BenchGraph(
            "uniform-20", GraphGenerator.Gnp(1 << 20, 30.0 / (1 << 20), new() { Seed = 1, Undirected = true }));
        PageRankSteps.Measure(bench, input, "uniform, same size", 20);
    }
}

/// <summary>
/// What <c>gbnet pagerank --iterations 50</c> computes, on edges like a user's: directed, skewed and in no order.
/// </summary>
internal sealed class DirectedPageRankWorkload() : Workload("pagerank-directed", 12)
{
    private const int Steps = 50;
    private const int Nodes = 1_000_000;
    private const int Edges = 8_000_000;

    public override void Run(Bench bench)
    {
        using var input = new BenchGraph("skewed-directed-8m", Skewed());
        bench.Start(new($"{Steps} PageRank steps with preparation, 8 million skewed directed edges"));
        bench.Engines(() => input.OnFresh(graph => graph.PageRank(new() { Iterations = Steps })), PageRankSteps.Summary);
        bench.FirstCall();
        bench.Python("SciPy", "graphs.py", "scipy_pagerank", input.CsrFile, Steps);
    }

    private static Graph<int> Skewed()
    {
        var random = new Random(1);
        var ids = new SplitMix(1).Permutation(Nodes);
        int[] Ends(double skew) =>
            [.. Enumerable.Range(0, Edges).Select(_ => ids[(int)(Nodes * Math.Pow(random.NextDouble(), skew))])];
        return Graph.FromIds(Nodes, Ends(skew: 2), Ends(skew: 4));
    }
}
