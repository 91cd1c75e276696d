namespace GraphBlasNet.Tests;

public class CentralityTests
{
    [Theory, BothEngines]
    public void Closeness_and_harmonic_agree_with_all_distances(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(80), 40, listed =>
        {
            var table = listed.Distances();
            var rows = listed.Nodes.Select(from =>
                listed.Nodes.Except([from]).Select(to => table[from, to]).Where(double.IsFinite).ToArray());
            using var graph = listed.Build();
            AssertClose(rows.Select(row => row.Sum(distance => 1 / distance)), graph.HarmonicCentrality().Values);
            AssertClose(
                rows.Select(row => row.Length == 0 ? 0 : row.Length * row.Length / ((listed.Count - 1) * row.Sum())),
                graph.ClosenessCentrality().Values);
        });

    [Theory, BothEngines]
    public void Eigenvector_and_Katz_scores_solve_their_equations(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(40), 120, listed =>
        {
            using var graph = listed.Build();
            var weights = listed.Sums();
            double[] Times(double[] x) => [.. listed.Nodes.Select(to => listed.Nodes.Sum(from => x[from] * weights[from, to]))];
            var radius = Radius(listed, Times);
            if (radius == 0)
            {
                Assert.Throws<NoAnswerException>(() => graph.EigenvectorCentrality());
            }
            else
            {
                double[] vector = [.. graph.EigenvectorCentrality().Values];
                var value = Length(Times(vector));
                Assert.Equal(1, value / radius, 0.02);
                Assert.Equal(1, Length(vector), 1e-12);
                Assert.All(vector, entry => Assert.True(entry >= 0));
                AssertClose(vector, Times(vector).Select(entry => entry / value));
                Assert.Throws<NoAnswerException>(() => graph.KatzCentrality(1 / value));
                Assert.Throws<NoAnswerException>(() => graph.KatzCentrality(50 / value));
            }

            foreach (var alpha in (double[])[0.2 / Math.Max(radius, 1), 0.9 / Math.Max(radius, 1)])
            {
                var katz = new double[listed.Count];
                for (var step = 0; step < (alpha * radius < 0.5 ? 60 : 400); step++)
                    katz = Array.ConvertAll(Times(katz), entry => alpha * entry + 1);
                AssertClose(katz.Select(entry => entry / Length(katz)), graph.KatzCentrality(alpha).Values);
            }
        });

    [Theory, BothEngines]
    public void Slowly_mixing_graphs_have_their_known_eigenvectors(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var path = Listed.Chain(200, isDirected: false);
        AssertClose(path.Nodes.Select(node => Math.Sin((node + 1) * Math.PI / 201) / Math.Sqrt(100.5)),
            path.EigenvectorCentrality().Values);

        // Around a ring each score is the last one times the weight over λ, which here is 1.
        using var ring =
            Graph.FromEdges(Enumerable.Range(0, 60).Select(node => (node, (node + 1) % 60, node == 0 ? 2 : node == 1 ? 0.5 : 1)));
        AssertClose(ring.Nodes.Select(node => (node == 1 ? 2 : 1) / Math.Sqrt(63)), ring.EigenvectorCentrality().Values);
    }

    [Fact]
    public void Equal_cycles_share_the_scores_unless_one_feeds_the_other()
    {
        using var apart = Graph.FromEdges([(0, 1), (1, 0), (2, 3), (3, 2)]);
        using var feeding = Graph.FromEdges([(0, 1), (1, 0), (2, 3), (3, 2), (1, 2)]);
        AssertClose([0.5, 0.5, 0.5, 0.5], apart.EigenvectorCentrality().Values);
        AssertClose([0, 0, Math.Sqrt(0.5), Math.Sqrt(0.5)], feeding.EigenvectorCentrality().Values);
    }

    [Fact]
    public void Katz_is_linear_on_a_long_chain_and_reports_overflow()
    {
        using var chain = Listed.Chain(200_000, isDirected: true);
        var scores = chain.KatzCentrality(1);
        Assert.Equal(200_000, scores[199_999] / scores[0], 1e-6);
        Assert.Throws<OverflowException>(() => chain.KatzCentrality(2));
    }

