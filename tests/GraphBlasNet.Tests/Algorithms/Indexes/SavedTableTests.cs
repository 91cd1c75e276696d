using GraphBlasNet.IO;

namespace GraphBlasNet.Tests;

public class SavedTableTests
{
    // Version 1 files, in base 64, of the edges a b 1.5, b a 2, b é -1 and d a 0. They must stay readable: never regenerate them.
    private const string IndexOfBits = """
        iUdCTg0KGgpSSURYAQAAADKbA54DAAAAAAAAAAgAAAC/dxe+AgAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAN3MiZgQAAAAAAAAABAAAAPDC4+8BAAAAAQAA
        AAEAAAACAAAA85MCKQUAAAAAAAAAAQAAAPmS7VFhYmTDqdjrT/MCAAAAAAAAAAgAAABQqwIeAwAAAAAAAAABAAAAAAAAADeVXXwEAAAAAAAAAAQAAAA9
        nB8fAQAAAAEAAAACAAAAAAAAAICPSd4EAAAAAAAAAAQAAACydsTbAAAAAAgAAAAQAAAAGAAAAM3FUWsBAAAAAAAAAAgAAAA8dP80AAAAAAAAAAD2Jlrq
        GAAAAAAAAAAIAAAAFF+9jgAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAADAAAAAAAA
        AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAwAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA
        AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAMAgbo4=
        """;

    private const string IndexOfRuns = """
        iUdCTg0KGgpSSURYAQAAADKbA54DAAAAAAAAAAgAAAC/dxe+AgAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAN3MiZgQAAAAAAAAABAAAAPDC4+8BAAAAAQAA
        AAEAAAACAAAA85MCKQUAAAAAAAAAAQAAAPmS7VFhYmTDqdjrT/MCAAAAAAAAAAgAAABQqwIeBAAAAAAAAAAAAAAAAAAAAAgkneAEAAAAAAAAAAQAAAA9
        nB8fAAAAAAEAAAACAAAAAwAAAEcLZ04FAAAAAAAAAAQAAACCorXqAAAAAAIAAAAEAAAABgAAAAYAAAAh3jK4AQAAAAAAAAAIAAAAyKrw6Q8AAAAAAAAA
        w4s8lAYAAAAAAAAACAAAADu9LtwCAAAAAAAAAAQAAAADAAAAAgAAAAAAAAAEAAAAAwAAAAIAAAAAAAAABAAAAAMAAADmv60N
        """;

    private const string Distances = """
        iUdCTg0KGgpESVNUAQAAABeTd8oDAAAAAAAAAAgAAAC/dxe+AgAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAN3MiZgQAAAAAAAAABAAAAPDC4+8BAAAAAQAA
        AAEAAAACAAAA85MCKQUAAAAAAAAAAQAAAPmS7VFhYmTDqdjrT/MCAAAAAAAAAAgAAABQqwIeAAAAAAAAAAAAAAAAAADwf7TOiE0FAAAAAAAAAAQAAAAN
        SG4uAAAAAAEAAAADAAAABAAAAAQAAABD/EaPBAAAAAAAAAAEAAAAX2M4uQEAAAAAAAAAAwAAAAAAAADbHel1BAAAAAAAAAAIAAAAOC5GHQAAAAAAAPg/
        AAAAAAAAAEAAAAAAAADwvwAAAAAAAAAA5PRC3BAAAAAAAAAACAAAABeXxykAAAAAAAAAAAAAAAAAAPg/AAAAAAAA8H8AAAAAAADgPwAAAAAAAABAAAAA
        AAAAAAAAAAAAAADwfwAAAAAAAPC/AAAAAAAAAAAAAAAAAAD4PwAAAAAAAAAAAAAAAAAA4D8AAAAAAADwfwAAAAAAAPB/AAAAAAAA8H8AAAAAAAAAAD5H
        Etc=
        """;

