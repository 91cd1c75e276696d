using System.Data;
using System.IO.Pipelines;
using System.Text.Json;

namespace GraphBlasNet.Tests;

public class GraphBuildingTests
{
    [Fact]
    public void Neighbours_degrees_and_weights_go_by_label()
    {
        using var graph = Graph.FromEdges([(10, 2, 1.5), (2, 7, 2.0), (2, 10, 3.0), (2, 10, 1.0)]);

        Assert.Equal([7, 10], graph.Successors(2));
        Assert.Equal([10], graph.Predecessors(2));
        Assert.Equal((2, 1, 0), (graph.OutDegree(2), graph.InDegree(2), graph.OutDegree(7)));
        Assert.Equal((true, false, false), (graph.HasEdge(2, 7), graph.HasEdge(7, 2), graph.HasEdge(2, 99)));
        Assert.Equal((true, 4), (graph.TryGetWeight(2, 10, out var weight), weight));
        Assert.Throws<NodeNotFoundException>(() => graph.OutDegree(0));
    }

    [Fact]
    public void A_comparer_holds_through_changes_and_parts()
    {
        var options = new GraphOptions<string> { Comparer = StringComparer.OrdinalIgnoreCase };
        using var graph = Graph.FromEdges([("Home", "cart"), ("CART", "home")], options);
        var changes = new GraphChanges<string>();
        changes.AddEdge("HOME", "Sale");
        changes.AddEdge("SALE", "Cart");
        using var next = graph.With(changes);

        Assert.Equal(["Home", "Sale", "cart"], next.Nodes);
        Assert.Equal(1, next.Hops("sale")["CART"]);
        Assert.True(next.Subgraph(["home", "sale"]).HasEdge("hOME", "sALE"));
        Assert.Throws<ArgumentException>(() => Graph.FromEdges([(1, 2)], options));
    }

    [Fact]
    public void The_builder_numbers_many_labels_of_each_kind_as_a_plain_sort_does()
    {
        var random = new Random(1);
        long Label() => random.Next(4) == 0 ? random.NextInt64(-9, 9) << 40 : random.Next(90_000);
        (long From, long To)[] edges = [.. Enumerable.Range(0, 30_000).Select(_ => (Label(), Label()))];
        using var numbers = Graph.FromEdges(edges);
        using var texts = Graph.FromEdges(edges.Select(edge => ($"{edge.From}", $"{edge.To}")));

        Assert.True(edges.Distinct().Order().SequenceEqual(numbers.EnumerateEdges().Select(edge => (edge.From, edge.To))));
        Assert.True(numbers.Nodes.Select(node => $"{node}").SequenceEqual(texts.Nodes));
        Assert.True(numbers.Adjacency.SequenceEqual(texts.Adjacency));
    }

    [Fact]
    public void Integer_labels_of_any_size_are_kept_as_the_builder_goes_on() => Seeded.Check(EngineKind.Managed, 40, random =>
    {
        int[] unusual = [-1, int.MinValue, int.MaxValue, 1_000_000, 7];
        var builder = new GraphBuilder<int>();
        var edges = new SortedSet<(int From, int To)>();
        var nodes = new SortedSet<int>();
        int Label() => random.Next(300) == 0 ? unusual[random.Next(unusual.Length)] : 3 * random.Next(30);
        for (var batch = 0; batch < 4; batch++)
        {
            for (var count = random.Next(60); count > 0; count--)
            {
                var edge = (From: Label(), To: Label());
                builder.AddEdge(edge.From, edge.To);
                edges.Add(edge);
                nodes.UnionWith([edge.From, edge.To]);
            }

            if (random.Next(6) == 0)
            {
                builder.AddNode(batch);
                nodes.Add(batch);
            }

            using var graph = builder.Build();
            Assert.Equal(nodes.ToArray(), graph.Nodes.ToArray());
            Assert.Equal(edges.ToArray(), graph.EnumerateEdges().Select(edge => (edge.From, edge.To)).ToArray());
        }
    });

    [Fact]
    public void Text_labels_are_in_ordinal_order_whatever_their_prefixes() => Seeded.Check(EngineKind.Managed, 20, random =>
    {
        var letters = "\0aé\uffff".AsMemory(0, random.Next(1, 5));
        string[] labels = [.. Enumerable.Range(0, 500).Select(_ => "page/" + random.GetString(letters.Span, random.Next(60)))];
        using var graph = Graph.FromEdges(labels.Zip(labels.Skip(1)));

        Assert.Equal(labels.Distinct().Order(StringComparer.Ordinal), graph.Nodes, StringComparer.Ordinal);
    });

    [Fact]
    public void The_builder_mixes_edges_with_and_without_weights_and_goes_on_after_building()
    {
        var builder = new GraphBuilder<char>();
        builder.AddEdge('b', 'a');
        using var first = builder.Build();
        builder.AddEdge('a', 'c', 4);
        builder.AddEdge('c', 'b');
        builder.AddNode('z');
        using var second = builder.Build();

        Assert.Equal((false, 2), (first.IsWeighted, first.NodeCount));
        Assert.Equal([('a', 'c', 4), ('b', 'a', 1), ('c', 'b', 1)], second.EnumerateEdges());
        Assert.Equal(4, second.NodeCount);
    }

