// ./build.sh test-cluster: answers, failures and traffic of jobs that cross a network.
using System.Diagnostics;
using System.Globalization;
using System.Threading;

void TestCluster()
{
    if (!OperatingSystem.IsLinux() || !Environment.IsPrivilegedProcess)
        throw new CakeException("This task makes network namespaces, so it needs Linux and root.");
    Install(["openmpi-bin", "iproute2"]);
    PublishCli();

    using var hosts = new Hosts();
    hosts.Connect();
    var checks = new ClusterChecks(hosts, FullPath($"{CliFolder}/gbnet.dll"), report => Information("{0}", report));
    checks.MakeGraph();
    foreach (var command in (string[])["pagerank", "hits", "bfs --from 1", "distances --from 1", "components", "info"])
    {
        checks.Answers(command, "--vector whole");
        checks.Answers(command, "--vector stripes --memory 150MB");
    }

    Hosts.Slow(ClusterChecks.Megabits);
    checks.Traffic("whole", ClusterChecks.NodeCount);
    checks.Traffic("stripes", ClusterChecks.SourcesOfARank);
    checks.KilledRank("pagerank --iterations 30");
    checks.CutLink("distances --from 1", host: 3);
    checks.CutLink("pagerank --iterations 30", host: 1);
}

/// <summary>Each check throws if it fails, and reports what it saw if not.</summary>
sealed class ClusterChecks(Hosts hosts, string program, Action<string> report)
{
    public const int NodeCount = 200_000;
    public const int Megabits = 50;

    private const double EdgeCount = 1_000_000;
    private const int SecondsForRanks = 2 * Hosts.TimeoutSeconds;
    private const int SecondsForLauncher = 60;
    private const string Saving =
        "--memory 150MB --scratch results --checkpoint results/state --checkpoint-every 3 -o results/rows.tsv";

    private readonly string _results = System.IO.Directory.CreateDirectory($"{hosts.Folder}/results").FullName;

    /// <summary>The g of the model in docs/scale.md.</summary>
    public static double SourcesOfARank => NodeCount * (1 - Math.Exp(-EdgeCount / Hosts.Count / NodeCount));

    public void MakeGraph() => InMemory(FormattableString.Invariant(
        $"generate gnp {NodeCount} {EdgeCount / NodeCount / NodeCount} --max-weight 9 -o graph.tsv"));

    public void Answers(string command, string options)
    {
        RequireSameRows(command, Hosts.Succeed(Launch(Hosts.Count, $"{command} {options}")));
        report($"{command} {options}: the rows are those in memory");
    }

    /// <summary>Two runs differ only in their steps, so loading and writing cancel out.</summary>
    public void Traffic(string vector, double valuesNeeded)
    {
        const int Steps = 30;
        var few = Measure(1);
        var many = Measure(1 + Steps);
        var bytes = (double)(many.Bytes - few.Bytes) / Steps / Hosts.Count;
        var model = sizeof(double) * valuesNeeded * (Hosts.Count - 1) / Hosts.Count;
        var seconds = (many.Seconds - few.Seconds) / Steps;
        report($"--vector {vector}: a rank sends {bytes:N0} bytes in a step, and the model says {model:N0}. "
            + $"A step takes {seconds:0.000} s, and the link alone {model * 8 / Megabits / 1e6:0.000} s");

        // Headers and acknowledgements come on top, and a few nodes have no edge.
        Require(bytes / model is > 0.98 and < 1.1, "The traffic is not that of the model.");

        (long Bytes, double Seconds) Measure(int steps)
        {
            var before = Hosts.BytesSent();
            var ending = Hosts.Await(Launch(Hosts.Count, $"pagerank --iterations {steps} --vector {vector} --top 1 --timings"));
            Require(ending.ExitCode == 0, ending.Error);
            var compute = ending.Error.Split('\n').Single(line => line.StartsWith("compute\t"));
            return (Hosts.BytesSent() - before, Number(compute.Split('\t')[1]));
        }
    }

    public void KilledRank(string command)
    {
        Interrupt(command, "a killed rank", "exited on signal 9", () => RanksOn(3).Single().Kill());
        Resume(command, ranks: 3);
    }

