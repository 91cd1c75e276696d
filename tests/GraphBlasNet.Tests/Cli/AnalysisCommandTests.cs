namespace GraphBlasNet.Tests;

public class AnalysisCommandTests
{
    private const string Triangles = "a b\nb c\nc a\nc d\nd e\ne f\nf d\n";
    private const string Pipes = "a b 2\na b 3\nb c 9\nd a 1\n";

    [Theory]
    [BothEngines(Triangles, "communities - --method leiden", "a a|b a|c a|d d|e d|f d")]
    [BothEngines(Triangles, "bridges -", "c d")]
    [BothEngines(Triangles, "cut-nodes -", "c|d")]
    [BothEngines(Triangles, "cycles -", "1 a|1 b|1 c|2 d|2 e|2 f")]
    [BothEngines(Triangles, "cycles - --undirected --count", "2")]
    [BothEngines(Triangles, "diameter -", "5")]
    [BothEngines(Triangles, "coloring - --count", "3")]
    [BothEngines(Triangles, "betweenness - --edges --undirected --top 1", "c d 9")]
    [BothEngines(Triangles, "paths - --undirected --from a --to c --k 5", "1 a 0|1 c 1|2 a 0|2 b 1|2 c 2")]
    [BothEngines(Pipes, "max-flow - --from a --to c --flows", "a b 5|b c 5")]
    [BothEngines(Pipes, "max-flow - --from a --to c --cut", "a b 5")]
    [BothEngines(Pipes, "max-flow - --from a --to d", "0")]
    [BothEngines(Pipes, "spanning-forest - --maximum --total", "13")]
    [BothEngines("a b 0\nb c -2\na c 1\nx y 4\n", "spanning-forest -", "a b 0|b c -2|x y 4")]
    [BothEngines("ann paint\nann wire\nbo paint\n", "matching -", "ann wire|bo paint")]
    [BothEngines("a b\nb c\na c\n", "reduction -", "a b|b c")]
    [BothEngines("a b\nb c\n", "centrality - --measure harmonic", "a 1.5|b 1|c 0")]
    [BothEngines("a b\nb c\n", "similar - --node a --measure jaccard", "c 1|b 0")]
    public void A_command_prints_its_rows(EngineKind engine, string graph, string command, string rows)
    {
        using var box = new Sandbox(engine);
        Assert.Equal(rows.Split('|'), box.Run(command, graph).Lines);
    }

    [Theory]
    [InlineData(Triangles, "reduction -", 1, "a -> b -> c -> a")]
    [InlineData(Triangles, "centrality - --measure katz --alpha 1", 1, "1/λ")]
    [InlineData(Triangles, "paths - --from d --to a --k 2", 1, "no path")]
    [InlineData(Triangles, "max-flow - --from a --to a", 2, "two different nodes")]
    [InlineData(Triangles, "communities - --seed 1", 2, "--method leiden")]
    [InlineData(Triangles, "communities - --method leiden --resolution -1", 2, "resolution")]
    [InlineData(Triangles, "modularity - parts.txt", 2, "no community for the node 'c'")]
    [InlineData("a b -1\n", "diameter -", 2, "a -> b has the negative weight")]
    [InlineData("a b 1\nb c 1\na c 50\n", "betweenness -", 0, "--weighted")]
    [InlineData("a x\na y\nb x\nb y\n", "communities - --undirected", 0, "still changing")]
    [InlineData("a b\nb c\nc a\n", "communities -", 0, "next to no modularity")]
    public void A_refusal_or_a_note_names_its_cause(string graph, string command, int exitCode, string cause)
    {
        using var box = new Sandbox().With("parts.txt", "a x\nb x\n");
        box.Run(command, graph).AssertFails(exitCode, cause);
    }

    [Theory, BothEngines]
    public void Shared_neighbours_agree_with_their_definitions(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(), 60, listed =>
        {
            using var graph = listed.Build();
            var node = listed.Count / 2;
            var own = listed.NeighboursOf(node);
            var jaccard = graph.MostSimilar(node, SimilarityMeasure.Jaccard);
            var adamicAdar = graph.MostSimilar(node, SimilarityMeasure.AdamicAdar).ToDictionary();
            Assert.Equal(listed.Nodes.Except([node]), jaccard.Select(pair => pair.Key).Order());
            Assert.Equal(jaccard.OrderBy(pair => (-pair.Value, pair.Key)), jaccard);
            foreach (var (other, score) in jaccard)
            {
                var shared = own.Intersect(listed.NeighboursOf(other)).ToArray();
                Assert.Equal(shared.Length / Math.Max(own.Union(listed.NeighboursOf(other)).Count(), 1.0), score);
                Assert.Equal(shared.Sum(via => 1 / Math.Log(listed.NeighboursOf(via).Count)), adamicAdar[other], 1e-12);
            }
        });

    [Fact]
    public void Each_analysis_cancels()
    {
        using var graph = GraphGenerator.Dag(50, 200);
        var token = new CancellationToken(canceled: true);
        var run = new RunOptions { CancellationToken = token };
        Func<object>[] calls =
        [
            () => graph.LeidenCommunities(new() { CancellationToken = token }),
            () => graph.SpanningForest(new() { CancellationToken = token }),
            () => graph.SimpleCycleCount(new() { CancellationToken = token }),
            () => graph.KatzCentrality(0.1, new() { CancellationToken = token }),
            () => graph.EigenvectorCentrality(new() { CancellationToken = token }),
            () => graph.EdgeBetweenness(options: new() { CancellationToken = token }),
            () => graph.ShortestSimplePaths(0, 0, run).First(),
            () => graph.MaximumFlow(0, 1, run),
            () => graph.MaximumMatching(run),
            () => graph.ClosenessCentrality(run),
            () => graph.TransitiveReduction(run),
            () => graph.Bridges(run),
            () => graph.Diameter(run),
            () => graph.Coloring(run),
        ];
        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));
    }
}