    // The same edges in version 2, which holds the edges between components.
    private const string IndexOfEdges = """
        iUdCTg0KGgpSSURYAgAAAAsSIfwDAAAAAAAAAAgAAAC/dxe+AgAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAN3MiZgQAAAAAAAAABAAAAPDC4+8BAAAAAQAA
        AAEAAAACAAAA85MCKQUAAAAAAAAAAQAAAPmS7VFhYmTDqdjrT/MCAAAAAAAAAAgAAABQqwIeAwAAAAAAAAABAAAAAAAAADeVXXwEAAAAAAAAAAQAAAA9
        nB8fAQAAAAEAAAACAAAAAAAAAICPSd4EAAAAAAAAAAQAAACydsTbAAAAAAAAAAACAAAAAwAAAKS6P44DAAAAAAAAAAQAAABJjnrbAAAAAAEAAAABAAAA
        tvS4HQEAAAAAAAAACAAAAKuRe0oAAAAAAADwP2Y2W2I=
        """;

    // Version 1 of a distance index, of a one-way ring from a to p.
    private const string Ring = """
        iUdCTg0KGgpESURYAQAAAKXqEKkDAAAAAAAAAAgAAAC/dxe+AgAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAY/cAthAAAAAAAAAABAAAACNKDTMBAAAAAQAA
        AAEAAAABAAAAAQAAAAEAAAABAAAAAQAAAAEAAAABAAAAAQAAAAEAAAABAAAAAQAAAAEAAAABAAAArFxVJxAAAAAAAAAAAQAAAKmHxgFhYmNkZWZnaGlq
        a2xtbm9wIOmYsxEAAAAAAAAABAAAALkcOwAAAAAAAQAAAAIAAAADAAAABAAAAAUAAAAGAAAABwAAAAgAAAAJAAAACgAAAAsAAAAMAAAADQAAAA4AAAAP
        AAAAEAAAAMziWLkQAAAAAAAAAAQAAAD6E/4dAQAAAAIAAAADAAAABAAAAAUAAAAGAAAABwAAAAgAAAAJAAAACgAAAAsAAAAMAAAADQAAAA4AAAAPAAAA
        AAAAAE9Auv4QAAAAAAAAAAgAAACjS0guAAAAAAAA+D8AAAAAAAAAQAAAAAAAAAAAAAAAAAAA8D8AAAAAAAAIQAAAAAAAAPA/AAAAAAAAAEAAAAAAAADw
        PwAAAAAAAPA/AAAAAAAA8D8AAAAAAADwPwAAAAAAAABAAAAAAAAA8D8AAAAAAADwPwAAAAAAAPA/AAAAAAAAEEC672eWAgAAAAAAAAAIAAAA9VMekwIA
        AAAAAAAAAgAAAAAAAACYIvPcEAAAAAAAAAAEAAAAz6WjsQgAAAACAAAADQAAAAQAAAAKAAAADwAAAAYAAAAMAAAAAQAAAAcAAAADAAAABQAAAA4AAAAL
        AAAAAAAAAAkAAADgFL+0EQAAAAAAAAAEAAAAaVD6+wAAAAAAAAAAAQAAAAIAAAADAAAABAAAAAUAAAAGAAAABwAAAAgAAAAJAAAACgAAAAsAAAAMAAAA
        DQAAAA4AAAAPAAAAlhd+Qg8AAAAAAAAABAAAAPzQESQAAAAAAQAAAAAAAAACAAAAAQAAAAAAAAACAAAAAQAAAAAAAAADAAAABgAAAAUAAAAHAAAACAAA
        AAQAAADNLApdDwAAAAAAAAAIAAAAO0bvWQAAAAAAACBAAAAAAAAAI0AAAAAAAAAcQAAAAAAAABBAAAAAAAAAHkAAAAAAAAAIQAAAAAAAAPA/AAAAAAAA
        AEAAAAAAAADwPwAAAAAAAPA/AAAAAAAA8D8AAAAAAADwPwAAAAAAAABAAAAAAAAA+D8AAAAAAADwP5dMbEERAAAAAAAAAAQAAABPSm3WAAAAAAAAAAAB
        AAAAAgAAAAMAAAAEAAAABQAAAAYAAAAHAAAACAAAAAkAAAAKAAAACwAAAAwAAAANAAAADgAAAA8AAACwpx7PDwAAAAAAAAAEAAAAqmM5zgAAAAAAAAAA
        AQAAAAAAAAACAAAAAwAAAAQAAAAFAAAABgAAAAEAAAADAAAAAgAAAAQAAAAFAAAAAAAAAHdRN98PAAAAAAAAAAgAAABX8LwyAAAAAAAAL0AAAAAAAAAY
        QAAAAAAAAPA/AAAAAAAAAEAAAAAAAAAAQAAAAAAAABBAAAAAAAAACEAAAAAAAAAWQAAAAAAAAABAAAAAAAAAAAAAAAAAAAAIQAAAAAAAAPA/AAAAAAAA
        8D8AAAAAAAAQQAAAAAAAAPA/JASekREAAAAAAAAABAAAALz22vYAAAAAAwAAAAUAAAAHAAAACQAAAAsAAAANAAAADgAAAA4AAAAOAAAADgAAAA4AAAAO
        AAAADgAAAA4AAAAOAAAADgAAAJya9DcOAAAAAAAAAAQAAADA+7M2AQAAAAIAAAAEAAAAAAAAAAMAAAABAAAABQAAAAAAAAAGAAAAAgAAAAcAAAABAAAA
        CAAAAAAAAADcKAmcDgAAAAAAAAAIAAAAxUnqNAAAAAAAAABAAAAAAAAAEEAAAAAAAAAuQAAAAAAAAAhAAAAAAAAAJEAAAAAAAAAUQAAAAAAAAChAAAAA
        AAAAGEAAAAAAAAAmQAAAAAAAABxAAAAAAAAAKkAAAAAAAAAgQAAAAAAAACxAAAAAAAAAIkACNbL+AwAAAAAAAAAEAAAA3CraDAAAAAABAAAAAwAAAKJz
        f3UDAAAAAAAAAAQAAABa6834AAAAAAAAAAABAAAAguwzdwMAAAAAAAAACAAAADSNf2wAAAAAAAAAAAAAAAAAACBAAAAAAAAAAAANsuDYAwAAAAAAAAAE
        AAAASgvydwAAAAAAAAAAAQAAAJIMDPgDAAAAAAAAAAQAAAA6ok2wAAAAAAEAAAADAAAARPvoyQMAAAAAAAAABAAAALxjWkQAAAAAAAAAAAEAAABkZKTL
        AwAAAAAAAAAIAAAA0gXo0AAAAAAAAAAAAAAAAAAAL0AAAAAAAAAAACHupUUDAAAAAAAAAAQAAAB2qJ0OAAAAAAAAAAABAAAAOUrn/w==
        """;

