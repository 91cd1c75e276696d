namespace GraphBlasNet.Benchmarks;

/// <summary>A measure of structure, each time on a graph that has worked nothing out, so that reordering is paid for.</summary>
internal abstract class StructureWorkload(string name, int order) : Workload(name, order)
{
    protected const string Script = "structure.py";

    protected static void MeasureFresh<T>(
        Bench bench, BenchGraph input, Func<Graph<int>, T> call, Func<T, Answer> summarize, bool native = true) =>
        bench.Engines(() => input.OnFresh(call), summarize, native);

    protected static void MeasureTriangles(Bench bench, BenchGraph input, string title)
    {
        bench.Start(new($"Triangles with preparation, {title}") { Tolerance = 0 });
        MeasureFresh(bench, input, graph => graph.TriangleCount(), count => new() { ["triangles"] = count });
        bench.Gap("tc", @"(?<triangles>\d+) triangles", ["-f", input.GapFile, "-n", 1]);
        bench.LaGraph("triangles", input.CsrFile);
    }

    protected static void MeasureBetweenness(Bench bench, BenchGraph input, string title, bool native)
    {
        bench.Start(new($"Betweenness, {title}"));
        MeasureFresh(bench, input, graph => graph.Betweenness(), scores =>
            new() { ["total"] = scores.Values.Sum(), ["top"] = scores.Values.Max() }, native);
        bench.Python("igraph", Script, "igraph_betweenness", input.CsrFile);
    }
}

internal sealed class TrianglesWorkload() : StructureWorkload("triangles", 33)
{
    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(20);
        MeasureTriangles(bench, input, "Kronecker 20");
        bench.WithoutAvx512();
    }
}

internal sealed class SmallerTrianglesWorkload() : StructureWorkload("triangles-smaller", 34)
{
    public override void Run(Bench bench)
    {
        using var skewed = BenchGraph.Kronecker(17);
        MeasureTriangles(bench, skewed, "Kronecker 17");
        bench.Python("igraph", "whole_graphs.py", "igraph_triangles", skewed.CsrFile, false);

        using var uniform = new BenchGraph(
            "uniform-17", GraphGenerator.Gnp(1 << 17, 30.0 / (1 << 17), new() { Seed = 1, Undirected = true }));
        MeasureTriangles(bench, uniform, "uniform, same size");
        bench.Python("igraph", "whole_graphs.py", "igraph_triangles", uniform.CsrFile, false);
    }
}

internal sealed class ClusteringWorkload() : StructureWorkload("clustering", 35)
{
    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(17);
        bench.Start(new("Clustering, Kronecker 17"));
        MeasureFresh(bench, input, graph => graph.ClusteringCoefficients(), found => new() { ["total"] = found.Values.Sum() });
        bench.Python("igraph", Script, "igraph_clustering", input.CsrFile);
    }
}

internal sealed class BetweennessWorkload() : StructureWorkload("betweenness", 36)
{
    public override void Run(Bench bench)
    {
        using var skewed = BenchGraph.Kronecker(12);
        MeasureBetweenness(bench, skewed, "Kronecker 12", native: true);

        using var grid = new BenchGraph("grid-80", GraphGenerator.Grid(80, 80, new() { Undirected = true }));
        MeasureBetweenness(bench, grid, "80 by 80 grid", native: false);
    }
}

internal sealed class CoresWorkload() : StructureWorkload("cores", 37)
{
    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(18);
        bench.Start(new("Core numbers, Kronecker 18"));
        MeasureFresh(bench, input, graph => graph.CoreNumbers(), cores =>
            new() { ["total"] = cores.Values.Sum(), ["top"] = cores.Values.Max() });
        bench.Python("igraph", "whole_graphs.py", "igraph_cores", input.CsrFile, false);
        bench.Python("NetworKit", "whole_graphs.py", "networkit_cores", input.CsrFile, false);
    }
}

internal sealed class TrussWorkload() : StructureWorkload("truss", 38)
{
    private const int K = 10;

    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(13);
        bench.Start(new($"{K}-truss, Kronecker 13"));
        MeasureFresh(bench, input, graph => graph.TrussEdges(K), edges => new() { ["edges"] = edges.Count });
        bench.Python("igraph and NumPy", Script, "igraph_truss", input.CsrFile, K);
        bench.Python("NetworkX", Script, "networkx_truss", input.CsrFile, K);
    }
}

internal sealed class CommunitiesWorkload() : StructureWorkload("communities", 39)
{
    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(17);
        bench.Start(new("Label propagation, Kronecker 17 (igraph's is asynchronous)"));
        MeasureFresh(
            bench, input, graph => graph.Communities(), labels => new() { ["total"] = labels.Values.Sum(label => (long)label) });
        bench.Python("igraph", Script, "igraph_communities", input.CsrFile);
    }
}
