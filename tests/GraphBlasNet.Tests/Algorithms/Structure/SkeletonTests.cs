namespace GraphBlasNet.Tests;

/// <summary>Spanning forests, bridges, cut nodes, the diameter, colouring and transitive reduction.</summary>
public class SkeletonTests
{
    [Theory, BothEngines(false), BothEngines(true)]
    public void The_forest_is_Kruskals(EngineKind engine, bool maximum) =>
        Seeded.Check(engine, Listed.Any(40, minWeight: -2, maxWeight: 4), 60, listed =>
        {
            var trees = listed.Nodes.ToArray();
            var expected = new List<(int From, int To, double Weight)>();
            var edges = listed.Small.Edges.Select(edge =>
                (From: Math.Min(edge.From, edge.To), To: Math.Max(edge.From, edge.To), edge.Weight));
            foreach (var edge in edges.Order().OrderBy(edge => maximum ? -edge.Weight : edge.Weight))
            {
                if (trees[edge.From] != trees[edge.To])
                    expected.Add(edge);
                trees.AsSpan().Replace(trees[edge.From], trees[edge.To]);
            }

            using var graph = listed.Build();
            Assert.Equal(expected.Order(), graph.SpanningForest(new() { Maximum = maximum }));
        });

    [Theory, BothEngines]
    public void Bridges_and_cut_nodes_are_what_splits_a_component(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(), 100, listed =>
        {
            using var graph = listed.Build();
            var count = listed.ComponentCount((_, _) => true);
            var bridges =
                from a in listed.Nodes
                from b in listed.NeighboursOf(a).Order()
                where a < b && listed.ComponentCount((x, y) => (x, y) != (a, b) && (y, x) != (a, b)) > count
                select (a, b);
            Assert.Equal(bridges, graph.Bridges());
            Assert.Equal(listed.Nodes.Where(node => listed.ComponentCount((x, y) => x != node && y != node) > count + 1),
                graph.CutNodes());
        });

    [Theory, BothEngines]
    public void The_diameter_is_the_greatest_finite_distance(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(40), 300, listed =>
        {
            using var graph = listed.Build();
            Assert.Equal(listed.Distances().Cast<double>().Where(double.IsFinite).Max(), graph.Diameter());
        });

    [Theory, BothEngines]
    public void The_colouring_is_proper_and_within_the_core_bound(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(40), 100, listed =>
        {
            using var graph = listed.Build();
            var colors = graph.Coloring();
            var cores = graph.CoreNumbers();
            Assert.All(listed.Small.Edges, edge => Assert.Equal(edge.From == edge.To, colors[edge.From] == colors[edge.To]));
            Assert.All(listed.Nodes, node => Assert.InRange(colors[node], 0, cores[node]));
        });

    [Theory, BothEngines]
    public void The_reduction_keeps_the_edges_without_a_detour(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(30), 80, any =>
        {
            var forward = any.Small.Edges.Where(edge => edge.From * 7 % 31 < edge.To * 7 % 31);
            var dag = new Listed(any.Small with { Edges = [.. forward], IsDirected = true });
            var distances = dag.Distances();
            var needed = forward.Select(edge => (edge.From, edge.To)).Where(edge => dag.Nodes.Except([edge.From, edge.To])
                .All(via => distances[edge.From, via] + distances[via, edge.To] == Listed.None));
            using var graph = dag.Build();
            Assert.Equal(needed.Distinct().Order(), graph.TransitiveReduction());
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_chain_of_a_million_nodes_needs_no_recursion(bool isDirected)
    {
        const int Length = 1_000_000;
        using var chain = Listed.Chain(Length, isDirected);
        Assert.Equal(Length - 1, chain.SpanningForest().Count);
        Assert.Equal(Length - 1, chain.Bridges().Count);
        Assert.Equal(Length - 2, chain.CutNodes().Count);
        Assert.Equal(Length - 1, chain.Diameter());
        Assert.Equal(1, chain.Coloring().Values.Max());
        Assert.Equal(0, chain.SimpleCycleCount());
        Assert.Equal(Length, Assert.Single(chain.ShortestSimplePaths(0, Length - 1)).Count);
        Assert.Equal(1, chain.MaximumFlow(0, Length - 1).Value);
        Assert.Equal(isDirected ? Length - 1 : Length, chain.MaximumMatching().Count);
        Assert.Equal((Length - 1) / (isDirected ? 1 : 2.0), chain.EdgeBetweenness([0])[0].Score);
        if (isDirected)
            Assert.Equal(Length - 1, chain.TransitiveReduction().Count);
    }

    [Fact]
    public void A_chain_of_small_cycles_stays_linear()
    {
        const int Rings = 30_000;
        using var graph = Graph.FromEdges(Enumerable.Range(0, Rings).Select(ring => 3 * ring)
            .SelectMany(first =>
                new[] { (first, first + 1), (first + 1, first + 2), (first + 2, first), (first + 2, first + 3) }));
        Assert.Equal(3 * Rings, graph.Diameter());
        Assert.Equal(Rings, graph.SimpleCycleCount());
    }
}
