namespace GraphBlasNet.Tests;

public class SpectrumTests
{
    [Theory, BothEngines]
    public void Each_matrix_agrees_with_its_dense_decomposition(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 40), 30, small =>
    {
        using var graph = Graph.FromEdges(small.Edges, new() { Undirected = true }, Enumerable.Range(0, small.NodeCount));
        using var chain = graph.ToMarkovChain();
        var count = 1 + small.Edges.Length % small.NodeCount;
        Check(SpectrumMatrix.Laplacian, chain.Laplacian);
        Check(SpectrumMatrix.Normalized, chain.NormalizedLaplacian);
        Check(SpectrumMatrix.Adjacency, graph.Weights);
        Assert.Equal(Math.Min(count, chain.ClosedClasses.Count), graph.Spectrum(count).Eigenvalues.Count(value => value == 0));

        void Check(SpectrumMatrix kind, MatrixView<double> matrix)
        {
            var spectrum = graph.Spectrum(count, kind);
            var falling = Eigendecomposition.Of(matrix).Eigenvalues.Select(value => value.Real);
            SparseEigendecompositionTests.AssertPairs(
                matrix, (kind == SpectrumMatrix.Adjacency ? falling : falling.Reverse()).Take(count), spectrum.Eigenvalues,
                index => [.. spectrum.Eigenvector(index).Values]);
        }
    });

    [Theory, BothEngines]
    public void A_long_ring_has_each_small_eigenvalue_twice(EngineKind engine)
    {
        const int Count = 10_000;
        using var scope = Engine.Use(engine);
        using var ring = Graph.FromEdges(
            Enumerable.Range(0, Count).Select(i => (i, (i + 1) % Count)), new() { Undirected = true });
        double[] expected = [.. Enumerable.Range(1, 5).Select(i => 4 * Math.Pow(Math.Sin(Math.PI * (i / 2) / Count), 2))];
        ExactChain.AssertClose(expected, ring.Spectrum(5).Eigenvalues, 1e-10);
        ExactChain.AssertClose(
            expected.Select(value => 2 - value), ring.Spectrum(5, SpectrumMatrix.Adjacency).Eigenvalues, 1e-12);
    }

    [Theory, BothEngines(SpectrumMatrix.Laplacian, 2.0), BothEngines(SpectrumMatrix.Normalized, 2.0 / 13)]
    public void A_hypercube_has_its_first_eigenvalue_once_for_each_dimension(EngineKind engine, SpectrumMatrix matrix, double gap)
    {
        using var scope = Engine.Use(engine);
        using var cube = Graph.FromEdges(
            Enumerable.Range(0, 1 << 13).SelectMany(i => Enumerable.Range(0, 13).Select(bit => (i, i ^ (1 << bit)))));
        ExactChain.AssertClose([0, .. Enumerable.Repeat(gap, 13), 2 * gap], cube.Spectrum(15, matrix).Eigenvalues, 1e-9);
    }

    [Theory, BothEngines]
    public void Degrees_far_apart_are_solved_by_an_inner_iteration(EngineKind engine)
    {
        // Joining a node to all of a ring adds 1 to each of the ring's eigenvalues but 0.
        using var scope = Engine.Use(engine);
        using var wheel = Graph.FromEdges(
            Enumerable.Range(0, 17_000).SelectMany(i => new[] { (i, i / 5 * 5 + (i + 1) % 5), (i, -1) }),
            new() { Undirected = true });
        ExactChain.AssertClose([0, 1, 1, 1], wheel.Spectrum(4).Eigenvalues, 1e-9);
    }

    [Theory, BothEngines]
    public void A_faint_bridge_keeps_its_digits_and_spoils_no_other(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges([(0, 1, 1), (1, 2, 1e-18), (2, 3, 2)], new() { Undirected = true });
        ExactChain.AssertClose([0, 1e-18, 2, 4], graph.Spectrum(4).Eigenvalues, 1e-9);
    }

    [Theory, BothEngines]
    public void The_command_prints_values_and_vectors_and_draws(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("g.txt", "a b\nb c\nx y\n").With("bad.txt", "a b -1\n");
        double[] Column(string options, int column) => Array.ConvertAll(
            box.Run($"spectrum g.txt --undirected {options}").Lines,
            line => double.Parse(line.Split(' ')[column], System.Globalization.CultureInfo.InvariantCulture));
        Assert.Equal(["1 0", "2 0"], box.Run("spectrum g.txt --undirected --k 2").Lines);
        ExactChain.AssertClose([0, 0, 1, 2, 3], Column("--k 5", 1));
        ExactChain.AssertClose([0.5, Math.Sqrt(0.5), 0.5], Column("--k 1 --matrix adjacency --vectors", 1)[..3]);
        Assert.Equal(["1 0"], box.Run($"spectrum g.txt --undirected --k 1 --plot {box.PathOf("g.svg")}").Lines);
        Assert.Contains("eigenvector 4", File.ReadAllText(box.PathOf("g.svg")), StringComparison.Ordinal);
        box.Run("spectrum g.txt --k 2").AssertFails(2, "a -> b", "--undirected");
        box.Run("spectrum g.txt --undirected --k 6").AssertFails(2, "5 eigenvalues");
        box.Run("spectrum bad.txt --undirected --k 1").AssertFails(2, "negative");
        box.Run("spectrum g.txt --undirected --k 4 --max-iterations 1").AssertFails(1, "did not converge");
    }
}
