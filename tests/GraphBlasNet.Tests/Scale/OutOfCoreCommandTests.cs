using System.Globalization;
using GraphBlasNet.Cli;

namespace GraphBlasNet.Tests;

public class OutOfCoreCommandTests
{
    private static string[] Command => ["dotnet", ChildProcess.Gbnet];

    [Theory]
    [InlineData("")]
    [InlineData("page-")]
    public void The_whole_process_stays_under_the_cap(string prefix)
    {
        using var sandbox = new Sandbox();
        using (var file = new StreamWriter(sandbox.PathOf("g.txt")))
        {
            var random = new Random(1);
            for (var edge = 0; edge < 1_200_000; edge++)
                file.Write($"{prefix}{random.Next(800_000)} {prefix}{random.Next(random.Next(800_000))}\n");
        }

        // The kernel's high-water mark is read while the command waits to write the last of its rows.
        using var job =
            ChildProcess.Start(
                sandbox.Folder, [.. Command, "pagerank", "g.txt", "--memory", "100MB", "--scratch", ".", "--iterations", "3"]);
        var expected = sandbox.Run("pagerank g.txt --iterations 3").Lines;
        string[] most =
            [.. Enumerable.Range(0, expected.Length - 50_000).Select(_ => job.StandardOutput.ReadLine()?.Replace('\t', ' '))];
        var peak = job.HasExited
            ? null
            : File.ReadLines($"/proc/{job.Id}/status").Single(line => line.StartsWith("VmHWM", StringComparison.Ordinal));
        LongRuns.AssertSameRanks(expected, [.. most, .. ChildProcess.Wait(job).Lines]);
        Assert.InRange(1024 * long.Parse(peak[6..^2], CultureInfo.InvariantCulture), 1, 100_000_000);
    }

    [Fact]
    public void A_killed_run_leaves_no_scratch_and_resumes()
    {
        using var sandbox = new Sandbox().With("ring.txt", LongRuns.Ring);
        string[] onDisk = ["--memory", "200MB", "--scratch", "."];
        using (var job = ChildProcess.Start(sandbox.Folder, [.. Command, .. LongRuns.Arguments(int.MaxValue), .. onDisk]))
        {
            LongRuns.AwaitCheckpoint(sandbox, job);
            job.Kill();
            job.WaitForExit();
        }

        LongRuns.AssertResumes(sandbox, arguments => ChildProcess.Run(sandbox.Folder, [.. Command, .. arguments, .. onDisk]));
    }

    [Fact]
    public void A_disk_that_takes_no_more_is_reported()
    {
        // A limit on file size stands in for a full disk. The runtime's double mapping of code is a file too, so it is turned
        // off.
        using var sandbox = new Sandbox().With("g.txt", DiskGraphTests.Web(20_000));
        sandbox.Shell(
            "trap '' XFSZ; ulimit -f 64; DOTNET_EnableWriteXorExecute=0 gbnet pagerank g.txt --memory 200MB --scratch . "
            + "-o ranks.tsv")
            .AssertFails(3, "The disk is full", "--scratch");
        Assert.Equal(["g.txt"], Directory.GetFiles(sandbox.Folder).Select(Path.GetFileName));
    }

    [Fact]
    public void A_graph_that_does_not_fit_names_the_option_that_ranks_it()
    {
        using var sandbox = new Sandbox().With("g.txt", DiskGraphTests.Web(700_000));
        const string SmallHeap = "DOTNET_GCHeapHardLimit=0x1400000 gbnet pagerank g.txt --iterations 2 --top 1";
        sandbox.Shell(SmallHeap).AssertFails(3, "does not fit in memory", "--memory");
        LongRuns.AssertSameRanks(sandbox.Run("pagerank g.txt --iterations 2 --top 1").Lines,
            sandbox.Shell(SmallHeap + " --memory 150MB").Lines);
    }

    [Theory]
    [InlineData("--dead-ends leak --seed 3=2 --seed 5")]
    [InlineData("--dead-ends delete --undirected")]
    public void Standard_input_and_the_choices_of_PageRank_work(string choices)
    {
        using var sandbox = new Sandbox();
        var web = DiskGraphTests.Web(40);
        LongRuns.AssertSameRanks(sandbox.Run($"pagerank - {choices}", web).Lines,
            sandbox.Run($"pagerank - --memory 1TB {choices}", web).Lines);
    }

    [Theory]
    [InlineData("bfs - --from 0 --from 9 --max-depth 4")]
    [InlineData("bfs - --from 0 --to 007")]
    [InlineData("bfs - --from 3 --to 4")]
    [InlineData("bfs - --from 0 --to nobody")]
    [InlineData("bfs - --from nobody")]
    [InlineData("distances - --from 0 --max-distance 9 --top 20")]
    [InlineData("components -")]
    [InlineData("components - --count")]
    [InlineData("info - --undirected")]
    [InlineData("hits - --top 0")]
    public void A_command_prints_what_it_does_in_memory(string command)
    {
        using var sandbox = new Sandbox();
        var text = DiskGraphTests.Web(40).Replace("\n", " 2\n", StringComparison.Ordinal) + "0 1 0.5\n50 51 1\n";
        Assert.Equal(sandbox.Run(command, text), sandbox.Run($"{command} --memory 1TB", text));
    }

    [Theory]
    [InlineData("components g.txt --strong", "--strong needs the graph in memory")]
    [InlineData("distances g.txt --from a --longest", "--longest needs the graph in memory")]
    [InlineData("distances g.txt", "need --from")]
    [InlineData("distances g.txt --from a", "The edge b -> c has the negative weight -1")]
    [InlineData("hits g.txt", "The edge b -> c has the negative weight -1")]
    [InlineData("info g.txt --plot shape.svg", "--plot needs the graph in memory")]
    public void What_stripes_cannot_do_is_refused(string command, string cause)
    {
        using var sandbox = new Sandbox().With("g.txt", "a b 1\nb c -1\n");
        sandbox.Run($"{command} --memory 1TB").AssertFails(2, cause);
    }

    [Theory]
    [InlineData("--memory 10MB", 3, "at least")]
    [InlineData("--memory lots", 2, "200MB")]
    [InlineData("--memory 1TB --scratch no/such/folder", 2, "no such folder")]
    [InlineData("--memory 1TB --checkpoint no/such/file", 2, "folder that exists")]
    [InlineData("--memory 1TB --checkpoint g.txt", 2, "not a checkpoint")]
    [InlineData("--memory 1TB --seed nobody", 2, "Unknown node 'nobody'.")]
    [InlineData("--memory 1TB --max-iterations 1", 1, "did not converge")]
    [InlineData("--checkpoint state", 2, "--memory or --distributed")]
    [InlineData("--memory 1TB --checkpoint-every 3", 2, "needs --checkpoint")]
    [InlineData("--memory 1TB --plot ranks.svg", 2, "do not combine")]
    [InlineData("--vector whole", 2, "needs --distributed")]
    public void Mistakes_get_a_clear_error(string options, int exitCode, string cause)
    {
        using var sandbox = new Sandbox().With("g.txt", DiskGraphTests.Web(40));
        sandbox.Run($"pagerank g.txt {options}").AssertFails(exitCode, cause);
    }

    [Theory]
    [InlineData("200MB", 200_000_000)]
    [InlineData("1.5 g", 1_500_000_000)]
    [InlineData("2GiB", 2L << 30)]
    [InlineData("4096", 4096)]
    public void Sizes_have_decimal_and_binary_units(string text, long bytes) => Assert.Equal(bytes, MemorySize.Parse(text));
}