    [Fact]
    public void A_version_1_distance_index_still_opens()
    {
        var index = DistanceIndex.Load(new MemoryStream(Convert.FromBase64String(Ring)));
        Assert.Equal(DistanceIndexMethod.Contraction, index.Method);
        Assert.Equal([("p", 0), ("a", 4), ("b", 5.5), ("c", 7.5), ("d", 7.5)], index.FindPath("p", "d"));
        Assert.Equal(22, index["b", "a"]);
    }

    [Theory, InlineData(IndexOfBits), InlineData(IndexOfRuns), InlineData(IndexOfEdges)]
    public void A_stored_index_still_opens(string file)
    {
        var index = ReachabilityIndex.Load(new MemoryStream(Convert.FromBase64String(file)));
        Assert.Equal("aa ab aé ba bb bé da db dé", string.Join(' ', index.EnumeratePairs().Select(pair => pair.From + pair.To)));
        Assert.Equal(["a", "a", "d", "é"], index.StrongComponents().Membership.Values);
    }

    [Fact]
    public void A_version_1_distance_table_still_opens()
    {
        var table = DistanceTable.Load(new MemoryStream(Convert.FromBase64String(Distances)));
        Assert.Equal([("d", 0), ("a", 0), ("b", 1.5), ("é", 0.5)], table.FindPath("d", "é"));
        Assert.Equal((2, double.PositiveInfinity, false), (table["b", "a"], table["a", "d"], table.IsLongest));
    }

