using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Tests;

/// <summary>
/// Runs each row of the table in docs/engines.md, and counts the products that it hands to each native library.
/// </summary>
public class WhatRunsWhereTests
{
    private static readonly Dictionary<string, Action> Calls = new()
    {
        ["Breadth-first search"] = () => Web().Hops(0),
        ["Distances"] = () => Reweighted(Web(), edge => 1 + edge % 7).Distances(0),
        ["Distances with negative weights"] = () => Reweighted(Dag(), edge => edge % 7 - 3).DistancesFromNearest([0, 1, 2]),
        ["Searches for one pair, or near one node"] = () => Reweighted(Web(), edge => 1 + edge % 7).FindPath(0, 99),
        ["Distance index"] = () => GraphGenerator.Grid(10, 10).IndexDistances(),
        ["Reachability labels"] = () => Dag().Reachability(new() { Method = ClosureMethod.Labels }),
        ["Local PageRank"] = () => Web().LocalPageRank(0),
        ["Weak components"] = () => Web().WeakComponents(),
        ["Weak components after changes"] = RepairComponents,
        ["Strong components, cycles"] = () => Web().StrongComponents(),
        ["Topological levels"] = () => GraphGenerator.Dag(100, 100).TopologicalLevels(),
        ["Path counts"] = () => Dag().PathCounts(0),
        ["Walk ends"] = () => Web().WalkEnds(0, 3),
        ["Walk counts"] = () => Web().WalkCounts(0, 5),
        ["Closure"] = () => Dag().Reachability(),
        ["Distance tables"] = () => GraphGenerator.Gnp(100, 0.9).AllDistances(),
        ["Tables of path counts"] = () => GraphGenerator.Dag(40, 600).AllPathCounts(),
        ["PageRank"] = () => Web().PageRank(),
        ["PageRank from earlier ranks"] = () =>
            Web().PageRank(new PageRankOptions<int> { Start = new Dictionary<int, double> { [0] = 1 } }),
        ["HITS"] = () => Web().Hits(),
        ["Markov solves by a sparse factor"] = () => GraphGenerator.Grid(40, 40).CommuteTimesFrom(0),
        ["Spectra"] = () => GraphGenerator.Grid(10, 10).Spectrum(3),
        ["Hitting and commute times between all pairs"] = () => GraphGenerator.Grid(10, 10).AllCommuteTimes(),
        ["Jobs on a [graph in stripes](scale.md)"] = RunInStripes,
        ["Triangles, clustering"] = () => Web().TriangleCount(),
        ["Trusses"] = () => Web().TrussEdges(3),
        ["Core numbers"] = () => Web().CoreNumbers(),
        ["Betweenness"] = () => Web().Betweenness(),
        ["Label propagation"] = () => Web().Communities(),
        ["Leiden communities"] = () => Web().LeidenCommunities(),
        ["Modularity"] = () => Web().Modularity(Web().Nodes.ToDictionary(node => node, node => node % 5)),
        ["Spanning forests"] = () => Web().SpanningForest(),
        ["K shortest paths"] = () => _ = Web().ShortestSimplePaths(0, 1).ElementAt(2),
        ["Simple cycles"] = () => Web().SimpleCycleCount(new() { MaxLength = 3 }),
        ["Maximum flow"] = () => Web().MaximumFlow(0, 1),
        ["Matching"] = () => Web().MaximumMatching(),
        ["Closeness, harmonic centrality"] = () => Web().HarmonicCentrality(),
        ["Eigenvector centrality"] = () => Web().EigenvectorCentrality(),
        ["Katz centrality"] = () => Web().KatzCentrality(0.05),
        ["Weighted and edge betweenness"] = () => Web().EdgeBetweenness(),
        ["Transitive reduction"] = () => GraphGenerator.Dag(100, 100).TransitiveReduction(),
        ["Jaccard, Adamic-Adar"] = () => Web().MostSimilar(0, SimilarityMeasure.Jaccard),
        ["Bridges, cut nodes"] = () => Web().Bridges(),
        ["Diameter"] = () => Web().Diameter(),
        ["Colouring"] = () => Web().Coloring(),
        ["Unit conversion"] = () => UnitConverter.Parse("km -> 1000 m").Table(),
        ["Averaged conversion tables"] = () => UnitConverter.Parse("km -> 1000 m").AveragedTable(),
        ["Hierarchy totals and roll-ups"] = () => Hierarchy.FromLinks([("leaf", "root")]).Totals([("leaf", 1)]),
    };

    public static TheoryData<string> Algorithms => [.. Calls.Keys];

    [Fact]
    public void Every_row_of_the_table_is_run() => Assert.Equal(Calls.Keys.Order(), Table().Keys.Order());

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_native_engine_calls_the_libraries_that_the_table_names(string algorithm) =>
        Assert.Equal(Table()[algorithm], LibrariesCalled(EngineKind.Native, Calls[algorithm]));

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_managed_engine_calls_none(string algorithm) =>
        Assert.Equal("None", LibrariesCalled(EngineKind.Managed, Calls[algorithm]));

    private static Graph<int> Web() => GraphGenerator.Gnp(100, 0.08);

    private static Graph<int> Dag() => GraphGenerator.Dag(100, 400);

    private static Graph<int> Reweighted(Graph<int> graph, Func<int, double> weightOf) =>
        Graph.FromEdges(graph.EnumerateEdges().Select((edge, place) => (edge.From, edge.To, weightOf(place))));

    private static string LibrariesCalled(EngineKind engine, Action call)
    {
        using var scope = Engine.Use(engine);
        using var calls = new NativeCalls();
        call();
        return (calls.GraphBlas, calls.OpenBlas) switch
        {
            (0, 0) => "None",
            (_, 0) => "GraphBLAS",
            (0, _) => "OpenBLAS",
            _ => "Both",
        };
    }

    private static Dictionary<string, string> Table() =>
        File.ReadLines(Path.Combine(ChildProcess.RepositoryRoot, "docs", "engines.md"))
            .SkipWhile(line => !line.StartsWith("| Algorithm |", StringComparison.Ordinal))
            .TakeWhile(line => line.StartsWith('|'))
            .Skip(2)
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .ToDictionary(cells => cells[1], cells => cells[3]);

    private static void RunInStripes()
    {
        using var web = DiskGraph.Load(Path.Combine(ChildProcess.RepositoryRoot, "samples", "links.csv"), 1L << 40);
        using var ranks = web.PageRank();
        using var scores = web.Hits();
        using var hops = web.HopsFromNearest(["home"]);
        using var components = web.WeakComponents();
    }

    private static void RepairComponents()
    {
        var grid = GraphGenerator.Grid(10, 10);
        var earlier = new Components<int>(grid.Nodes, new int[grid.NodeCount]) { WeakIn = grid.Identity };
        var changes = new GraphChanges<int>();
        changes.RemoveEdge(0, 1);
        grid.With(changes).WeakComponentsAfter(earlier);
    }
}
