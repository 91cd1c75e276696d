namespace GraphBlasNet.Tests;

public class GraphGeneratorTests
{
    [Theory]
    [InlineData(0, 0, 0), InlineData(1, 159_600, 159_600), InlineData(0.1, 15_500, 16_400)]
    public void Gnp_has_about_the_expected_edges(double probability, int least, int most)
    {
        using var graph = GraphGenerator.Gnp(400, probability);
        Assert.InRange(graph.EdgeCount, least, most);
        Assert.Equal(0, graph.SelfLoopCount);
    }

    [Theory]
    [InlineData(6, 15), InlineData(7, 21), InlineData(50, 200), InlineData(0, 0)]
    public void A_dag_has_exactly_its_edges_and_no_walk_as_long_as_its_nodes(int nodes, int edges)
    {
        using var graph = GraphGenerator.Dag(nodes, edges);
        using var longest = graph.Adjacency.Power(nodes + 1, Semiring<bool>.AnyPair).ToMatrix();
        Assert.Equal((edges, 0), (graph.EdgeCount, longest.EntryCount));
    }

    [Fact]
    public void Kronecker_graphs_are_skewed_symmetric_and_set_by_their_seed()
    {
        using Graph<int> one = Make(1);
        using Graph<int> again = Make(1);
        using Graph<int> other = Make(2);
        Assert.True(one.EnumerateEdges().SequenceEqual(again.EnumerateEdges()));
        Assert.False(one.EnumerateEdges().SequenceEqual(other.EnumerateEdges()));
        Assert.All(one.Weights.Take(2000), edge => Assert.Equal(edge.Value, one.Weights[edge.Column, edge.Row]));
        Assert.True(one.OutDegrees.Reduce(Monoid<int>.Max) > 20 * one.EdgeCount / one.NodeCount);

        static Graph<int> Make(int seed) => GraphGenerator.Kronecker(12, options: new() { Seed = seed, MaxWeight = 9 });
    }

    [Theory]
    [InlineData(0, 16, 0), InlineData(3, 16, 0), InlineData(11, 8, 9), InlineData(18, 1, 0)]
    public void The_parts_of_a_Kronecker_graph_list_its_edges_in_order(int scale, int edgeFactor, int maxWeight)
    {
        var options = new GeneratorOptions { Seed = scale, MaxWeight = maxWeight };
        using var whole = GraphGenerator.Kronecker(scale, edgeFactor, options);
        var parts = GraphGenerator.KroneckerInParts(scale, edgeFactor, options).ToList();
        Assert.True(whole.Weights.SequenceEqual(parts.SelectMany(part => part.Weights)));
        Assert.All(parts[0].Weights, edge => Assert.InRange(edge.Row, 0, 15));
        parts.ForEach(part => part.Dispose());
    }

    [Theory]
    [InlineData("gnp", "drawing edges"), InlineData("kronecker", "drawing edges"), InlineData("dag", "drawing edges")]
    [InlineData("grid", "building"), InlineData("path", "building")]
    public void A_generator_reports_progress_and_stops_when_cancelled(string kind, string stage)
    {
        using var progress = new CancelOnReport();
        var options = new GeneratorOptions { Progress = progress, CancellationToken = progress.Token };
        Assert.Throws<OperationCanceledException>(() => kind switch
        {
            "gnp" => GraphGenerator.Gnp(50, 0.5, options),
            "kronecker" => GraphGenerator.Kronecker(6, options: options),
            "dag" => GraphGenerator.Dag(50, 200, options),
            "grid" => GraphGenerator.Grid(5, 5, options),
            _ => GraphGenerator.Path(5, options),
        });
        Assert.Equal(stage, progress.Stage);
    }

    [Fact]
    public void The_command_writes_edge_lists()
    {
        using var box = new Sandbox();
        Assert.Equal(["0 1", "0 2", "1 0", "1 3", "2 0", "2 3", "3 1", "3 2"], box.Run("generate grid 2 2").Lines);
        Assert.Equal(["0 1", "1 2"], box.Run("generate path 3").Lines);
        box.Run("generate gnp 10 1.5").AssertFails(2, "1.5");
        box.Run("generate kronecker 30").AssertFails(3, "limit");
    }

    private sealed class CancelOnReport : CancellationTokenSource, IProgress<ProgressReport>
    {
        public string Stage { get; private set; }

        public void Report(ProgressReport value)
        {
            Stage = value.Stage;
            Cancel();
        }
    }
}