    [Fact]
    public void Cancellation_stops_an_endless_list_of_edges()
    {
        using var source = new CancellationTokenSource();
        var endless = Enumerable.InfiniteSequence(0, 1).Select(node =>
        {
            Assert.InRange(node, 0, 100);
            if (node == 100)
                source.Cancel();
            return (node, node + 1);
        });

        Assert.Throws<OperationCanceledException>(() => Graph.FromEdges(endless, new() { CancellationToken = source.Token }));
    }

    [Fact]
    public void Tuples_that_hold_a_record_are_in_order_of_appearance()
    {
        (Place, int) depot = (new("depot"), 2);
        (Place, int) quay = (new("quay"), 1);
        (Place, int) barn = (new("barn"), 1);
        var changes = new GraphChanges<(Place, int)>();
        changes.AddEdge(depot, barn);
        using var graph = Graph.FromEdges([(quay, depot)]);
        using var single = Graph.FromEdges([(quay, quay)]);

        Assert.Equal([quay, depot, barn], graph.With(changes).Nodes);
        Assert.Equal([quay, depot, barn], single.With(changes).Nodes);
        Assert.Equal(2, graph.With(changes).HopsBetween(quay, barn));
    }

    [Fact]
    public async Task Edges_may_arrive_asynchronously()
    {
        var pipe = new Pipe();
        var loading = Graph.LoadAsync(new AsyncOnlyStream(pipe.Reader));
        await pipe.Writer.WriteAsync("a b 2\nb c 3\n"u8.ToArray());
        await pipe.Writer.CompleteAsync();
        using var loaded = await loading;
        using var weighted = await Graph.FromEdgesAsync(loaded.EnumerateEdges().ToAsyncEnumerable());
        using var plain = await Graph.FromEdgesAsync(new[] { ("a", "b") }.ToAsyncEnumerable(), nodes: ["z"]);

        Assert.Equal([("a", "b", 2), ("b", "c", 3)], weighted.EnumerateEdges());
        Assert.Equal((false, 3), (plain.IsWeighted, plain.NodeCount));
    }

    [Fact]
    public async Task A_query_gives_edges_and_a_bad_value_is_named()
    {
        using var numbers = await Graph.FromReaderAsync<long>(Query([1, 2, 1.5m], [2, 3L, "2.5"]));
        using var texts = Graph.FromReader<string>(Query([1, "b"]));
        string Refusal(params object[][] rows) => Assert.Throws<InputException>(() => Graph.FromReader<int>(Query(rows))).Message;

        Assert.Equal([(1, 2, 1.5), (2, 3, 2.5)], numbers.EnumerateEdges());
        Assert.Equal([("1", "b", 1)], texts.EnumerateEdges());
        Assert.Contains("row 2 has NULL in the column 'c1'", Refusal([1, 2], [2, DBNull.Value]));
        Assert.Contains("'1.5'", Refusal([1.5, 2]));
        Assert.Contains("'4294967296'", Refusal([1L << 32, 2]));
        Assert.Contains("'far'", Refusal([1, 2, "far"]));
        Assert.Contains("4 columns", Refusal([1, 2, 3, 4]));
    }

    [Theory]
    [BothEngines]
    public void Labels_survive_a_trip_through_the_algebra(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges([("b", "c", 2.0), ("c", "a", 3.0), ("z", "b", 7.0)]);
        using var distances = graph.Distances("b").ToVector();
        using var further = distances.Multiply(graph.Weights, Semiring<double>.MinPlus).ToVector();
        using var squared = graph.Weights.Multiply(graph.Weights, Semiring<double>.MinPlus).ToMatrix();
        using var twoSteps = Graph.FromMatrix(graph.Nodes, squared);

        Assert.Equal([new("a", 5), new("c", 2)], graph.Nodes.Label(further).ToArray());
        Assert.Equal([("b", "a", 5), ("z", "c", 9)], twoSteps.EnumerateEdges());
        Assert.Throws<ArgumentException>(() => graph.Nodes.Label(new SparseVector<int>(3)));
        Assert.Throws<ArgumentException>(() => Graph.FromMatrix(graph.Nodes, new SparseMatrix<double>(4, 5)));
    }

    [Fact]
    public void A_route_is_written_as_JSON()
    {
        using var graph = Graph.FromEdges([("a", "b", 2.5)]);
        Assert.Equal(
            """{"distance":2.5,"steps":[{"node":"a","distance":0},{"node":"b","distance":2.5}]}""",
            JsonSerializer.Serialize(graph.FindPath("a", "b").ToRoute(), JsonSerializerOptions.Web));
    }

    private static DataTableReader Query(params object[][] rows)
    {
        var table = new DataTable();
        for (var column = 0; column < rows[0].Length; column++)
            table.Columns.Add($"c{column}", typeof(object));
        foreach (var row in rows)
            table.Rows.Add(row);
        return table.CreateDataReader();
    }

    private readonly record struct Place(string Name);

    private sealed class AsyncOnlyStream(PipeReader pipe) : GraphBlasNet.IO.ForwardStream
    {
        public override int Read(Span<byte> buffer) => throw new InvalidOperationException("Synchronous reads are not allowed.");

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            pipe.AsStream().ReadAsync(buffer, cancellationToken);
    }
}
