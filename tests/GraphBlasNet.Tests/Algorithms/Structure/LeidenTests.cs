namespace GraphBlasNet.Tests;

public class LeidenTests
{
    [Theory, BothEngines]
    public void Modularity_agrees_with_its_definition(EngineKind engine) => Seeded.Check(engine, Listed.Any(), 80, listed =>
    {
        using var graph = listed.Build();
        var partition = listed.Nodes.ToDictionary(node => node, node => $"group {node % 3}");
        if (listed.Small.Edges.Sum(edge => edge.Weight) == 0)
            Assert.Throws<NoAnswerException>(() => graph.Modularity(partition));
        else
            Assert.Equal(Plain(listed, node => node % 3, 0.7), graph.Modularity(partition, new() { Resolution = 0.7 }), 1e-12);
    });

    [Theory, BothEngines]
    public void Communities_are_connected_and_named_by_their_first_members_and_no_two_gain_by_merging(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(), 80, listed =>
        {
            using var graph = listed.Build();
            var resolution = listed.Count % 4 / 2.0;
            var found = graph.LeidenCommunities(new() { Resolution = resolution, Seed = listed.Count });
            int[] names = [.. found.Values.Distinct()];
            Assert.All(found.GroupBy(pair => pair.Value, pair => pair.Key), group => Assert.Equal(group.Min(), group.Key));
            Assert.Equal(names.Length, listed.ComponentCount((from, to) => found[from] == found[to]));

            var modularity = Plain(listed, node => found[node], resolution);
            foreach (var (from, to, _) in listed.Small.Edges.DistinctBy(edge => (found[edge.From], found[edge.To])))
            {
                var merged = Plain(listed, node => found[node] == found[from] ? found[to] : found[node], resolution);
                Assert.False(merged > modularity + 1e-9);
            }
        });

    [Theory]
    [BothEngines(1.0)]
    [BothEngines(1e-300)]
    [BothEngines(1e307)]
    public void A_ring_of_cliques_is_found_at_any_scale_of_weights(EngineKind engine, double weight)
    {
        using var scope = Engine.Use(engine);
        var nodes = Enumerable.Range(0, 60);
        using var graph = Graph.FromEdges(
            from a in nodes from b in nodes where (a < b && a / 6 == b / 6) || b == (a + 1) % 60 select (a, b, weight));
        var found = graph.LeidenCommunities();
        Assert.Equal(nodes.Select(node => node / 6 * 6), found.Values);
        Assert.Equal(15.0 / 16 - 0.1, graph.Modularity(found), 1e-12);
    }

    [Fact]
    public void One_seed_gives_one_answer_on_both_engines_and_with_or_without_threads()
    {
        using var skewed = GraphGenerator.Kronecker(12, 8);
        using var graph = Graph.FromEdges(skewed.EnumerateEdges().Select((edge, i) => (edge.From, edge.To, 0.1 + i % 7 / 3.0)));
        int[] Find(EngineKind engine, long seed)
        {
            using var scope = Engine.Use(engine);
            return [.. graph.LeidenCommunities(new() { Seed = seed, Iterations = 2 }).Values];
        }

        // A job inside another runs on one thread.
        var alone = new int[2][];
        Runtime.Workers.For(2, seed => alone[seed] = Find(EngineKind.Managed, seed));
        Assert.Equal(alone[1], Find(EngineKind.Managed, 1));
        Assert.Equal(alone[1], Find(EngineKind.Native, 1));
        Assert.NotEqual(alone[0], alone[1]);
    }

    [Fact]
    public void A_long_chain_comes_near_its_best_modularity()
    {
        using var chain = Listed.Chain(250_000, isDirected: false);
        Assert.InRange(chain.Modularity(chain.LeidenCommunities()), 0.9955, 0.99601);
    }

    private static double Plain(Listed listed, Func<int, int> communityOf, double resolution)
    {
        var edges = listed.Small.Edges.Where(edge => listed.Small.IsDirected || edge.From <= edge.To).ToArray();
        var total = edges.Sum(edge => edge.Weight);
        var inside = edges.Where(edge => communityOf(edge.From) == communityOf(edge.To)).Sum(edge => edge.Weight);
        var shares = edges.SelectMany(edge => new[] { (End: edge.From, edge.Weight), (End: edge.To, edge.Weight) })
            .GroupBy(end => communityOf(end.End), end => end.Weight / (2 * total));
        return inside / total - resolution * shares.Sum(share => Math.Pow(share.Sum(), 2));
    }
}
