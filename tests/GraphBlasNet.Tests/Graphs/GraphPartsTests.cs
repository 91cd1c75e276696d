namespace GraphBlasNet.Tests;

public class GraphPartsTests
{
    private const string Edges = "a b 2\nb c 3\nc d 4\nd b 5\nx y 1\n";

    [Theory]
    [BothEngines]
    public void Each_part_has_the_listed_edges_that_a_plain_filter_gives(EngineKind engine) => Seeded.Check(engine, 60, random =>
    {
        using var graph = new ListedGraph<int>(random, random => random.Next(16)).Build();
        var edges = graph.EnumerateListedEdges().ToArray();
        var start = graph.Nodes[0];
        void AssertEdges(IEnumerable<(int From, int To, double Weight)> expected, Graph<int> part)
        {
            Assert.Equal(expected.Order(), part.EnumerateListedEdges().Order());
            Assert.Equal((graph.IsDirected, graph.IsWeighted), (part.IsDirected, part.IsWeighted));
        }

        void AssertInduced(Func<int, bool> isKept, Graph<int> part)
        {
            Assert.Equal(graph.Nodes.Where(isKept), part.Nodes);
            AssertEdges(edges.Where(edge => isKept(edge.From) && isKept(edge.To)), part);
        }

        var strong = graph.StrongComponents();
        var weak = graph.WeakComponents();
        AssertInduced(node => node % 3 > 0, graph.Subgraph(graph.Nodes.Where(node => node % 3 > 0).Reverse()));
        AssertInduced(node => graph.HopsBetween(start, node) <= 2, graph.Neighborhood(start, 2));
        AssertInduced(node => strong.AreTogether(start, node), graph.ComponentOf(start, new() { Strong = true }));
        AssertInduced(node => weak.AreTogether(weak.Sizes.Top(1).Single().Key, node), graph.LargestComponent());
        AssertEdges(edges.Where(edge => edge.Weight > 2), graph.WhereEdges((_, _, weight) => weight > 2));
        AssertEdges(edges.Select(edge => (edge.To, edge.From, edge.Weight)), graph.Reverse());
        Assert.Equal(
            edges.Select(edge => edge with { Weight = edge.From + edge.To - edge.Weight }).Order(),
            graph.MapWeights((from, to, weight) => from + to - weight).EnumerateListedEdges().Order());
        Assert.Equal(
            edges.Select(edge => (strong.Membership[edge.From], strong.Membership[edge.To]))
                .Where(edge => edge.Item1 != edge.Item2).Distinct().Order(),
            graph.Condense().EnumerateEdges().Select(edge => (edge.From, edge.To)));
    });

    [Fact]
    public void The_undirected_form_and_the_graph_of_components_keep_repeats()
    {
        using var graph = Graph.FromEdges([("a", "b", 3.0), ("b", "a", 3.0), ("a", "c", 5.0), ("b", "c", 2.0), ("c", "d", 1.0)]);
        using var undirected = graph.ToUndirected();
        using var condensed = graph.Condense();

        Assert.Equal((false, 8, 0), (undirected.IsDirected, undirected.EdgeCount, undirected.RepeatedWeightCount));
        Assert.Equal([("a", "c", 5), ("a", "c", 2), ("c", "d", 1)], condensed.EnumerateListedEdges());
        Assert.Equal(3, condensed.DistanceBetween("a", "d"));
    }

    [Fact]
    public void A_part_whose_labels_are_all_integers_is_in_numeric_order()
    {
        using var graph = Graph.FromEdges([("10", "9"), ("9", "x")]);
        using var part = graph.Subgraph(["10", "9"]);

        Assert.Equal(["9", "10"], part.Nodes);
        Assert.Equal([("10", "9", 1)], part.EnumerateEdges());
        Assert.Empty(graph.Subgraph([]).LargestComponent().Nodes);
    }

    [Theory]
    [InlineData("--around a --hops 2", "a b 2,b c 3")]
    [InlineData("--keep keep.txt", "d b 5")]
    [InlineData("--largest-component --strong", "b c 3,c d 4,d b 5")]
    [InlineData("--largest-component --max-weight 3", "a b 2,b c 3")]
    [InlineData("--min-weight 4 --transpose", "b d 5,d c 4")]
    [InlineData("--around x --unweighted --undirected", "x y,y x")]
    public void The_command_prints_the_edges_of_a_part(string options, string rows)
    {
        using var sandbox = new Sandbox().With("g.txt", Edges).With("keep.txt", "b\nd\nx\n");
        Assert.Equal(rows.Split(','), sandbox.Run($"subgraph g.txt {options}").Lines);
    }

    [Theory]
    [InlineData("--around a --largest-component", "one of")]
    [InlineData("--hops 2", "--around")]
    [InlineData("--around a --hops -1", "negative")]
    [InlineData("--strong", "--largest-component")]
    [InlineData("--min-weight 3 --max-weight 2", "not above")]
    [InlineData("--keep keep.txt", "'q'")]
    public void The_command_refuses_choices_that_make_no_sense(string options, string mention)
    {
        using var sandbox = new Sandbox().With("g.txt", Edges).With("keep.txt", "b\nq\n");
        sandbox.Run($"subgraph g.txt {options}").AssertFails(2, mention);
    }
}
