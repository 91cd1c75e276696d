namespace GraphBlasNet.Tests;

public class AlternativePathsTests
{
    [Theory, BothEngines(false), BothEngines(true)]
    public void Every_simple_path_comes_once_and_shortest_first(EngineKind engine, bool hasNegatives) =>
        Seeded.Check(engine, Listed.Any(8), 100, listed =>
        {
            // Heights make some weights negative, and leave every cycle as it was.
            var tilted = listed.Small.Edges.Select(edge =>
                edge with { Weight = edge.Weight + 5 * (edge.From % 3 - edge.To % 3) });
            if (hasNegatives)
                listed = new(listed.Small with { Edges = [.. tilted], IsDirected = true, IsWeighted = true });
            var lengths = listed.Lengths();
            var target = listed.Count - 1;
            var expected = listed.SimplePaths(0).Where(path => path[^1] == target).Select(path => string.Join(
                ' ', path.Select((node, place) => (node, Enumerable.Range(0, place).Sum(i => lengths[path[i], path[i + 1]])))));

            using var graph = listed.Build();
            var found = graph.ShortestSimplePaths(0, target).ToArray();
            Assert.Equal(expected.Order(), found.Select(path => string.Join(' ', path)).Order());
            Assert.Equal(found.Select(path => path[^1].Distance).Order(), found.Select(path => path[^1].Distance));
        });

    [Fact]
    public void A_negative_cycle_is_named()
    {
        using var graph = Graph.FromEdges([("a", "b", 1.0), ("b", "a", -2.0), ("b", "c", 1.0)]);
        Assert.Equal(["a", "b"], Assert.Throws<CycleException>(() => graph.ShortestSimplePaths("a", "c").First()).Cycle);
    }
}
