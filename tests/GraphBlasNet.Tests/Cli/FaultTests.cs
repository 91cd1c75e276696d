using System.Diagnostics;

namespace GraphBlasNet.Tests;

/// <summary>Real signals, full disks and mounts. The mounts live in a namespace of the test's own, and end with it.</summary>
public sealed class FaultTests : IDisposable
{
    private const string AsRoot = "$([ $(id -u) = 0 ] || echo sudo -n)";

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("INT", 20), InlineData("TERM", 150), InlineData("INT", 400)]
    public void A_signal_while_OpenBLAS_works_exits_130(string signal, int delay)
    {
        Assert.Empty(_sandbox.Run("generate grid 70 -o grid.txt").Lines);
        using var process = Start("hitting-times", "grid.txt", "--engine", "native", "--threads", "2", "-o", "times.txt");
        AwaitOrExit(process, () => Directory.GetDirectories($"/proc/{process.Id}/task").Any(IsFactorising));
        Thread.Sleep(delay);
        _sandbox.Shell($"kill -{signal} {process.Id}");

        ChildProcess.Wait(process).AssertFails(130);
        Assert.Equal(["grid.txt"], Names());
    }

    [Theory]
    [InlineData("INT", 130), InlineData("TERM", 130), InlineData("KILL", 137)]
    public void A_signal_while_writing_keeps_the_old_file_and_leaves_no_other(string signal, int exitCode)
    {
        _sandbox.With("edges.txt", "old");
        using var process = Start("generate", "path", "20000000", "--format", "table", "-o", "edges.txt");
        AwaitOrExit(process, () => Directory.GetFiles($"/proc/{process.Id}/fd").Any(IsDraft));
        _sandbox.Shell($"kill -{signal} {process.Id}");

        ChildProcess.Wait(process).AssertFails(exitCode);
        Assert.Equal(["edges.txt"], Names());
        Assert.Equal("old", File.ReadAllText(_sandbox.PathOf("edges.txt")));
    }

    [Fact]
    public void A_full_disk_at_the_end_keeps_the_checkpoint()
    {
        _sandbox.With("ring.txt", LongRuns.Ring);
        var job = $"gbnet {string.Join(' ', LongRuns.Arguments(iterations: 30))} --memory 1GB";
        WithMounts($"{FullDisk("disk")}; {job} -o disk/ranks.txt").AssertFails(3, "disk/ranks.txt", "No space left");
        LongRuns.AssertResumes(
            _sandbox,
            arguments => ChildProcess.Run(_sandbox.Folder, ["dotnet", ChildProcess.Gbnet, .. arguments, "--memory", "1GB"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("mount --bind box box; mount -o remount,bind,ro box")]
    public void A_bind_mounted_file_is_written(string preparation)
    {
        var script = $"""
            mkdir box; touch box/out; seq 1000 > real; {preparation}
            mount --bind real box/out
            gbnet generate path 3 -o box/out; cat real; ls -A box
            """;
        Assert.Equal(["0 1", "1 2", "out"], WithMounts(script).Lines);
    }

    [Fact]
    public void A_bind_mounted_file_on_a_full_disk_keeps_its_content()
    {
        var outcome = WithMounts($"""
            {FullDisk("disk")}; touch out; mount --bind disk/old out
            gbnet generate path 5000 -o out || echo "exit $?"; cat out
            """);
        Assert.Equal(["exit 3", "old"], outcome.Lines);
    }

    [Fact]
    public void A_file_keeps_its_owner_and_mode()
    {
        var outcome = _sandbox.Shell($"""
            set -e; echo old > out; chmod 666 out; {AsRoot} chown 1234:4321 out
            umask 077; gbnet generate path 2 -o out; stat -c '%u %g %a' out; cat out
            """);
        Assert.Equal(["1234 4321 666", "0 1"], outcome.Lines);
    }

    [Fact]
    public void A_file_reaches_the_disk_before_its_name_does()
    {
        _sandbox.With("spy.c", """
            #include <dlfcn.h>
            #include <stdio.h>
            #include <sys/stat.h>
            int fsync(int file)
            {
                struct stat status;
                fstat(file, &status);
                dprintf(1, S_ISDIR(status.st_mode) ? "flush folder\n" : "flush %ld bytes\n", status.st_size);
                return 0;
            }
            int rename(const char *from, const char *to)
            {
                dprintf(1, "rename\n");
                return ((int (*)(const char *, const char *))dlsym(RTLD_NEXT, "rename"))(from, to);
            }
            """);
        var outcome = _sandbox.Shell(
            "gcc -D_GNU_SOURCE -shared -fPIC spy.c -o spy.so; LD_PRELOAD=./spy.so gbnet generate path 3 -o out");
        Assert.Equal(["flush 8 bytes", "rename", "flush folder"], outcome.Lines);
    }

    [Theory]
    [InlineData(3, "0 1", "1 2")]
    [InlineData(0)]
    public void A_name_ending_in_gz_is_gzipped(int nodes, params string[] rows) =>
        Assert.Equal(rows, _sandbox.Shell($"gbnet generate path {nodes} -o out.gz && gzip -dc < out.gz").Lines);

    [Fact]
    public void A_graph_too_large_for_memory_still_gives_its_first_edges()
    {
        var outcome = _sandbox.Shell(
            "set -o pipefail; DOTNET_GCHeapHardLimit=8000000 gbnet generate kronecker 21 --timings | head -n 1");
        Assert.Matches(@"^\d+ \d+$", Assert.Single(outcome.Lines));
        Assert.Empty(outcome.Error);
    }

    // The disk holds one small file, named old, and no room.
    private static string FullDisk(string folder) =>
        $"mkdir {folder}; mount -t tmpfs -o size=4k none {folder}; echo old > {folder}/old";

    private static void AwaitOrExit(Process process, Func<bool> isReady)
    {
        while (!process.HasExited)
        {
            try
            {
                if (isReady())
                    return;
            }
            catch (IOException)
            {
                // A thread or descriptor went while it was being read.
            }

            Thread.Sleep(5);
        }
    }

    // Linux keeps 15 bytes of a thread's name, so the thread of LargeStack shows as this.
    private static bool IsFactorising(string thread) => File.ReadAllText($"{thread}/comm").Trim() == "GraphBlasNet fa";

    private bool IsDraft(string descriptor) =>
        new FileInfo(descriptor).LinkTarget is { } path && path.StartsWith(_sandbox.Folder + "/", StringComparison.Ordinal)
        && !path.EndsWith("edges.txt", StringComparison.Ordinal);

    private IEnumerable<string> Names() => Directory.GetFiles(_sandbox.Folder).Select(Path.GetFileName);

    private Outcome WithMounts(string script) => ChildProcess.Run(_sandbox.Folder,
        ["unshare", "--map-root-user", "--mount", "bash", "-ec",
            $"gbnet() {{ dotnet '{ChildProcess.Gbnet}' \"$@\"; }}\n{script}"]);

    // Tests that were started in the background would pass on an ignored SIGINT.
    private Process Start(params string[] arguments) =>
        ChildProcess.Start(_sandbox.Folder, ["env", "--default-signal=INT", "dotnet", ChildProcess.Gbnet, .. arguments]);
}
