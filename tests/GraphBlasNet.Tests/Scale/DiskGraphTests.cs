using GraphBlasNet.IO;
using GraphBlasNet.Scale;

namespace GraphBlasNet.Tests;

/// <summary>
/// Arenas of a few kilobytes make small graphs take every path that large ones do: chunks of labels, merge passes, many stripes.
/// </summary>
public class DiskGraphTests
{
    private const int TinyArena = 8192;

    [Theory]
    [InlineData(TinyArena, 2500, 60)]
    [InlineData(1 << 16, 60, 250)]
    public void Answers_and_refusals_equal_those_in_memory(int arena, int mostNodes, int cases)
    {
        using var sandbox = new Sandbox();
        var ranked = 0;
        var mostStripes = 0;
        Seeded.Check(EngineKind.Managed, cases, random =>
        {
            var sample = RankingCase.Create(random, mostNodes);
            ranked += sample.Check(sandbox.With("g.txt", sample.Text).PathOf("g.txt"), () =>
            {
                var graph = Load(sandbox, arena, sample.Reading);
                mostStripes = Math.Max(mostStripes, graph.Share.File.Stripes.Length);
                return graph;
            }) ? 1 : 0;
        });
        Assert.InRange(ranked, cases / 2, cases - 1);
        Assert.True(arena > TinyArena || mostStripes >= 3);
    }

    [Theory]
    [InlineData("", DeadEndRule.Teleport)]
    [InlineData(" 2", DeadEndRule.Delete)]
    public void Long_runs_of_sources_without_links_are_skipped(string weight, DeadEndRule rule)
    {
        // Stripes this wide leave a link's code too few bits for the gap between the two ends of the graph.
        const int Last = 299_999;
        var text = $"0 {Last}{weight}\n{Last} 0{weight}\n{Last} 1{weight}\n{Last} 150000{weight}\n";
        var sample = new RankingCase(
            text, new() { Nodes = [.. Enumerable.Range(0, Last).Select(node => $"{node}")] },
            new() { Iterations = 3, DeadEnds = rule });
        using var sandbox = new Sandbox().With("g.txt", text);
        Assert.True(sample.Check(sandbox.PathOf("g.txt"), () => Load(sandbox, 1 << 24, sample.Reading)));
    }

    [Fact]
    public void Every_form_of_file_is_read()
    {
        using var sandbox = new Sandbox();
        var ranked = new HashSet<string>();
        foreach (var (name, sample) in RankingCase.InEveryForm(sandbox.Folder, writes: true))
        {
            if (sample.Check(sandbox.PathOf(name), () => Load(sandbox, TinyArena, sample.Reading, name)))
                ranked.Add(name);
        }

        Assert.Equal(Directory.GetFiles(sandbox.Folder).Select(Path.GetFileName).Order(), ranked.Order());
    }

    [Fact]
    public void A_damaged_binary_file_is_refused()
    {
        using var sandbox = new Sandbox().With("g.txt", "a b 2\nb c 1\nc a 1\n");
        Assert.Empty(sandbox.Run("save g.txt -o g.gbn").Lines);
        var good = File.ReadAllBytes(sandbox.PathOf("g.gbn"));
        foreach (var damaged in Enumerable.Range(0, good.Length)
            .SelectMany(at => (byte[][])[good[..at], [.. good[..at], (byte)~good[at], .. good[(at + 1)..]]]))
            Assert.Throws<InputException>(() => Load(sandbox.With("g.gbn", damaged), name: "g.gbn"));
    }

    [Fact]
    public void Ranks_outlive_the_graph_and_can_be_read_again()
    {
        using var sandbox = new Sandbox().With("g.txt", "a b\nb c\nc a\nc b\n");
        var graph = Load(sandbox);
        using var ranks = graph.PageRank();
        Assert.True(graph.Contains("c") && !graph.Contains("cc"));
        Assert.Throws<NodeNotFoundException>(() =>
            graph.PageRank(new PageRankOptions<string> { Seeds = new Dictionary<string, double> { ["x"] = 1 } }));
        graph.Dispose();
        Assert.Throws<ObjectDisposedException>(() => graph.PageRank());
        Assert.Equal(["b", "c", "a"], ranks.Top().Select(row => row.Key));
        Assert.Equal(["b"], ranks.Top(1).Select(row => row.Key));
    }

    [Fact]
    public void A_resumed_run_gives_the_same_answer_even_with_other_memory()
    {
        using var sandbox = new Sandbox().With("g.txt", Web(1500));
        var checkpoint = new Checkpoint(sandbox.PathOf("state")) { Every = 3 };
        using DiskGraph first = Load(sandbox);
        using DiskGraph second = Load(sandbox, 2 * TinyArena);
        using var expected = first.PageRank();

        Assert.Throws<ConvergenceException>(() => first.PageRank(new() { MaxIterations = 7 }, checkpoint));
        using var resumed = first.PageRank(checkpoint: checkpoint);
        Assert.Equal((6, expected.Iterations), (resumed.ResumedAfter, resumed.Iterations));
        Assert.Equal(expected.Top(), resumed.Top());
        Assert.Empty(Directory.GetFiles(sandbox.Folder, "state*"));

        Assert.Throws<ConvergenceException>(() => first.PageRank(new() { MaxIterations = 7 }, checkpoint));
        using var moved = second.PageRank(checkpoint: checkpoint);
        Assert.Equal(6, moved.ResumedAfter);
        Assert.All(expected.Top().Zip(moved.Top()), pair => Assert.Equal(pair.First.Value, pair.Second.Value, 1e-15));
    }

