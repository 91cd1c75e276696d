namespace GraphBlasNet.Benchmarks;

internal sealed class FloydWarshallWorkload() : Workload("floyd-warshall", 40)
{
    private const int Size = 2048;

    public override void Run(Bench bench)
    {
        using var input = new BenchGraph($"dense-{Size}", GraphGenerator.Gnp(Size, 0.3, new() { Seed = 1, MaxWeight = 1000 }));
        bench.Start(new($"Floyd-Warshall, n = {Size}, doubles"));

        // Left to itself, the call would notice that floats hold these sums, and take half the time.
        bench.Engines(() => AllPairsDistances.Compute(input.Graph, new(), AllPairsMethod.FloydWarshall), Summary);
        bench.WithoutAvx512();
        bench.Python("SciPy", "graphs.py", "scipy_floyd_warshall", input.CsrFile);
        bench.Python("limit: dgemm", "graphs.py", "numpy_dgemm", Size);
    }

    private static Answer Summary(DistanceTable<int> table) =>
        new() { ["reached"] = table.EnumeratePairs().Count(), ["total"] = table.EnumeratePairs().Sum(pair => pair.Distance) };
}

internal sealed class ClosureWorkload() : Workload("closure", 42)
{
    public override void Run(Bench bench)
    {
        using var input = new BenchGraph("dag-5000", GraphGenerator.Dag(5000, 20_000, new() { Seed = 1 }));
        bench.Start(new("Closure, DAG of 5,000 nodes, 20,000 edges"));
        bench.Engines(() => input.OnFresh(graph => graph.Reachability().CountPairs()), pairs => new() { ["pairs"] = pairs });
        bench.Python("Python bit sets", "graphs.py", "bit_set_closure", input.CsrFile);
        bench.Python("NetworkX", "graphs.py", "networkx_closure", input.CsrFile);
    }
}

internal sealed class CommuteWorkload() : Workload("commute", 43)
{
    private const int Size = 2048;

    public override void Run(Bench bench)
    {
        using var input = new BenchGraph(
            $"commute-{Size}", GraphGenerator.Gnp(Size, 0.01, new() { Seed = 1, Undirected = true }));
        bench.Start(new($"All commute times, n = {Size}") { Tolerance = 1e-7 });
        bench.Engines(() => input.OnFresh(graph => graph.AllCommuteTimes()), times =>
            new() { ["total"] = input.Graph.Nodes.Sum(from => input.Graph.Nodes.Sum(to => times[from, to])) });
        bench.Python("SciPy, by Cholesky", "graphs.py", "cholesky_commute_times", input.CsrFile);
    }
}
