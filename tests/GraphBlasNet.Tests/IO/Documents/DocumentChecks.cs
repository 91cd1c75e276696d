using System.Text;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

/// <summary>What is asked of every format.</summary>
internal static class DocumentChecks
{
    private static readonly string[] Awkward =
    [
        "source", "node", "graph", "1", "007", "-5", "2.5", "a b", "\"", "a\"b", "x\r\ny", "#", "%", "// c", "=1+1", "a,b", "->",
        "{", "]", "é", "😀", "\\", "\\n", "<a>", "&amp;", "&#34;", "*Arcs", "_x000D_", "n0", "'",
    ];

    /// <summary>The file gives these edges, with no note but one that holds the given text.</summary>
    public static void AssertReads(string text, string edges, string note = null, string name = "g")
    {
        using var graph = Graph.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)), name: name);
        var linked = graph.EnumerateEdges().SelectMany(edge => (string[])[edge.From, edge.To]);
        Assert.Equal(edges, string.Join(' ', [graph.Describe(), .. graph.Nodes.Except(linked)]).Trim());
        if (note is null)
            Assert.Empty(graph.Notes);
        else
            Assert.Contains(graph.Notes, found => found.Contains(note, StringComparison.Ordinal));
    }

    /// <summary>Random graphs with awkward labels read back the same, with their form detected.</summary>
    public static void AssertLabelsReadBack(GraphFormat format, bool isEdgeList = false, int count = 60) =>
        Seeded.Check(EngineKind.Managed, count, random =>
        {
            var labels = random.GetItems(Awkward, random.Next(1, 7));
            var edges = Enumerable.Range(0, random.Next(1, 8)).Select(_ =>
                (random.GetItems(labels, 1)[0], random.GetItems(labels, 1)[0],
                    random.Next(-4, 40) / 8.0 * (random.Next(9) > 0 ? 1 : 1e-20)));
            var options = new GraphOptions { Unweighted = random.Next(2) == 0, Undirected = random.Next(2) == 0 };
            using var graph = Graph.FromEdges([.. edges], options, isEdgeList ? [] : labels);
            using var read = Load(Save(graph, format), new() { Undirected = isEdgeList && options.Undirected });
            Assert.Equal(graph.Nodes, read.Nodes);
            Assert.Equal(graph.Describe(), read.Describe());
            Assert.Equal((graph.IsDirected, graph.RepeatedWeightCount), (read.IsDirected, read.RepeatedWeightCount));
        });

    /// <summary>Random graphs read back the same in a format that numbers the nodes.</summary>
    public static void AssertNumbersReadBack(GraphFormat format, int first, bool isSimpleUndirected = false) =>
        Seeded.Check(EngineKind.Managed, 60, random =>
        {
            var count = random.Next(1, 9);
            var edges = Enumerable.Range(0, random.Next(12))
                .Select(_ => (random.Next(count), random.Next(count), 1.0 + random.Next(9)))
                .Where(edge => !isSimpleUndirected || edge.Item1 != edge.Item2);
            var options = new GraphOptions
            {
                Unweighted = random.Next(2) == 0,
                Undirected = isSimpleUndirected || random.Next(2) == 0,
            };
            using var graph = Graph.FromEdges([.. edges], options, Enumerable.Range(0, count));
            using var read = Load(Save(graph, format), new() { Format = format });
            Assert.Equal(Enumerable.Range(first, count).Select(node => $"{node}"), read.Nodes);
            Assert.Equal(graph.Weights.ToArray(), read.Weights.ToArray());
        });

    /// <summary>Text that starts one way and then repeats for ever is refused for a limit.</summary>
    public static void AssertEndlessIsRefused(string start, string endless, string mention)
    {
        var block = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(endless, 1 << 12)));
        var stream = new Pipe(Encoding.UTF8.GetBytes(start), 1 << 20, block);
        Assert.Contains(
            mention, Assert.Throws<LimitExceededException>(() => Graph.Load(stream)).Message, StringComparison.Ordinal);
    }
}
