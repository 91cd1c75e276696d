namespace GraphBlasNet.Benchmarks;

/// <summary>
/// Commute times and spectra, on the real undirected graphs and on a mesh. Every call starts from a fresh graph, so it includes
/// the ordering and the factorisation.
/// </summary>
internal sealed class ChainWorkload() : Workload("chains", 44)
{
    private const string Script = "chains.py";
    private const int Eigenvalues = 6;

    public override void Run(Bench bench)
    {
        foreach (var input in bench.RealGraphs())
        {
            if (input.Name.StartsWith("road", StringComparison.Ordinal))
            {
                CommuteTime(bench, input);
                Spectrum(bench, input, SpectrumMatrix.Laplacian);
                Spectrum(bench, input, SpectrumMatrix.Adjacency);
            }
            else if (input.Name.StartsWith("social", StringComparison.Ordinal))
            {
                Spectrum(bench, input, SpectrumMatrix.Normalized);
                Spectrum(bench, input, SpectrumMatrix.Adjacency);
            }
            else if (input.Name.StartsWith("grid", StringComparison.Ordinal))
            {
                CommuteTimes(bench, input);
            }
        }

        // A square mesh has repeated eigenvalues, of which eigsh can miss a copy.
        using var mesh = new BenchGraph("mesh-320x281", () => GraphGenerator.Grid(320, 281));
        CommuteTime(bench, mesh);
        Spectrum(bench, mesh, SpectrumMatrix.Laplacian);
    }

    private static void CommuteTime(Bench bench, BenchGraph input)
    {
        if (!bench.Start(new($"One commute time, {input.Name}") { Tolerance = 1e-6 }))
            return;
        var last = input.Graph.NodeCount - 1;
        Ours(bench, input, graph => graph.CommuteTime(0, last), time => new() { ["time"] = time });
        bench.Python("SciPy", Script, "scipy_commute", input.CsrFile, last);
    }

    /// <summary>NetworKit's times come from an iteration that stops at a residual of 1e-6.</summary>
    private static void CommuteTimes(Bench bench, BenchGraph input)
    {
        var last = input.Graph.NodeCount - 1;
        if (bench.Start(new($"One commute time, {input.Name}") { Tolerance = 1e-3 }))
        {
            Ours(bench, input, graph => graph.CommuteTime(0, last), time => new() { ["time"] = time });
            bench.Python("SciPy", Script, "scipy_commute", input.CsrFile, last);
            bench.Python("NetworKit", Script, "networkit_commute", input.CsrFile, last);
        }

        if (!bench.Start(new($"Commute times from one node to all, {input.Name}") { Tolerance = 1e-6 }))
            return;
        Ours(bench, input, graph => graph.CommuteTimesFrom(0), times => new() { ["total"] = times.Values.Sum() });
        bench.Python("SciPy", Script, "scipy_commutes", input.CsrFile);
    }

    private static void Spectrum(Bench bench, BenchGraph input, SpectrumMatrix matrix)
    {
        var name = matrix.ToString().ToLowerInvariant();
        if (!bench.Start(new($"{Eigenvalues} eigenvalues, {name}, {input.Name}") { Tolerance = 1e-6 }))
            return;
        Ours(bench, input, graph => graph.Spectrum(Eigenvalues, matrix), found => new() { ["sum"] = found.Eigenvalues.Sum() });
        bench.Python("SciPy", Script, $"scipy_{name}", input.CsrFile, Eigenvalues);
    }

    private static void Ours<T>(Bench bench, BenchGraph input, Func<Graph<int>, T> call, Func<T, Answer> summarize)
    {
        bench.Ours("auto", EngineKind.Auto, () => input.OnFresh(call), summarize);
        bench.Ours("native", EngineKind.Native, () => input.OnFresh(call), summarize);
    }
}
