namespace GraphBlasNet.Tests;

public class BetweennessTests
{
    [Theory, BothEngines]
    public void Scores_agree_with_the_definition(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 40), 80, small =>
    {
        using var graph = small.Build();
        int[] some = [.. graph.Nodes.Where(node => node % 3 == 1)];
        AssertClose(new PlainStructure(graph).Betweenness(graph.Nodes), graph.Betweenness());
        AssertClose(new PlainStructure(graph).Betweenness(some), graph.Betweenness([.. some, .. some]));
    });

    [Theory, BothEngines]
    public void Sources_that_reach_little_of_the_graph_agree_with_the_definition(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = GraphGenerator.Dag(2000, 3000);
        AssertClose(new PlainStructure(graph).Betweenness(graph.Nodes), graph.Betweenness());
    }

    [Theory, BothEngines]
    public void Each_node_of_a_long_chain_carries_those_beyond_it(EngineKind engine)
    {
        const int Length = 10_000;
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges(Enumerable.Range(1, Length - 1).Select(node => (node - 1, node)));
        Assert.Equal(graph.Nodes.Select(node => node == 0 ? 0.0 : Length - 1 - node), graph.Betweenness([0]).Values);
    }

    [Theory, BothEngines]
    public void Counts_of_one_level_may_lie_further_apart_than_doubles_can(EngineKind engine)
    {
        // From node 0 run a plain chain, with one path to each node, and layers of three, with 3^depth.
        const int Depth = 1500;
        using var scope = Engine.Use(engine);
        var layers = from depth in Enumerable.Range(0, Depth)
                     from a in Enumerable.Range(1, 3)
                     from b in Enumerable.Range(1, 3)
                     select (depth == 0 ? 0 : 3 * (depth - 1) + a, 3 * depth + b);
        using var graph = Graph.FromEdges([.. layers, .. Enumerable.Range(0, Depth).Select(depth => (-depth, -depth - 1))]);
        AssertClose([.. graph.Nodes.Select(node => node == 0 ? 0.0 : node < 0 ? Depth + node : Depth - (node + 2) / 3)],
            graph.Betweenness([0]));
    }

    [Fact]
    public void A_grid_whose_counts_pass_the_largest_double_keeps_its_digits()
    {
        // The far corner has C(1078, 539) paths, about 10^323.
        const int Side = 540;
        using var graph = GraphGenerator.Grid(Side, Side, new() { Undirected = true });
        var scores = graph.Betweenness([0]);

        // A path of d edges has d - 1 inner nodes; and of the paths to the far corner, half pass each node beside it.
        var inner = (double)Side * Side * (Side - 2) + 1;
        Assert.Equal(1, 2 * scores.Values.Sum() / inner, 1e-11);
        Assert.Equal(0.25, scores[Side * Side - 2], 1e-12);
        Assert.Equal((Side * Side - 3) / 4.0, scores[1], 1e-6);
    }

    [Theory, BothEngines]
    public void A_sample_is_fixed_by_its_seed_and_stands_for_all_sources(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var ring = Graph.FromEdges(Enumerable.Range(0, 60).Select(node => (node, (node + 1) % 60)));
        double[] Sample(int size, long seed) => [.. ring.Betweenness(new() { Samples = size, Seed = seed }).Values];
        Assert.Equal(Sample(7, 1), Sample(7, 1));
        Assert.NotEqual(Sample(7, 1), Sample(7, 2));
        Assert.Equal(ring.Betweenness().Values.Sum(), Sample(7, 1).Sum(), 1e-6);
        Assert.Equal(ring.Betweenness().Values, Sample(1000, 1));
    }

    private static void AssertClose(double[] expected, NodeValues<int, double> actual) =>
        Assert.Equal(expected, actual.Values, (a, b) => Math.Abs(a - b) <= 1e-11 * a);
}
