using GraphBlasNet.IO;
using GraphBlasNet.Scale;

namespace GraphBlasNet.Tests;

/// <summary>The searches, components and HITS of a graph on disk: what they cost, and how they resume.</summary>
public sealed class StripedJobTests : IDisposable
{
    private readonly Sandbox _sandbox = new();
    private long _bytesRead;

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void A_search_along_a_chain_reads_little_for_each_node()
    {
        const int Length = 100_000;
        using var graph = Load(Chain(Length, shuffled: true), 1 << 20);
        _bytesRead = 0;

        using var hops = graph.HopsFromNearest(["0"]);

        // A scan for each level would read the 400 KB of links for every node.
        Assert.InRange(_bytesRead / Length, 0, 40_000);
        Assert.Equal(Enumerable.Range(0, Length), hops.Select(row => row.Value).Order());
    }

    [Theory]
    [InlineData(1 << 20, 1, 1)]
    [InlineData(1 << 16, 2, 8)]
    public void Components_take_a_pass_for_each_window_whatever_the_diameter(int arena, int fewest, int most)
    {
        using var graph = Load(Chain(30_000, shuffled: true), arena);
        using var components = graph.WeakComponents();
        Assert.InRange(components.Iterations, fewest, most);
        Assert.Equal(Enumerable.Repeat("0", 30_000), components.Select(row => row.Value));
    }

    [Fact]
    public void Links_to_near_nodes_take_under_two_bytes_each()
    {
        var random = new Random(1);
        var edges = from node in Enumerable.Range(0, 20_000)
                    from step in Enumerable.Range(1, 10)
                    select $"{node} {(step == 1 ? random.Next(20_000) : node + step)}\n";
        using var graph = Load(string.Concat(edges), 1 << 24);
        var file = graph.Share.File;
        Assert.InRange((double)(file.Blocks.Length + file.Index.Length) / graph.EdgeCount, 1, 2);
    }

    [Fact]
    public unsafe void A_block_gives_back_any_links_that_it_takes() => Seeded.Check(EngineKind.Managed, 300, random =>
    {
        var width = (1 << random.Next(1, 28)) - 1;
        var source = random.Next(1 << 30);
        var longestGap = Math.Min(LinkBlock.LongestGap(width), 500);
        (int Source, int Target)[] links =
        [
            .. Enumerable.Range(0, random.Next(1, LinkBlock.MostLinks + 1)).Select(_ =>
                (source += random.Next(2) * longestGap, random.GetItems([0, width - 1, random.Next(width)], 1)[0])),
        ];
        var packed = stackalloc byte[LinkBlock.MostBytes];
        var room = stackalloc int[2 * LinkBlock.MostLinks];
        Assert.Equal(LinkBlock.Pack(links, packed), LinkBlock.SizeOf(packed));

        var block = default(LinkBlock);
        block.Unpack(packed, room);
        var unpacked = new List<(int, int)>();
        for (var i = 0; i < block.Count; i++)
            unpacked.Add((block.Source += block.Gaps[i], block.Target += block.Steps[i]));
        Assert.Equal(links, unpacked);
    });

    [Fact]
    public void Equal_groups_share_the_scores_and_a_weaker_one_gets_none()
    {
        using var graph = Load("a x\nb x\nb y\nc z\nd z\nd w\ne v\nf v\n", 1 << 16);
        using var scores = graph.Hits();
        var rows = scores.ToDictionary();
        Assert.Equal((Math.Sqrt(5) - 1) / 4, rows["x"].Authority, 1e-12);
        Assert.Equal((Math.Sqrt(5) - 1) / 4, rows["z"].Authority, 1e-12);
        Assert.Equal((0, 0), (rows["e"].Hub, rows["v"].Authority));
    }

    [Fact]
    public void A_distance_that_overflows_is_refused()
    {
        using var graph = Load("a b 1e308\nb c 1e308\n", 1 << 16);
        Assert.Throws<OverflowException>(() => graph.DistancesFromNearest(["a"]));
    }

