namespace GraphBlasNet.Tests;

/// <summary>What holds for a written file on every system.</summary>
public sealed class FileReplacementTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void Only_abandoned_drafts_are_swept()
    {
        string[] kept = [".gbnet-fresh000.abc.tmp", ".gbnet-inuse000.abc.tmp", ".gbnet-mine.tmp"];
        foreach (var name in kept.Append(".gbnet-killed00.abc.tmp"))
            File.SetLastWriteTimeUtc(_sandbox.With(name, "x").PathOf(name), DateTime.UtcNow.AddHours(-1));
        File.SetLastWriteTimeUtc(_sandbox.PathOf(kept[0]), DateTime.UtcNow.AddHours(1));
        using var inUse = File.Open(_sandbox.PathOf(kept[1]), FileMode.Open, FileAccess.Write, FileShare.None);

        Assert.Empty(_sandbox.Run("generate path 2 -o out").Lines);
        Assert.Equal([.. kept, "out"], Names());
    }

    [Theory]
    [InlineData("out.txt"), InlineData("a name, with ü and 名.txt.gz")]
    public void A_file_is_replaced_and_can_be_read_back(string name)
    {
        _sandbox.With(name, new string('x', 1000));
        Assert.Empty(_sandbox.Run($"generate path 3 -o '{name}'").Lines);
        Assert.Equal(["0 0", "1 1", "2 2"], _sandbox.Run($"bfs '{name}' --from 0").Lines);
        Assert.Equal([name], Names());
    }

    [Fact]
    public void A_file_that_a_reader_holds_open_is_replaced()
    {
        var path = _sandbox.With("out", "the old and longer text").PathOf("out");
        using (File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
            Assert.Empty(_sandbox.Run("generate path 2 -o out").Lines);
        Assert.Equal("0\t1\n", File.ReadAllText(path));
        Assert.Equal(["out"], Names());
    }

    [Fact]
    public void The_null_device_is_written_and_not_replaced()
    {
        var device = OperatingSystem.IsWindows() ? "NUL" : "/dev/null";
        using var graph = GraphGenerator.Path(3);
        graph.Save(device, new() { Format = GraphFormat.MatrixMarket });
        using var stream = File.Open(device, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Assert.Equal(-1, stream.ReadByte());
    }

    [Fact]
    public void A_kept_checkpoint_outlasts_the_ranks()
    {
        var checkpoint = new Checkpoint(_sandbox.PathOf("state")) { Every = 2, Keep = true };
        using var graph = DiskGraph.Load(_sandbox.With("ring.txt", LongRuns.Ring).PathOf("ring.txt"), memoryLimit: 1L << 40);
        graph.PageRank(new() { Iterations = 5 }, checkpoint).Dispose();
        using var again = graph.PageRank(new() { Iterations = 5 }, checkpoint with { Keep = false });
        Assert.Equal(4, again.ResumedAfter);
        Assert.Equal(["ring.txt"], Names());
    }

    private IEnumerable<string> Names() =>
        Directory.GetFiles(_sandbox.Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal);
}