    [Fact]
    public void What_is_saved_reopens_the_same() => Seeded.Check(
        EngineKind.Managed, SmallGraph.Any(maxNodes: 70, -9, 0), 15, small =>
    {
        using var graph = small.Build();
        using var box = new Sandbox();
        var path = box.PathOf(small.IsDirected ? "saved" : "saved.gz");
        foreach (var index in Enum.GetValues<ClosureMethod>().Select(method => graph.Reachability(new() { Method = method })))
        {
            index.Save(path);
            Assert.True(index.EnumeratePairs().Select(Text)
                .SequenceEqual(ReachabilityIndex.Load(path).EnumeratePairs().Select(Text)));
        }

        var table = graph.AllDistances(new() { Longest = small.IsWeighted, MaxDistance = small.IsWeighted ? -1 : 2 });
        table.Save(path);
        Assert.True(table.EnumeratePairs().Select(Text).SequenceEqual(DistanceTable.Load(path).EnumeratePairs().Select(Text)));
        Assert.Contains("not a reachability index", Assert.Throws<InputException>(() => ReachabilityIndex.Load(path)).Message);
    });

    [Theory, InlineData(IndexOfBits), InlineData(IndexOfRuns), InlineData(IndexOfEdges), InlineData(Distances), InlineData(Ring)]
    public void Damage_is_refused_and_wrong_contents_with_right_checksums_never_crash(string file)
    {
        var original = Convert.FromBase64String(file);
        var random = new Random(1);
        var refused = 0;
        var pieces = Pieces(original);
        for (var round = 0; round < 300; round++)
        {
            var bytes = original.ToArray();
            var (start, length) = pieces[random.Next(pieces.Count)];
            bytes[start + random.Next(length)] ^= (byte)(1 << random.Next(8));
            Assert.Throws<InputException>(() => Use(file, bytes));
            Assert.Throws<InputException>(() => Use(file, original[..random.Next(original.Length)]));
            BitConverter.TryWriteBytes(bytes.AsSpan(start + length), Container.Checksum(start, bytes.AsSpan(start, length)));
            var failure = Record.Exception(() => Use(file, bytes));
            Assert.True(failure is null or InputException, $"Round {round}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 299);
    }

    private static string Text<T>(T row) => $"{row}";

    /// <summary>Each stretch of a small file that has a checksum of its own.</summary>
    private static List<(int Start, int Length)> Pieces(byte[] file)
    {
        List<(int, int)> pieces = [(0, 16)];
        for (var start = 20; start < file.Length;)
        {
            var length = BitConverter.ToInt32(file, start) * BitConverter.ToInt32(file, start + 8);
            pieces.AddRange([(start, 12), (start + 16, length)]);
            start += 20 + length;
        }

        return pieces;
    }

    private static void Use(string kind, byte[] bytes)
    {
        if (kind == Distances)
        {
            var table = DistanceTable.Load(new MemoryStream(bytes));
            _ = table.EnumeratePairs().Select(pair => table.FindPath(pair.From, pair.To)).ToList();
            return;
        }

        if (kind == Ring)
        {
            var routes = DistanceIndex.Load(new MemoryStream(bytes));
            _ = (from a in routes.Nodes from b in routes.Nodes select (routes[a, b], routes.FindPath(a, b))).ToList();
            return;
        }

        var index = ReachabilityIndex.Load(new MemoryStream(bytes));
        Assert.Equal(index.CountPairs(), index.EnumeratePairs().Count(pair => index.Reaches(pair.From, pair.To)));
        Assert.InRange(index.StrongComponents().Count, 1, 4);
    }
}