    [Fact]
    public void Searches_resume_with_other_memory()
    {
        var text = string.Concat(Enumerable.Range(0, 4000).Select(node => $"{node} {node + 1} 2\n{node} {node + 3} 7\n"));
        AssertResumes(
            text, (graph, progress, checkpoint) => graph.HopsFromNearest(["0"], new() { Progress = progress }, checkpoint));
        AssertResumes(text, (graph, progress, checkpoint) =>
            graph.DistancesFromNearest(["0"], new() { Progress = progress }, checkpoint));
    }

    [Fact]
    public void Components_resume_with_other_memory() => AssertResumes(
        Chain(4001, shuffled: true) + "5000 5001\n",
        (graph, progress, checkpoint) => graph.WeakComponents(new() { Progress = progress }, checkpoint));

    [Fact]
    public void Hits_resumes_with_other_memory() => AssertResumes(
        DiskGraphTests.Web(1500),
        (graph, progress, checkpoint) => graph.Hits(new() { Progress = progress }, checkpoint),
        (left, right) => Math.Abs(left.Hub - right.Hub) + Math.Abs(left.Authority - right.Authority) < 1e-10);

    [Fact]
    public void A_checkpoint_serves_only_its_own_job()
    {
        using var graph = Load(Chain(500, shuffled: false), 1 << 16);
        var checkpoint = new Checkpoint(_sandbox.PathOf("state")) { Every = 1, Keep = true };
        graph.HopsFromNearest(["0"], null, checkpoint).Dispose();
        Action[] others =
        [
            () => graph.HopsFromNearest(["1"], null, checkpoint),
            () => graph.HopsFromNearest(["0"], new() { MaxDepth = 3 }, checkpoint),
            () => graph.DistancesFromNearest(["0"], null, checkpoint),
            () => graph.CountWeakComponents(null, checkpoint),
            () => graph.Hits(null, checkpoint),
            () => graph.PageRank(null, checkpoint),
        ];
        Assert.All(
            others, job => Assert.Contains("another job", Assert.Throws<InputException>(job).Message, StringComparison.Ordinal));
    }

    /// <summary>A path from node 0 through all the others.</summary>
    private static string Chain(int length, bool shuffled)
    {
        int[] order = [.. Enumerable.Range(0, length)];
        if (shuffled)
            new Random(1).Shuffle(order.AsSpan(1));
        return string.Concat(order.Zip(order.Skip(1), (from, to) => $"{from} {to}\n"));
    }

    private void AssertResumes<T>(
        string text, Func<StripedGraph, IProgress<ProgressReport>, Checkpoint, StreamedValues<T>> job,
        Func<T, T, bool> agree = null)
    {
        using var first = Load(text, 1 << 13);
        using var second = Load(text, 1 << 14);
        var checkpoint = new Checkpoint(_sandbox.PathOf("state")) { Every = 1 };
        using var expected = job(first, null, null);

        Assert.Throws<OperationCanceledException>(() => job(first, new StopAt(3), checkpoint));
        using var resumed = job(second, null, checkpoint);

        Assert.InRange(resumed.ResumedAfter, 2, 3);
        Assert.Equal(expected.Count, resumed.Count);
        var values = expected.ToDictionary();
        agree ??= EqualityComparer<T>.Default.Equals;
        Assert.All(resumed, row => Assert.True(agree(values[row.Key], row.Value)));
        Assert.False(File.Exists(checkpoint.Path));
    }

    private DiskGraph Load(string text, int arena)
    {
        var path = _sandbox.With("g.txt", text).PathOf("g.txt");
        return DiskGraph.Load(() => InputFile.Open(path), path, new(), new(() => new CountedFile(this), arena));
    }

    private sealed class StopAt(int step) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value)
        {
            if (value.Done >= step)
                throw new OperationCanceledException();
        }
    }

    private sealed class CountedFile(StripedJobTests owner) : Store
    {
        private readonly ScratchFile _file = new(owner._sandbox.Folder);

        public override void ReadBytes(long offset, Span<byte> bytes)
        {
            Interlocked.Add(ref owner._bytesRead, bytes.Length);
            _file.ReadBytes(offset, bytes);
        }

        public override void WriteBytes(long offset, ReadOnlySpan<byte> bytes) => _file.WriteBytes(offset, bytes);

        public override void Dispose()
        {
            _file.Dispose();
            base.Dispose();
        }
    }
}
