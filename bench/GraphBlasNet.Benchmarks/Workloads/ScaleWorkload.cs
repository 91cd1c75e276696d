using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using GraphBlasNet.Distributed;

namespace GraphBlasNet.Benchmarks;

/// <summary>
/// PageRank on disk and on MPI ranks. Peak memory belongs to a process, so each contender is a fresh copy of this program, which
/// the environment tells what to do. It reads the text, takes its steps and streams out every rank.
/// </summary>
internal sealed class ScaleWorkload() : Workload("scale", 80)
{
    private const string Title = "60 million edges over 4 million nodes";
    private const string Role = "GRAPHBLASNET_BENCH_ROLE";
    private const string InputName = "uniform-4m-60m";
    private const int Nodes = 4_000_000;
    private const int Steps = 15;
    private const long Cap = 200_000_000;

    public override void Run(Bench bench)
    {
        using var input = new BenchGraph(InputName, () => GraphGenerator.Gnp(Nodes, 15.0 / Nodes, new() { Seed = 1 }));
        var path = input.TextFile();
        if (Environment.GetEnvironmentVariable(Role) is { } role)
        {
            Console.WriteLine(JsonSerializer.Serialize(Play(role, path)));
            return;
        }

        var alone = Launch(bench, ("in memory", "memory", 0), ("auto", "disk", 0));
        Report(bench, new($"PageRank step under a cap of 200 MB, {Title}"), alone, run => run.Step);
        Report(bench, new("Peak memory under that cap") { Unit = "B" }, alone, run => run.Peak);
        bench.Add(new("limit: the cap", Cap, []));

        var shared = Launch(bench, ("1 rank", "ranks", 1), ("auto", "ranks", 2), ("4 ranks", "ranks", 4));
        Report(bench, new($"PageRank step on 2 MPI ranks of one thread, {Title}"), shared.SkipLast(1),
            run => run.Step);
        Report(
            bench, new("Peak memory of the largest of those ranks") { Unit = "B" },
            shared, run => run.Peak);
    }

    private static void Report(
        Bench bench, Row row, IEnumerable<(string Contender, Outcome Run)> runs, Func<Outcome, double> cost)
    {
        bench.Start(row);
        foreach (var (contender, run) in runs)
            bench.Add(new(contender, cost(run), run.Answer) { IsOurs = true });
    }

    private (string Contender, Outcome Run)[] Launch(
        Bench bench, params (string Contender, string Role, int Ranks)[] contenders) =>
    [
        .. contenders.Where(contender => bench.Wants(contender.Contender)).Select(contender =>
        {
            string[] self = [Environment.ProcessPath!, Name, "--only", "auto"];
            string[] command = contender.Ranks == 0 ? self :
            [
                "mpirun.openmpi", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "--mca", "btl",
                "^tcp,openib,ofi,uct",
                "--mca", "oob_tcp_if_include", "lo", "-n", $"{contender.Ranks}", .. self,
            ];
            var output = Processes.Run(
                command[0], command[1..], TimeSpan.FromMinutes(10), (Role, contender.Role), ("TERM", "dumb"))!;
            var ranks = output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonSerializer.Deserialize<Outcome>(line)!).ToArray();
            return (contender.Contender,
                ranks.Single(rank => rank.Answer.Count > 0) with { Peak = ranks.Max(rank => rank.Peak) });
        }),
    ];

    private static Outcome Play(string role, string path)
    {
        var clock = new StepClock();
        var options = new PageRankOptions { Iterations = Steps, Progress = clock };
        if (role == "memory")
        {
            using var whole = Graph.Load(path);
            return Finish(whole.PageRank(options).Top(), clock);
        }

        using var world = role == "ranks" ? MpiWorld.Start() : null;
        if (world is not null)
            Engine.Threads = 1;
        using StripedGraph graph = world is null ? DiskGraph.Load(path, Cap) : DistributedGraph.Load(world, path);
        using var ranks = graph.PageRank(options);
        return Finish(ranks.Top(), clock);
    }

    private static Outcome Finish(IEnumerable<KeyValuePair<string, double>> ranks, StepClock clock)
    {
        var answer = new Answer();
        foreach (var (node, rank) in ranks)
            answer["mean node"] = answer.GetValueOrDefault("mean node") + rank * double.Parse(node, CultureInfo.InvariantCulture);
        using var self = Process.GetCurrentProcess();
        return new(clock.Median, self.PeakWorkingSet64, answer);
    }

    private sealed record Outcome(double Step, double Peak, Answer Answer);

    private sealed class StepClock : IProgress<ProgressReport>
    {
        private readonly List<long> _ticks = [];

        public double Median =>
            _ticks.Zip(_ticks.Skip(1), Stopwatch.GetElapsedTime).Order().ElementAt(_ticks.Count / 2).TotalSeconds;

        public void Report(ProgressReport value) => _ticks.Add(Stopwatch.GetTimestamp());
    }
}
