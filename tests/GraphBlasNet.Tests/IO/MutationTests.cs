using System.Buffers.Binary;
using System.Text;
using GraphBlasNet.IO;
using GraphBlasNet.Scale;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

/// <summary>Damaged files give a sound result or a clean error, never another exception.</summary>
public sealed class MutationTests
{
    private static readonly string[] Texts =
    [
        "1 2\n2 3\n10 1\n", "# c\na b 1.5 7\nb c 2 8\n",
        "Roads,,\r\nfrom,to,weight\r\n\"a, \"\"b\"\"\",c,1.5\r\nc,\"d\ne\",2\r\n",
        "sep=;\nvon;nach;Gewicht\né;b;1,5\nb;c;1.200,25\n",
        "a b {'weight': 1.5, 'c': (1, 'x')}\nb c {}\n", "a -> b 1,5\nb → c: 2\n",
        ",Source,Target,Type\n0,a,b,Undirected\n1,b,c,Directed\n",
        "# source,target\n'=a,b\n", "a: b, c\nb:\n",
        "0 1 0 0\n0 0 1 0\n1 0 0 inf\n0 0 1 0\n", "% sym unweighted\n1 -- 2\n", "id\tname\n1\ta b\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n1 1 4\n2 1 -2e3\n",
        "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n",
        "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n3 1\n",
    ];

    private static readonly string[] Splices =
        ["\"", "\n", "\r", ",", ";", "\t", " ", "#", "-", "->", "{", "}", ":", "0", ".", "e", "\0", "é", "\uFEFF",
            "99999999999999999999",
            "-9223372036854775808", "source", "weight", "'"];

    [Fact]
    public void Text_readers_survive() => Seeded.Check(EngineKind.Managed, 3000, random =>
    {
        var bytes = Mutate(random, Encoding.UTF8.GetBytes(Texts[random.Next(Texts.Length)]));
        bytes = random.Next(12) switch
        {
            0 => Mutate(random, Gzip(bytes)),
            1 => Mutate(random, [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Encoding.UTF8.GetString(bytes))]),
            _ => bytes,
        };
        var options = new GraphReadOptions
        {
            Format = random.Next(3) > 0 ? GraphFormat.Auto
                : random.GetItems([GraphFormat.Edges, GraphFormat.Adjacency, GraphFormat.Dense, GraphFormat.MatrixMarket], 1)[0],
            Undirected = random.Next(4) == 0,
            Unweighted = random.Next(4) == 0,
            Text = new() { HasHeader = random.GetItems<bool?>([null, null, null, true, false], 1)[0] },
        };
        Survive(() => AssertSound(Load(bytes, options)));
        Survive(() => MatrixFile.Load(new MemoryStream(bytes), new() { Text = options.Text }).ToDoubles().Dispose());
        Survive(() => Assert.DoesNotContain("", NodeList.Load(new MemoryStream(bytes), new() { Text = options.Text })));
        Survive(() =>
            Assert.DoesNotContain(
                NodePairList.Load(new MemoryStream(bytes), new() { Text = options.Text }), pair => pair.From.Length == 0
            || pair.To.Length == 0));
    });

    [Fact]
    public void Binary_readers_survive_changes_with_the_checksums_mended()
    {
        using var sandbox = new Sandbox();
        var files = (from text in (string[])["a b 1\na b 2\nb é 3\n", "1 2\n2 3\n3 1\n", "5 9000000000 1\n7 5 2\n"]
                     from isUndirected in (bool[])[false, true]
                     select Save(Load(text, new() { Undirected = isUndirected }), GraphFormat.Binary)).ToArray();
        var accepted = 0;
        Seeded.Check(EngineKind.Managed, 1200, random =>
        {
            byte[] bytes = [.. files[random.Next(files.Length)]];
            var (start, length) = random.GetItems([.. Pieces(bytes)], 1)[0];
            bytes[start + random.Next(length)] = random.GetItems<byte>([0, 1, 2, 3, 0x7F, 0x80, 0xFF, (byte)random.Next()], 1)[0];
            BinaryPrimitives.WriteUInt32LittleEndian(
                bytes.AsSpan(start + length), Container.Checksum(start, bytes.AsSpan(start, length)));
            var isSound = Survive(() => AssertSound(Load(bytes, new() { Format = GraphFormat.Binary })));
            accepted += isSound ? 1 : 0;
            Survive(() =>
            {
                // A sound file may hold a negative weight, which PageRank refuses.
                var path = sandbox.With("g", bytes).PathOf("g");
                var options = new GraphReadOptions { Unweighted = isSound };
                using var striped = DiskGraph.Load(() => InputFile.Open(path), path, options, Medium.OnDisk(null, 1 << 20));
                using var ranks = striped.PageRank(new() { Iterations = 1 });
                Assert.Equal(1, ranks.Top().Sum(node => node.Value), 1e-9);
            });
        });
        Assert.InRange(accepted, 50, 1100);
    }

    /// <summary>The header, and each section's header and one block.</summary>
    private static IEnumerable<(int Start, int Length)> Pieces(byte[] file)
    {
        yield return (0, 16);
        for (int at = 20, length; at < file.Length; at += 16 + length + 4)
        {
            length = BitConverter.ToInt32(file, at) * BitConverter.ToInt32(file, at + 8);
            yield return (at, 12);
            yield return (at + 16, length);
        }
    }

    internal static byte[] Mutate(Random random, byte[] bytes)
    {
        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            var at = random.Next(bytes.Length + 1);
            var end = Math.Min(bytes.Length, at + random.Next(4));
            bytes = random.Next(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], (byte)random.Next(), .. bytes[end..]],
                2 => [.. bytes[..at], .. bytes[random.Next(bytes.Length + 1)..]],
                _ => [.. bytes[..at], .. Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]), .. bytes[end..]],
            };
        }

        return bytes;
    }

    private static bool Survive(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (Exception failure) when (failure is InputException { FileName: not null } or LimitExceededException)
        {
            Assert.DoesNotContain(failure.Message, char.IsControl);
            return false;
        }
    }

    /// <summary>What the kernels take on trust.</summary>
    private static void AssertSound(Graph<string> graph)
    {
        using var owned = graph;
        var edges = graph.Weights.ToArray();
        Assert.True(edges.Zip(edges.Skip(1)).All(
            pair => (pair.First.Row, pair.First.Column).CompareTo((pair.Second.Row, pair.Second.Column)) < 0));
        Assert.True(edges.All(edge => edge.Column >= 0 && edge.Column < graph.NodeCount && !double.IsNaN(edge.Value)));
        Assert.True(graph.IsDirected || edges.All(edge => graph.Weights[edge.Column, edge.Row] == edge.Value));
        Assert.True(graph.Nodes.Index().All(pair => graph.Nodes.IndexOf(pair.Item) == pair.Index));
    }
}