    [Theory, BothEngines(false), BothEngines(true)]
    public void Betweenness_counts_the_shortest_of_all_simple_paths(EngineKind engine, bool isWeighted) =>
        Seeded.Check(engine, Listed.Any(7, maxWeight: 4), 100, listed =>
        {
            using var graph = listed.Build();
            var options = new BetweennessOptions { Weighted = isWeighted };
            var distances = listed.Distances();
            if (isWeighted
                && listed.Small.Edges.Any(edge => edge.From != edge.To && edge.Weight + distances[edge.To, edge.From] == 0))
            {
                Assert.Throws<CycleException>(() => graph.Betweenness(options));
                return;
            }

            var lengths = listed.Lengths();
            var shares = (
                from paths in listed.Nodes.SelectMany(listed.SimplePaths).GroupBy(path => (path[0], path[^1]))
                let shortest = paths.GroupBy(path => Steps(path).Sum(step => isWeighted ? lengths[step.From, step.To] : 1))
                    .MinBy(tied => tied.Key)
                from path in shortest
                select (Path: path, Share: (graph.IsDirected ? 1 : 0.5) / shortest.Count())).ToArray();
            double Through(Func<int[], bool> uses) => shares.Where(share => uses(share.Path)).Sum(share => share.Share);
            AssertClose(listed.Nodes.Select(node => Through(path => path.Skip(1).SkipLast(1).Contains(node))),
                graph.Betweenness(options).Values);

            var edges = graph.EnumerateEdges().Select(edge => (edge.From, edge.To))
                .Where(edge => graph.IsDirected || edge.From <= edge.To);
            var found = graph.EdgeBetweenness(options: options);
            Assert.Equal(edges, found.Select(edge => (edge.From, edge.To)));
            AssertClose(
                edges.Select(edge =>
                    Through(path =>
                        Steps(path).Any(step => step == edge || (!graph.IsDirected && step == (edge.To, edge.From))))),
                found.Select(edge => edge.Score));
        });

    [Fact]
    public void Lengths_that_differ_only_by_rounding_tie()
    {
        using var graph = Graph.FromEdges([("a", "b", 0.1), ("b", "c", 0.2), ("a", "c", 0.3)]);
        Assert.Equal(0.5, graph.Betweenness(new() { Weighted = true })["b"]);
    }

    [Fact]
    public void Weighted_path_counts_may_pass_the_largest_double()
    {
        const int Depth = 800;
        using var graph = Graph.FromEdges(
            from node in Enumerable.Range(0, 3 * Depth)
            from next in Enumerable.Range(3, 3)
            select (node, node / 3 * 3 + next, 2.5));
        Assert.Equal(1, graph.Betweenness([0], new() { Weighted = true })[3 * (Depth - 1)], 1e-12);
    }

    private static IEnumerable<(int From, int To)> Steps(int[] path) => path.Zip(path.Skip(1));

    private static double Length(double[] vector) => Math.Sqrt(vector.Sum(entry => entry * entry));

    /// <summary>Roughly, as the rate at which the number of walks grows.</summary>
    private static double Radius(Listed listed, Func<double[], double[]> times)
    {
        const int Steps = 300;
        double[] walks = [.. listed.Nodes.Select(_ => 1.0)];
        var logarithm = 0.0;
        for (var step = -Steps; step < Steps && walks.Max() > 0; step++)
        {
            var greatest = walks.Max();
            walks = times(Array.ConvertAll(walks, entry => entry / greatest));
            logarithm += step < 0 ? 0 : Math.Log(greatest);
        }

        return walks.Max() > 0 ? Math.Exp(logarithm / Steps) : 0;
    }

    private static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (a, b) => a == b || Math.Abs(a - b) <= 1e-9 * Math.Max(Math.Min(a, b), 1));
}
