using GraphBlasNet.Samples;

namespace GraphBlasNet.Tests;

public sealed class SampleTests
{
    [Theory]
    [BothEngines("rank-pages", "No link leads to: newsletter, spring-sale")]
    [BothEngines("order-build", "Stage 2: client, server",
        "If core needed client, these would wait for each other: client, core, network")]
    [BothEngines("convert-currencies", "20 GBP = 4500 JPY, by way of:", "At 1.53 USD to the pound, a round trip gains 2 %")]
    [BothEngines(
        "roll-up-sales", "France: took 79; orders with tea 2, with ware 2", "Europe: took 95; orders with tea 3, with ware 3")]
    [BothEngines("own-semiring", "old town: Bicycle, Van", "harbour: Van, Lorry")]
    [InlineData(EngineKind.Auto, "search-parents", "cart is reached from shop")]
    [InlineData(EngineKind.Auto, "fast-components", "ash, elm, oak", "fir, yew")]
    [InlineData(EngineKind.Auto, "independent-set", "2 exams can be held at once:")]
    [InlineData(EngineKind.Auto, "textbook-pagerank", "shop: 0.391")]
    public void A_sample_prints_its_answer(EngineKind engine, string name, params string[] expected)
    {
        var outcome = ChildProcess.Run(AppContext.BaseDirectory, ["dotnet", "GraphBlasNet.Samples.dll", name],
            ("GRAPHBLASNET_ENGINE", engine.ToString()));
        Assert.Empty(expected.Except(outcome.Lines));
    }

    [Theory]
    [BothEngines]
    public void The_samples_in_the_matrix_API_agree_with_the_library(EngineKind engine) =>
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 60), 40, small =>
        {
            using var graph = (small with { IsWeighted = false }).Build();
            using var undirected = graph.ToUndirected();
            using var parents = SearchParents.Find(graph, 0);
            using var roots = FastComponents.Find(undirected);
            using var members = IndependentSet.Find(undirected, new(1));
            using var ranks = TextbookPageRank.Find(graph, steps: 5);
            var hops = graph.Hops(0);
            var isMember = members.ToArray();

            Assert.Equal(hops.Keys, graph.Nodes.Label(parents).Keys);
            Assert.All(graph.Nodes.Label(parents).Skip(1), pair =>
                Assert.True(graph.HasEdge(pair.Value, pair.Key) && hops[pair.Value] == hops[pair.Key] - 1));
            Assert.Equal(graph.WeakComponents().Membership.Values, roots.ToArray());
            Assert.All(graph.Nodes, node =>
                Assert.NotEqual(isMember[node], undirected.Successors(node).Any(other => other != node && isMember[other])));
            Assert.All(graph.PageRank(new() { Iterations = 5 }), pair => Assert.Equal(pair.Value, ranks[pair.Key], 1e-12));
        });
}