    [Fact]
    public void A_version_1_checkpoint_still_resumes()
    {
        // Written by the first release, after four steps on this graph.
        const string Version1 =
            "R0JORVRQUjHBiUdsqzs/FwQAAAAAAAAABAAAAAAAAAAgyeU/pC6wPyh+jLmLxco/x0s3iXGy0T8RNjy9AojTPyh+jLmLxco/o5I/Fw==";
        using var sandbox = new Sandbox().With("g.txt", "a b\nb c\nc a\nc d\n").With("state", Convert.FromBase64String(Version1));
        using var graph = Load(sandbox);
        using var expected = graph.PageRank();

        using var resumed = graph.PageRank(checkpoint: new(sandbox.PathOf("state")));

        Assert.Equal(4, resumed.ResumedAfter);
        Assert.Equal(expected.Iterations, resumed.Iterations);
        Assert.All(expected.Top().Zip(resumed.Top()), pair => Assert.Equal(pair.First.Value, pair.Second.Value, 1e-15));
    }

    [Fact]
    public void A_checkpoint_that_does_not_fit_the_job_is_refused_and_kept()
    {
        using var sandbox = new Sandbox().With("g.txt", Web(50));
        var checkpoint = new Checkpoint(sandbox.PathOf("state")) { Every = 2 };
        using var graph = Load(sandbox);
        Assert.Throws<ConvergenceException>(() => graph.PageRank(new() { MaxIterations = 4 }, checkpoint));
        var saved = File.ReadAllBytes(checkpoint.Path);
        using var changed = Load(sandbox.With("g.txt", Web(50) + "49 48\n"));

        Refused(changed, new(), saved, "another graph");
        Refused(graph, new() { Damping = 0.8 }, saved, "another graph");
        Refused(graph, new() { DeadEnds = DeadEndRule.Leak }, saved, "another graph");
        Refused(
            graph, new PageRankOptions<string> { Seeds = new Dictionary<string, double> { ["1"] = 1 } }, saved, "another graph");
        Refused(graph, new() { Iterations = 3 }, saved, "4 steps");
        Refused(graph, new(), saved[..^9], "damaged");
        Refused(graph, new(), [.. saved[..100], (byte)~saved[100], .. saved[101..]], "damaged");
        Refused(graph, new(), "my notes"u8.ToArray(), "not a checkpoint");

        void Refused(DiskGraph target, PageRankOptions options, byte[] content, string cause)
        {
            File.WriteAllBytes(checkpoint.Path, content);
            Assert.Contains(
                cause, Assert.Throws<InputException>(() => target.PageRank(options, checkpoint)).Message,
                StringComparison.Ordinal);
            Assert.Equal(content, File.ReadAllBytes(checkpoint.Path));
        }
    }

    [Fact]
    public void Every_scratch_file_is_closed_wherever_a_write_fails()
    {
        using var sandbox = new Sandbox().With("g.txt", Web(700).Replace("1", "x", StringComparison.Ordinal));
        var failures = 0;
        for (var allowed = 0; ; allowed += 1 + allowed / 8, failures++)
        {
            var disk = new FillingDisk(sandbox.Folder, allowed);
            var failure = Xunit.Record.Exception(() =>
            {
                using var graph = DiskGraph.Load(
                    () => InputFile.Open(sandbox.PathOf("g.txt")), null, new(), new(disk.NewStore, TinyArena));
                graph.PageRank(new() { Iterations = 2 }).Dispose();
                graph.HopsFromNearest(["0"]).Dispose();
                graph.WeakComponents().Dispose();
                graph.Hits(new() { Tolerance = 1 }).Dispose();
            });
            Assert.Empty(disk.Open);
            if (failure is null)
                break;
            Assert.IsType<LimitExceededException>(failure);
        }

        Assert.True(failures > 20);
    }

    [Fact]
    public void Cancellation_stops_the_iteration()
    {
        using var sandbox = new Sandbox().With("g.txt", Web(50));
        using var graph = Load(sandbox);
        Assert.ThrowsAny<OperationCanceledException>(() => graph.PageRank(new() { CancellationToken = new(canceled: true) }));
    }

    /// <summary>Node i links to three others, and every seventh is a dead end.</summary>
    internal static string Web(int nodes) => string.Concat(
        from node in Enumerable.Range(0, nodes)
        where node % 7 != 3
        from target in (long[])[node + 1, node / 2, (long)node * node]
        select $"{node} {target % nodes}\n");

    private static DiskGraph Load(
        Sandbox sandbox, int arena = TinyArena, GraphReadOptions? options = null, string name = "g.txt") =>
        DiskGraph.Load(() =>
            InputFile.Open(sandbox.PathOf(name)), sandbox.PathOf(name), options ?? new(),
            Medium.OnDisk(sandbox.Folder, arena));

    /// <summary>Scratch files that refuse every write after so many.</summary>
    private sealed class FillingDisk(string folder, int writesLeft)
    {
        public HashSet<Store> Open { get; } = [];

        public Store NewStore()
        {
            var store = new FillingStore(this, new ScratchFile(folder));
            Open.Add(store);
            return store;
        }

        private void Spend()
        {
            if (Interlocked.Decrement(ref writesLeft) < 0)
                throw new LimitExceededException("The disk is full.");
        }

        private sealed class FillingStore(FillingDisk disk, Store file) : Store
        {
            public override void ReadBytes(long offset, Span<byte> bytes) => file.ReadBytes(offset, bytes);

            public override void WriteBytes(long offset, ReadOnlySpan<byte> bytes)
            {
                disk.Spend();
                file.WriteBytes(offset, bytes);
            }

            public override void Dispose()
            {
                disk.Open.Remove(this);
                file.Dispose();
                base.Dispose();
            }
        }
    }
}
