using System.Diagnostics;
using System.Text.RegularExpressions;

namespace GraphBlasNet.Tests;

/// <summary>Real jobs under each library's own launcher, on this machine alone.</summary>
public partial class MpiTests
{
    private const string OpenMpi = "openmpi";
    private const string Mpich = "mpich";

    // Ranks talk through shared memory, and the launchers through loopback.
    private static readonly (string, string)[] Settings =
    [
        ("OMPI_ALLOW_RUN_AS_ROOT", "1"), ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"),
            ("OMPI_MCA_pml", "ob1"), ("OMPI_MCA_btl", "^tcp,openib,ofi,uct"),
        ("OMPI_MCA_oob_tcp_if_include", "lo"), ("OMPI_MCA_odls_base_sigkill_timeout", "0"), ("UCX_TLS", "self,sm"),
        ("OMP_NUM_THREADS", "1"),
    ];

    [Theory]
    [InlineData(OpenMpi, 1)]
    [InlineData(Mpich, 2)]
    [InlineData(OpenMpi, 3)]
    [InlineData(Mpich, 4)]
    public void Every_operation_equals_its_result_in_one_process(string library, int ranks)
    {
        using var sandbox = new Sandbox();
        var program = Path.Combine(AppContext.BaseDirectory, "GraphBlasNet.Tests.Ranks.dll");
        var lines = ChildProcess.Run(sandbox.Folder, [.. Launcher(library, ranks), "dotnet", program], Settings).Lines;
        Assert.Contains(lines, line =>
            line.Contains($"passed on {ranks} ranks of {(library == OpenMpi ? "Open MPI" : "MPICH")}", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(OpenMpi, 4, "a b 1\nb a 1\nb b 1\nb a 2\n", "")]
    [InlineData(Mpich, 3, null, "--vector stripes --dead-ends delete --seed 5 --seed 8=2")]
    public void Rank_0_alone_writes_the_ranks_the_notes_and_the_timings(string library, int ranks, string? edges, string options)
    {
        using var sandbox = new Sandbox().With("g.txt", edges ?? DiskGraphTests.Web(30_000));
        var job = Gbnet(sandbox, library, ranks,
            $"pagerank g.txt --timings --iterations 9 {options}".Split(' ', StringSplitOptions.RemoveEmptyEntries));
        LongRuns.AssertSameRanks(sandbox.Run(
            $"pagerank g.txt --iterations 9 {options.Replace("--vector stripes", "", StringComparison.Ordinal)}").Lines,
            job.Lines);

        // Both graphs repeat an edge, which earns a note.
        Assert.Single(Message().Matches(job.Error));
        Assert.Single(job.Error.Split('\n'), line => line.StartsWith("compute", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(OpenMpi, "components g.txt", "--memory 200MB --scratch .")]
    [InlineData(Mpich, "bfs g.txt --from 0 --to 17296", "--vector stripes")]
    public void Other_commands_print_what_one_process_does(string library, string command, string options)
    {
        using var sandbox = new Sandbox().With("g.txt", DiskGraphTests.Web(30_000) + "40000 40001\n");
        Assert.Equal(sandbox.Run(command).Lines, Gbnet(sandbox, library, 3, $"{command} {options}".Split(' ')).Lines);
    }

    [Fact]
    public void A_full_disk_on_one_rank_ends_the_job_and_leaves_nothing()
    {
        // A limit on file size stands in for the disk, and leaves MPICH room for its shared memory.
        using var sandbox = new Sandbox().With("g.txt", DiskGraphTests.Web(900_000));
        const string Limit = "trap '' XFSZ; [ $PMI_RANK = 0 ] || ulimit -f 12000; exec dotnet \"$@\"";
        string[] command =
        [
            .. Launcher(Mpich, 2), "sh", "-c", Limit, "sh", ChildProcess.Gbnet,
            .. "components g.txt --distributed --memory 200MB --scratch . -o out.tsv".Split(' '),
        ];
        ChildProcess.Run(sandbox.Folder, command, [.. Settings, ("DOTNET_EnableWriteXorExecute", "0")])
            .AssertFails(3, "The disk is full");
        Assert.Equal(["g.txt"], Directory.GetFiles(sandbox.Folder).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData(OpenMpi, 4, "0 3 inf\ninf 0 1\n2 inf 0\n", "--semiring min-plus", "one-pass")]
    [InlineData(Mpich, 2, "%%MatrixMarket matrix coordinate integer general\n3 3 3\n1 2 4\n2 1 5\n3 3 4000000000\n",
        "--semiring plus-times", "two-pass")]
    [InlineData(Mpich, 3, "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n4 2\n", "--semiring or-and", "auto")]
    public void Multiply_writes_what_one_process_does(string library, int ranks, string matrix, string semiring, string method)
    {
        using var sandbox = new Sandbox().With("a", matrix).With("b", matrix);
        var expected = sandbox.Run($"multiply a b {semiring}");
        var job = Gbnet(sandbox, library, ranks, $"multiply a b {semiring} --method {method}".Split(' '));
        Assert.Equal(expected.Lines, job.Lines);
        Assert.Equal(Message().Count(expected.Error), Message().Count(job.Error));
    }

    [Theory]
    [InlineData(OpenMpi)]
    [InlineData(Mpich)]
    public void A_bad_line_in_one_share_ends_the_job_with_one_message(string library)
    {
        var good = string.Concat(Enumerable.Range(0, 60_000).Select(node => $"{node} {node + 1} 2\n"));
        using var sandbox = new Sandbox().With("g.txt", good + "7 8 heavy\n8 9 1\n");
        var job = Gbnet(sandbox, library, 3, ["pagerank", "g.txt", "-o", "ranks.tsv"]);
        job.AssertFails(2, "g.txt, line 60001", "heavy");
        Assert.Single(Message().Matches(job.Error));
        Assert.False(File.Exists(sandbox.PathOf("ranks.tsv")));
    }

    [Theory]
    [InlineData(OpenMpi)]
    [InlineData(Mpich)]
    public void A_killed_rank_ends_the_job_which_resumes_on_other_ranks(string library)
    {
        using var sandbox = new Sandbox().With("ring.txt", LongRuns.Ring);
        const string NoteId = "echo $$ > rank${OMPI_COMM_WORLD_RANK:-$PMI_RANK}.pid; exec dotnet \"$@\"";
        string[] command =
            [.. Launcher(library, 3), "sh", "-c", NoteId, "sh", ChildProcess.Gbnet, .. LongRuns.Arguments(int.MaxValue),
                "--distributed"];
        using (var job = ChildProcess.Start(sandbox.Folder, command, Settings))
        {
            LongRuns.AwaitCheckpoint(sandbox, job);
            var ranks = Enumerable.Range(0, 3)
                .Select(rank => Process.GetProcessById(int.Parse(File.ReadAllText(sandbox.PathOf($"rank{rank}.pid")), null)))
                .ToArray();
            ranks[1].Kill();
            Assert.NotEqual(0, ChildProcess.Wait(job).ExitCode);
            Assert.True(SpinWait.SpinUntil(() => ranks.All(HasEnded), TimeSpan.FromMinutes(1)));
        }

        Array.ForEach(Directory.GetFiles(sandbox.Folder, "*.pid"), File.Delete);
        LongRuns.AssertResumes(sandbox, arguments => Gbnet(sandbox, library, 2, arguments));
    }

    [Fact]
    public void A_missing_library_is_named()
    {
        using var sandbox = new Sandbox().With("g.txt", "a b\n");
        sandbox.Shell("GRAPHBLASNET_MPI=./libnone.so gbnet pagerank g.txt --distributed")
            .AssertFails(3, "Open MPI or MPICH", "libnone.so");
    }

    [Fact]
    public void A_library_that_is_not_the_launchers_is_refused()
    {
        using var sandbox = new Sandbox().With("g.txt", "a b\n");
        string[] command = [.. Launcher(OpenMpi, 2), "dotnet", ChildProcess.Gbnet, "pagerank", "g.txt", "--distributed"];
        ChildProcess.Run(sandbox.Folder, command, [.. Settings, ("GRAPHBLASNET_MPI", "libmpich.so.12")])
            .AssertFails(3, "2 ranks were launched");
    }

    private static string[] Launcher(string library, int ranks) => library == OpenMpi
        ? ["mpirun.openmpi", "--oversubscribe", "--bind-to", "none", "-n", $"{ranks}"]
        : ["mpirun.mpich", "-launcher", "fork", "-hosts", "127.0.0.1", "-localhost", "127.0.0.1", "-n", $"{ranks}"];

    private static Outcome Gbnet(Sandbox sandbox, string library, int ranks, string[] arguments) =>
        ChildProcess.Run(sandbox.Folder,
            [.. Launcher(library, ranks), "dotnet", ChildProcess.Gbnet, .. arguments, "--distributed", "--threads", "1"],
            Settings);

    /// <summary>A container may have no process that reaps orphans, so a zombie counts as ended.</summary>
    private static bool HasEnded(Process process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process.Id}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return true;
        }
    }

    [GeneratedRegex("^gbnet:", RegexOptions.Multiline)]
    private static partial Regex Message();
}
