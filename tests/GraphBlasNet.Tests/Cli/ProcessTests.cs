namespace GraphBlasNet.Tests;

/// <summary>The command among real pipes, terminals and signals.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Sandbox _sandbox = new Sandbox().With("g.txt", "a b\nb a\nb c\n");

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void A_closed_pipe_ends_the_job_quietly()
    {
        // The timings would follow if the job ran on to its end.
        var outcome = _sandbox.Shell("set -o pipefail; gbnet generate path 300000 --timings | head -n 1");
        Assert.Equal(["0 1"], outcome.Lines);
        Assert.Empty(outcome.Error);
    }

    [Fact]
    public void A_full_disk_is_an_error() =>
        _sandbox.Shell("gbnet generate path 3 > /dev/full").AssertFails(3, "No space left on device");

    [Fact]
    public void Output_follows_what_the_shell_wrote_to_the_same_file() =>
        Assert.Equal(["before", "0 1", "after"],
            _sandbox.Shell("{ echo before; gbnet generate path 2; echo after; } > out; cat out").Lines);

    [Theory]
    [InlineData("NO_COLOR=", true)]
    [InlineData("NO_COLOR=1", false)]
    public void A_terminal_gets_a_table(string setting, bool isStyled)
    {
        var screen = _sandbox.Shell(
            $"TERM=xterm {setting} script --quiet --return --command \"dotnet '{ChildProcess.Gbnet}' bfs g.txt --from "
            + $"a\" /dev/null").Output;
        Assert.Contains("hops", screen, StringComparison.Ordinal);
        Assert.Contains("c        2", screen, StringComparison.Ordinal);
        Assert.Equal(isStyled, screen.Contains("\e[1m", StringComparison.Ordinal));
    }

    [Fact]
    public void Ctrl_C_ends_a_job_that_is_waiting_for_input()
    {
        using var process = Start("pagerank", "-");

        // More than a pipe holds, so the command has begun to read when this returns.
        process.StandardInput.Write(string.Concat(Enumerable.Repeat("a b\n", 100_000)));
        process.StandardInput.Flush();
        _sandbox.Shell($"kill -INT {process.Id}");
        ChildProcess.Wait(process).AssertFails(130);
    }

    // Tests that were started in the background would pass on an ignored SIGINT.
    private System.Diagnostics.Process Start(params string[] arguments) =>
        ChildProcess.Start(_sandbox.Folder, ["env", "--default-signal=INT", "dotnet", ChildProcess.Gbnet, .. arguments]);
}
