using System.Diagnostics;

namespace GraphBlasNet.Tests;

/// <summary>The command as a process of its own, with no shell, so that these run on Windows too.</summary>
public sealed class PortableProcessTests : IDisposable
{
    private static readonly string[] Command = OperatingSystem.IsWindows()
        ? [Path.ChangeExtension(ChildProcess.Gbnet, "exe")]
        : ["dotnet", ChildProcess.Gbnet];

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void A_reader_that_leaves_ends_the_job_quietly()
    {
        using var process = Start("generate", "path", "300000", "--timings");
        Assert.Equal("0\t1", process.StandardOutput.ReadLine());
        process.StandardOutput.Close();

        // The timings would follow if the job ran on to its end.
        Assert.Empty(process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    [Fact]
    public void A_cap_on_memory_is_refused_or_kept_to()
    {
        Assert.Empty(_sandbox.Run("generate kronecker 12 -o g.txt").Lines);
        Run("pagerank", "g.txt", "--memory", "20MB").AssertFails(3, "too small");
        var onDisk = Run("pagerank", "g.txt", "--memory", "200MB", "--scratch", ".", "--iterations", "9");
        LongRuns.AssertSameRanks(_sandbox.Run("pagerank g.txt --iterations 9").Lines, onDisk.Lines);
        Assert.Single(Directory.GetFiles(_sandbox.Folder));
    }

    [Theory]
    [InlineData("pagerank g.txt"), InlineData("triangles g.txt"), InlineData("closure dag.txt --top 3")]
    [InlineData("distances g.txt --from 1 -o out.gz"), InlineData("hitting-times g.txt --top 3")]
    public void A_small_heap_gives_the_answer_or_exit_3(string job)
    {
        Assert.Empty(_sandbox.Run("generate kronecker 15 --max-weight 9 -o g.txt").Lines);
        Assert.Empty(_sandbox.Run("generate dag 30000 200000 -o dag.txt").Lines);
        foreach (var megabytes in (int[])[8, 16, 32])
        {
            var outcome = ChildProcess.Run(
                _sandbox.Folder, [.. Command, .. job.Split(' ')], ("DOTNET_GCHeapHardLimit", $"{megabytes << 20:x}"));
            if (outcome.ExitCode != 0)
                outcome.AssertFails(3, "gbnet: ");
        }
    }

    private Process Start(params string[] arguments) => ChildProcess.Start(_sandbox.Folder, [.. Command, .. arguments]);

    private Outcome Run(params string[] arguments) => ChildProcess.Run(_sandbox.Folder, [.. Command, .. arguments]);
}
