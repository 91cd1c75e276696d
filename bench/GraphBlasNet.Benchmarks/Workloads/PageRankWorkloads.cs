using GraphBlasNet.Engines;

namespace GraphBlasNet.Benchmarks;

/// <summary>The time of one PageRank step, on a graph that has been ranked before.</summary>
internal abstract class PageRankSteps(string name, int order) : Workload(name, order)
{
    private const int Steps = 20;

    protected static Answer Summary(PageRankResult<int> ranks) => ranks.Top(1).Single() is var (node, rank) ? new() { ["node"] = node, ["rank"] = rank } : [];

    protected static void Measure(Bench bench, BenchGraph input, string title, params Target[] targets)
    {
        bench.Start(new($"PageRank step, {title}", targets) { Per = Steps });
        PageRankResult<int> Rank() => input.Graph.PageRank(new() { Iterations = Steps });
        Rank();
        bench.Engines(Rank, Summary);
        bench.Python("SciPy", "graphs.py", "scipy_pagerank", input.CsrFile, Steps);

        // GAP and LAGraph work in floats and let the rank of dead ends leak, so only the top node can agree.
        bench.Gap("pr_spmv", @"(?m)^(?<node>\d+):", ["-f", input.GapFile, "-i", Steps, "-t", 0, "-n", 3]);
        bench.LaGraph("pagerank", input.CsrFile, Steps);
        bench.C("C", "graphblas_calls.c", ["graphblas"], "pagerank", input.CsrFile, Steps);
        bench.InProcess("limit: reading the matrix", () => Enumerable.Range(0, Steps).Sum(_ => ReadAll(input.Graph.Edges.Pattern.Columns)), _ => []);
    }

    /// <summary>Scans the 32-bit column indices on every thread, for a value that is not there.</summary>
    private static int ReadAll(int[] columns)
    {
        var found = 0;
        Workers.For(Workers.Count, part => found |= Workers.Share(columns.Length, part, Workers.Count) is var (start, end) ? columns.AsSpan(start..end).Count(-1) : 0);
        return found;
    }
}

internal sealed class PageRankWorkload() : PageRankSteps("pagerank", 10)
{
    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(20);
        Measure(bench, input, "Kronecker 20", new("SciPy", 4), new("GAP", 1.2), new("C", 1 / 1.05, "native"), new("native", 1 / 1.5, "managed"));

        bench.Start(new("PageRank to 1e-9 with preparation, Kronecker 20", [new("igraph", 8)]) { Tolerance = 1e-6 });
        bench.Engines(
            () =>
            {
                using var graph = input.Fresh();
                return graph.PageRank();
            },
            Summary);
        bench.Python("igraph", "graphs.py", "igraph_pagerank", input.CsrFile);
    }
}

internal sealed class UniformPageRankWorkload() : PageRankSteps("pagerank-uniform", 11)
{
    public override void Run(Bench bench)
    {
        using var input = new BenchGraph("uniform-20", GraphGenerator.Gnp(1 << 20, 30.0 / (1 << 20), new() { Seed = 1, Undirected = true }));
        Measure(bench, input, "uniform, same size");
    }
}
