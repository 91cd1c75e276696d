namespace GraphBlasNet.Benchmarks;

internal sealed class ComponentsWorkload() : Workload("components", 30)
{
    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(20);
        bench.Start(new("Components, Kronecker 20"));
        bench.Engines(() => input.Graph.WeakComponents(), components => new() { ["components"] = components.Count });
        bench.Python("SciPy", "whole_graphs.py", "scipy_components", input.CsrFile, false);
        bench.Gap("cc", @"There are (?<components>\d+)", ["-f", input.GapFile, "-n", 9]);
        bench.LaGraph("components", input.CsrFile);
    }
}

internal sealed class DistancesWorkload() : Workload("distances", 31)
{
    /// <summary>The bucket width that GAP's own benchmark uses on this graph.</summary>
    private const int Delta = 2;

    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(20, maxWeight: 255);
        var source = input.Source;
        bench.Start(new("Weighted distances, Kronecker 20"));
        bench.Engines(() => input.Graph.Distances(source), distances =>
            new() { ["reached"] = distances.Count, ["total"] = distances.Values.Sum() });
        bench.Python("SciPy", "whole_graphs.py", "scipy_distances", input.CsrFile, false, source);
        bench.Gap("sssp", @"reaches (?<reached>\d+)", ["-f", input.WeightedGapFile, "-r", source, "-d", Delta, "-n", 5]);
        bench.LaGraph("distances", input.CsrFile, source, Delta);
    }
}
