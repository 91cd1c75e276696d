namespace GraphBlasNet.Tests;

public class CycleEnumerationTests
{
    [Theory, BothEngines]
    public void Every_cycle_comes_once_in_order_of_its_first_member(EngineKind engine) =>
        Seeded.Check(engine, Listed.Any(8), 120, listed =>
        {
            var lengths = listed.Lengths();
            var all = listed.Nodes.SelectMany(listed.SimplePaths)
                .Where(path => path[0] == path.Min() && lengths[path[^1], path[0]] != Listed.None)
                .Where(path => listed.Small.IsDirected || path.Length == 1 || path[1] < path[^1]).ToArray();
            using var graph = listed.Build();
            foreach (var most in (int[])[0, 1, 2, 3, 4, 5, 6, int.MaxValue])
            {
                var found = graph.SimpleCycles(new() { MaxLength = most }).ToArray();
                Assert.Equal(all.Where(cycle => cycle.Length <= most).Select(Text).Order(), found.Select(Text).Order());
                Assert.Equal(found.Select(cycle => cycle[0]).Order(), found.Select(cycle => cycle[0]));
            }
        });

    [Fact]
    public void Counts_on_sparse_graphs_match_a_search_without_blocking() => Seeded.Check(EngineKind.Managed, 40, random =>
    {
        var edges = Enumerable.Range(0, 90).Select(_ => (From: random.Next(45), To: random.Next(45))).Distinct().ToArray();
        var successors = edges.ToLookup(edge => edge.From, edge => edge.To);
        var most = random.Next(5, 30);
        long Count(int[] path) => successors[path[^1]].Sum(next =>
            next == path[0] ? 1 : next > path[0] && path.Length < most && !path.Contains(next) ? Count([.. path, next]) : 0);
        using var graph = Graph.FromEdges(edges);
        Assert.Equal(graph.Nodes.Sum(node => Count([node])), graph.SimpleCycleCount(new() { MaxLength = most }));
    });

    [Fact]
    public void Known_counts_hold_where_pieces_are_split_again()
    {
        using var grid = GraphGenerator.Grid(5, 5, new() { Undirected = true });
        using var large = GraphGenerator.Grid(100, 100, new() { Undirected = true });
        using var ring = Graph.FromEdges(Enumerable.Range(0, 100_000).Select(node => (node, (node + 1) % 100_000)));
        Assert.Equal(9349, grid.SimpleCycleCount());
        Assert.Equal(99 * 99 + 2 * 99 * 98, large.SimpleCycleCount(new() { MaxLength = 6 }));
        Assert.Equal(100_000, Assert.Single(ring.SimpleCycles()).Count);
    }

    [Fact]
    public void Cycles_and_paths_are_lazy()
    {
        using var complete = GraphGenerator.Gnp(60, 1);
        Assert.Equal(1000, complete.SimpleCycles().Take(1000).Select(Text).Distinct().Count());
        Assert.Equal(3, complete.ShortestSimplePaths(0, 1).ElementAt(59)[^1].Distance);
    }

    private static string Text(IReadOnlyList<int> cycle) => string.Join(' ', cycle);
}
