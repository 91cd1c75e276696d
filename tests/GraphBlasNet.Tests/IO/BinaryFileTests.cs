using GraphBlasNet.IO;
using GraphBlasNet.Scale;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class BinaryFileTests
{
    /// <summary>A file of version 1, made from the description in the docs. Every later release must read it.</summary>
    private static readonly byte[] Version1 = Convert.FromHexString(
        "8947424E0D0A1A0A4752504801000000FB79FCE50200000000000000080000008FA3668F03000000000000000600000000000000E36D3BC8" +
        "030000000000000008000000D4A3FC280200000000000000040000000000000000000000000000009A5C6E8A040000000000000004000000" +
        "82DDFBC60100000001000000040000000200000064F57EAD080000000000000001000000E57D7A8E61626C6F6E65C3A92CE3490404000000" +
        "000000000400000074B553F5020000000100000000000000000000006930610703000000000000000400000072B82E180100000001000000" +
        "030000003C35FA50030000000000000008000000E12B5F61000000000000F83F0000000000001040000000000000F0BF812E454D");

    [Fact]
    public void The_version_1_file_still_reads_and_is_still_what_is_written()
    {
        using var graph = Graph.Load(new Pipe(Version1));
        Assert.Equal(["a", "b", "lone", "é"], graph.Nodes);
        Assert.Equal(("a>b:5.5 b>é:-1", 1), (graph.Describe(), graph.RepeatedWeightCount));
        Assert.Equal(Version1, Save(graph, GraphFormat.Binary));
    }

    [Fact]
    public void Options_apply_as_they_do_to_text()
    {
        GraphReadOptions[] choices =
        [
            new() { Undirected = true }, new() { Unweighted = true }, new() { Duplicates = DuplicateRule.Min },
            new() { Nodes = ["7", "aa"] },
            new() { Undirected = true, Duplicates = DuplicateRule.Last },
        ];
        foreach (var options in choices)
        {
            using Graph<string> binary = Load(Version1, options);
            using Graph<string> text = Load(
                "a b 1.5\na b 4\nb é -1\n", options with { Nodes = [.. options.Nodes ?? [], "lone"] });
            Assert.Equal(text.Nodes, binary.Nodes);
            Assert.Equal(text.Describe(), binary.Describe());
        }
    }

    [Fact]
    public void Every_changed_missing_or_extra_byte_is_caught()
    {
        var options = new GraphReadOptions { Format = GraphFormat.Binary };
        for (var at = 0; at < Version1.Length; at++)
        {
            byte[] changed = [.. Version1];
            changed[at] ^= (byte)(1 << at % 8);
            Assert.Throws<InputException>(() => Load(changed, options));
            Assert.Throws<InputException>(() => Graph.Load(new Pipe(Version1[..at]), options));
        }

        AssertRefused(() => Load([.. Version1, 0]), null, "more after");
    }

    [Theory]
    [InlineData(new[] { 2, 0 }, new[] { 0, 2 }, 0, "out of range")]
    [InlineData(new[] { 2, 0 }, new[] { -1, 1 }, 0, "out of range")]
    [InlineData(new[] { 2, 0 }, new[] { 1, 0 }, 0, "out of order")]
    [InlineData(new[] { 2, 0 }, new[] { 1, 1 }, 0, "out of order")]
    [InlineData(new[] { 3, -1 }, new[] { 0, 1 }, 0, "degrees")]
    [InlineData(new[] { 1, 0 }, new[] { 1 }, 1, "undirected")]
    [InlineData(new[] { 1, 0 }, new[] { 1 }, 2, "not finite")]
    [InlineData(new[] { 1, 0 }, new[] { 1 }, 8, "flags")]
    public void Right_checksums_do_not_excuse_wrong_contents(int[] degrees, int[] targets, int flags, string mention)
    {
        using var stream = new MemoryStream();
        var writer = new ContainerWriter(stream, GbnHeader.Kind);
        writer.Write<long>([targets.Length, flags]);
        writer.WriteLabels(new IntegerLabels(2, 0));
        writer.Write<int>(degrees);
        writer.Write<int>(targets);
        if (flags == 2)
            writer.Write<double>([double.NaN]);
        AssertRefused(() => Load(stream.ToArray()), null, mention);
    }

    [Fact]
    public void A_newer_version_another_kind_and_a_vast_section_are_refused()
    {
        static byte[] Start(ContainerKind kind, long nodes = 0)
        {
            using var stream = new MemoryStream();
            var writer = new ContainerWriter(stream, kind);
            writer.Write<long>([0, 0]);
            writer.Write<long>([0, nodes, 0]);
            writer.Begin<int>(nodes);
            return stream.ToArray();
        }

        AssertRefused(() => Load(Start(GbnHeader.Kind with { Version = 2 })), null, "version 2");
        AssertRefused(() => Load(Start(GbnHeader.Kind with { Tag = "OTHR" })), null, "not a graph");
        var before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused(() => Load(Start(GbnHeader.Kind, 100_000_000)), null, "cut short");
        AssertRefused(() => Graph.Load(new Pipe(Start(GbnHeader.Kind, 100_000_000))), null, "cut short");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public void A_file_of_many_blocks_is_read_from_a_pipe_and_in_stripes()
    {
        using var sandbox = new Sandbox();
        using var graph = GraphGenerator.Gnp(500, 0.6, new() { MaxWeight = 9 });
        graph.Save(sandbox.PathOf("g.gbn"));
        using var piped = Graph.Load(new Pipe(File.ReadAllBytes(sandbox.PathOf("g.gbn")), 1 << 16));
        Assert.True(graph.Weights.SequenceEqual(piped.Weights));
        var path = sandbox.PathOf("g.gbn");
        using var striped = DiskGraph.Load(() => InputFile.Open(path), path, new(), Medium.OnDisk(null, 1 << 20));
        using var ranks = striped.PageRank();
        var expected = piped.PageRank();
        Assert.Equal(graph.EdgeCount, striped.EdgeCount);
        Assert.All(ranks.Top(), node => Assert.Equal(expected[node.Key], node.Value, 1e-9));
    }
}