    public void CutLink(string command, int host)
    {
        Interrupt(command, $"a cut link to host {host}", "a host or a link is down", () => Hosts.Cut(host));
        Hosts.Mend(host);
        Resume(command, ranks: 2);
    }

    private static void Require(bool condition, string failure)
    {
        if (!condition)
            throw new CakeException(failure);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string[][] Rows(string output) => [.. output.TrimEnd('\n').Split('\n').Select(line => line.Split('\t'))];

    private static Process[] RanksOn(int host) =>
        [.. Process.GetProcessesByName("dotnet").IntersectBy(Hosts.ProcessesOn(host), process => $"{process.Id}")];

    private void Interrupt(string command, string fault, string message, Action cause)
    {
        var job = Launch(Hosts.Count, $"{command} {Saving}");
        SpinWait.SpinUntil(() => Left().Contains("state") || job.HasExited, TimeSpan.FromMinutes(3));
        Require(Left().Contains("state") && !job.HasExited, $"{command} did not save a checkpoint and go on.");
        cause();
        var clock = Stopwatch.StartNew();
        var haveEnded = SpinWait.SpinUntil(() => !Hosts.All.SelectMany(RanksOn).Any(), TimeSpan.FromSeconds(SecondsForRanks));
        Require(haveEnded, $"A rank outlived {fault} by {SecondsForRanks} s.");
        var ranksEnded = clock.Elapsed;

        var ending = Hosts.Await(job, SecondsForLauncher);
        Require(ending.ExitCode != 0 && ending.Error.Contains(message), $"Exit {ending.ExitCode} on {fault}:\n{ending.Error}");
        Require(Left().Except(["state.partial"]).SequenceEqual(["state"]), $"After {fault} there is {string.Join(", ", Left())}.");
        report($"{command}: {fault} ended the ranks in {ranksEnded.TotalSeconds:0.0} s, "
            + $"and mpirun in {clock.Elapsed.TotalSeconds:0.0} s with exit {ending.ExitCode}");
    }

    private void Resume(string command, int ranks)
    {
        var ending = Hosts.Await(Launch(ranks, $"{command} {Saving}"));
        Require(ending.ExitCode == 0 && ending.Error.Contains("resumed from the checkpoint"), $"No resumption:\n{ending.Error}");
        Require(Left().SequenceEqual(["rows.tsv"]), $"After resuming there is {string.Join(", ", Left())}.");
        RequireSameRows(command, System.IO.File.ReadAllText($"{_results}/rows.tsv"));
        System.IO.File.Delete($"{_results}/rows.tsv");
        report($"{command}: resumed on {ranks} ranks, and the rows are those in memory");
    }

    private IEnumerable<string> Left() => System.IO.Directory.GetFiles(_results).Select(System.IO.Path.GetFileName);

    private Process Launch(int ranks, string command) =>
        hosts.Launch(ranks, $"dotnet '{program}' {command} graph.tsv --distributed --threads 1");

    private string InMemory(string command) =>
        Hosts.Succeed(Hosts.Start(hosts.Folder, "dotnet", [program, .. command.Split(' ')]));

    /// <summary>Scores agree only to rounding, which can also reorder their rows. All else must be the same text.</summary>
    private void RequireSameRows(string command, string output)
    {
        var expected = InMemory($"{command} graph.tsv");
        if (command.Split(' ')[0] is not ("pagerank" or "hits"))
        {
            Require(output == expected, $"The rows of {command} are not those in memory.");
            return;
        }

        var wanted = Rows(expected).OrderBy(row => row[0], StringComparer.Ordinal).ToArray();
        var found = Rows(output).OrderBy(row => row[0], StringComparer.Ordinal).ToArray();
        Require(wanted.Select(row => row[0]).SequenceEqual(found.Select(row => row[0])), $"{command} gave other nodes.");
        var distance = Scores(wanted).Zip(Scores(found), (left, right) => Math.Abs(left - right)).Sum();
        Require(distance < 1e-8, $"The scores of {command} are {distance} from those in memory.");

        static IEnumerable<double> Scores(string[][] rows) => rows.SelectMany(row => row[1..]).Select(Number);
    }
}
