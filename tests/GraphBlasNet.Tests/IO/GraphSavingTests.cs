using System.Text;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class GraphSavingTests
{
    private static readonly string[] Awkward =
    [
        "source", "target", "from", "to", "weight", "1", "007", "-5", "2.5", "1,5", "a b", " ", "\t", "\"", "a\"b", "\r",
        "x\r\ny", "#",
        "%%MatrixMarket", "// c", "//", "=1+1",
        "'=1", "'", "a,b", "a;b", "a|b", "->", "a -> b", "--", "-", "a:", ":", "{", "{}", "digraph", "sep=;", "\uFEFF", "\u00A0",
        "é", "😀",
        "\uFF5E", "\\", "<?xml", "PK\x03\x04",
    ];

    [Theory]
    [InlineData(GraphFormat.Binary)]
    [InlineData(GraphFormat.Edges)]
    [InlineData(GraphFormat.Csv)]
    [InlineData(GraphFormat.Adjacency)]
    public void Any_labels_read_back(GraphFormat format) => Seeded.Check(EngineKind.Managed, 800, random =>
    {
        var labels = random.GetItems(Awkward, random.Next(1, 7));
        var edges = Enumerable.Range(0, random.Next(1, 8)).Select(
            _ => (labels[random.Next(labels.Length)], labels[random.Next(labels.Length)], random.Next(-4, 40) / 8.0));
        using var graph = Graph.FromEdges(
            [.. edges], new() { Unweighted = format == GraphFormat.Adjacency || random.Next(2) == 0 });
        var bytes = Save(graph, format);
        using var read = Load(bytes, new() { Format = format == GraphFormat.Adjacency ? format : GraphFormat.Auto });
        Assert.True(graph.Describe() == read.Describe()
            && graph.RepeatedWeightCount == read.RepeatedWeightCount, Encoding.UTF8.GetString(bytes));
    });

    [Theory]
    [InlineData(GraphFormat.Binary, 0)]
    [InlineData(GraphFormat.MatrixMarket, 1)]
    [InlineData(GraphFormat.Dense, 0)]
    public void Numbered_nodes_read_back_with_the_isolated_ones(GraphFormat format, int first) =>
        Seeded.Check(EngineKind.Managed, SmallGraph.Any(minWeight: 1), 200, small =>
    {
        using var graph = small.Build();
        using var read = Load(Save(graph, format), new() { Format = format });
        Assert.Equal(Enumerable.Range(first, small.NodeCount).Select(node => $"{node}"), read.Nodes);
        Assert.Equal(graph.Weights.ToArray(), read.Weights.ToArray());
        Assert.Equal(format == GraphFormat.Dense || small.IsDirected, read.IsDirected);
    });

    [Fact]
    public void Labels_of_other_types_are_saved_as_their_text()
    {
        using var graph = Graph.FromEdges([(10.5, 9.5, 3.0), (9.5, 9.5, 1.0)]);
        using var read = Load(Save(graph, GraphFormat.Binary));
        Assert.Equal("10.5>9.5:3 9.5>9.5:1", read.Describe());
    }

    [Fact]
    public void DOT_keeps_labels_as_text()
    {
        using var graph = Graph.FromEdges([("a\"];x", "b\\", 1.5)], new() { Undirected = true }, ["&lt;"]);
        Assert.Equal(
            "graph {\n  \"&amp;lt;\";\n  \"a\\\"];x\";\n  \"b\\\\\";\n  \"a\\\"];x\" -- \"b\\\\\" [label=\"1.5\"];\n}\n",
                Encoding.UTF8.GetString(Save(graph, GraphFormat.Dot)));
    }

    [Theory]
    [InlineData("o.gbn", "")]
    [InlineData("o.GBN.gz", "")]
    [InlineData("o.mtx", "became 1 to 3")]
    [InlineData("o.csv", "no edge")]
    [InlineData("o.tsv.gz", "no edge")]
    [InlineData("o.adjlist", "no weights")]
    public void The_extension_chooses_the_form_and_losses_are_noted(string name, string note)
    {
        using var sandbox = new Sandbox().With("g", "a b 2\nb a 3\n").With("lone", "c\n");
        var saved = sandbox.Run($"save g --nodes lone -o {name}");
        Assert.Empty(saved.Lines);
        Assert.True(
            note.Length == 0 ? saved.Error.Length == 0 : saved.Error.Contains(note, StringComparison.Ordinal), saved.Error);
        Assert.Contains("edges 2", sandbox.Run($"info {name}").Lines);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var sandbox = new Sandbox().With("o.tsv", "old");
        using var graph = Load("a b\n");
        Assert.Throws<OperationCanceledException>(
            () => graph.Save(sandbox.PathOf("o.tsv"), new() { CancellationToken = new(canceled: true) }));
        Assert.Contains("folder does not exist", Assert.Throws<IOException>(() => graph.Save(sandbox.PathOf("no/o.tsv"))).Message,
            StringComparison.Ordinal);
        Assert.Contains("it is a folder", Assert.Throws<IOException>(
            () => graph.Save(sandbox.Folder, new() { Format = GraphFormat.Csv })).Message, StringComparison.Ordinal);
        sandbox.Run("save - -o o.xyz", "a b").AssertFails(2, ".gbn");
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(sandbox.Folder))));
    }

    [Fact]
    public void A_link_stays_a_link_and_a_private_file_private()
    {
        using var sandbox = new Sandbox().With("real.tsv", "");
        using var graph = Load("a b\n");
        var real = sandbox.PathOf("real.tsv");
        var link = sandbox.PathOf("link.tsv");
        File.CreateSymbolicLink(link, "real.tsv");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(real, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        graph.Save(link);
        Assert.Equal(("real.tsv", "a\tb\n"), (new FileInfo(link).LinkTarget, File.ReadAllText(real)));
        Assert.True(OperatingSystem.IsWindows()
            || File.GetUnixFileMode(real) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }
}
