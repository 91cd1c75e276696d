using GraphBlasNet.Algebra;

namespace GraphBlasNet.Cli;

internal sealed class SpectrumCommand : GraphCommand
{
    private const int MostForPicture = 48;

    private readonly Option<int> _count;
    private readonly Option<string?> _matrix;
    private readonly Option<bool> _vectors;
    private readonly Option<double?> _tolerance;
    private readonly Option<int?> _maxIterations;

    public SpectrumCommand()
        : base("spectrum", "The first eigenvalues or eigenvectors of an undirected graph.",
            "gbnet spectrum links.csv --undirected --k 3")
    {
        _count = Option<int>("--k", "How many eigenvalues, each as often as it is repeated.", required: true);
        _matrix = Choice(
            "--matrix", "A Laplacian, smallest first, or the adjacency, largest first (laplacian).", "laplacian", "normalized",
            "adjacency");
        _vectors = Option<bool>("--vectors", "Print each node's entries in the unit eigenvectors.");
        _tolerance = Option<double?>("--tolerance", "The residual to reach, relative to the matrix's norm (1e-10).");
        _maxIterations = Option<int?>("--max-iterations", "Give up after this many products or solves (100000).");
    }

    public override void Run(Invocation run)
    {
        var options = run.Watch(new SpectrumOptions());
        options = options with
        {
            Tolerance = run.Get(_tolerance) ?? options.Tolerance,
            MaxIterations = run.Get(_maxIterations) ?? options.MaxIterations,
        };
        var matrix = ToEnum<SpectrumMatrix>(run.Get(_matrix));
        using var graph = LoadGraph(run, DuplicateRule.Sum);
        var spectrum = graph.Spectrum(run.Get(_count), matrix, options);
        run.Plotter?.Show(Lay(graph, spectrum, matrix, options));
        if (run.Get(_vectors))
            WriteVectors(run, graph, spectrum);
        else
            WriteValues(run, spectrum);
    }

    private static void WriteValues(Invocation run, GraphSpectrum<string> spectrum)
    {
        var rows = run.Rows("number", "eigenvalue");
        foreach (var (index, eigenvalue) in spectrum.Eigenvalues.Index())
            rows.Integer(index + 1).Number(eigenvalue);
    }

    private static void WriteVectors(Invocation run, Graph<string> graph, GraphSpectrum<string> spectrum)
    {
        double[][] vectors = [.. spectrum.Eigenvalues.Select((_, index) => spectrum.Eigenvector(index).Values.ToArray())];
        var rows = run.Rows(["node", .. vectors.Select((_, index) => $"vector{index + 1}")]);
        foreach (var (position, node) in graph.Nodes.Index())
        {
            rows.Text(node);
            foreach (var vector in vectors)
                rows.Number(vector[position]);
        }
    }

    /// <summary>
    /// Places the nodes by the two eigenvectors after the first, finding more than were asked for if need be. Those of a
    /// Laplacian's zeros only tell components apart, so they are passed over unless there are many.
    /// </summary>
    private static GraphLayout Lay(
        Graph<string> graph, GraphSpectrum<string> spectrum, SpectrumMatrix matrix, SpectrumOptions options)
    {
        int Skipped() => matrix == SpectrumMatrix.Adjacency ? 1 : spectrum.Eigenvalues.Count(value => value == 0);
        var most = Math.Min(graph.NodeCount, MostForPicture);
        while (spectrum.Eigenvalues.Count < Math.Min(Skipped() + 2, most))
            spectrum = graph.Spectrum(Math.Min(2 * Skipped() + 1, most), matrix, options);
        var first = Skipped() + 2 <= spectrum.Eigenvalues.Count ? Skipped() : 1;
        return new(graph, Axis(first), Axis(first + 1));

        LayoutAxis Axis(int index) => index < spectrum.Eigenvalues.Count
            ? new($"eigenvector {index + 1}", [.. spectrum.Eigenvector(index).Values])
            : new("", new double[graph.NodeCount]);
    }
}
