using System.Text.Json;
using System.Text.RegularExpressions;

namespace GraphBlasNet.Benchmarks;

/// <summary>
/// What a workload measures with. Each call adds to the latest row, and checks its answer against that row's first. The peers
/// that run in other processes are in Bench.Peers.cs.
/// </summary>
internal sealed partial class Bench(Settings settings, Workload workload)
{
    private Row _current = new("");

    public List<Row> Rows { get; } = [];

    /// <summary>The graphs of the --graphs folder, each read when first used and disposed when the next is asked for.</summary>
    public IEnumerable<BenchGraph> RealGraphs()
    {
        foreach (var file in settings.GraphFolder is null ? [] : Directory.GetFiles(settings.GraphFolder).Order().ToArray())
        {
            using var input = BenchGraph.Read(file);
            yield return input;
        }
    }

    /// <summary>
    /// Begins a row. False if the command line leaves it out, in which case nothing is measured until the next.
    /// </summary>
    public bool Start(Row row)
    {
        _current = row;
        if (!Includes(row.Title))
            return false;
        Rows.Add(row);
        Console.WriteLine(row.Title);
        return true;
    }

    public bool Includes(string title) => settings.IncludesRow(title);

    public bool Wants(string contender) => Includes(_current.Title) && settings.Includes(contender);

    /// <summary>Our call under auto, under native, and under auto on one thread.</summary>
    public void Engines<T>(Func<T> call, Func<T, Answer> summarize, bool native = true)
    {
        Ours("auto", EngineKind.Auto, call, summarize);
        if (native)
            Ours("native", EngineKind.Native, call, summarize);
        var threads = Engine.Threads;
        Engine.Threads = 1;
        Ours("1 thread", EngineKind.Auto, call, summarize);
        Engine.Threads = threads;
    }

    public void Ours<T>(string contender, EngineKind engine, Func<T> call, Func<T, Answer> summarize)
    {
        Engine.Default = engine;
        if (Wants(contender))
            Add(DotNetTimer.Measure(contender, call, summarize, settings.TimesFirstCall) with { IsOurs = true });
        Engine.Default = EngineKind.Auto;
    }

    /// <summary>A peer, or a limit, that runs in this process.</summary>
    public void InProcess<T>(string contender, Func<T> call, Func<T, Answer> summarize)
    {
        if (Wants(contender))
            Add(DotNetTimer.Measure(contender, call, summarize, settings.TimesFirstCall));
    }

    /// <summary>This row's call under auto, as the first in a new process: with its compiling and all its preparation.</summary>
    public void FirstCall() => InNewProcess("first call", ["--first-call"]);

    /// <summary>This row's call under auto, in a process that may not use AVX-512.</summary>
    public void WithoutAvx512()
    {
        if (Engine.VectorBits == 512)
            InNewProcess("AVX2 only", [], ("DOTNET_EnableAVX512", "0"));
    }

    /// <summary>Records a measurement that the workload made itself.</summary>
    public void Add(Measurement measurement)
    {
        var each = measurement with
        {
            Value = measurement.Value / _current.Per,
            AllocatedBytes = measurement.AllocatedBytes / _current.Per,
        };
        Record(each);
    }

    private void Record(Measurement measurement)
    {
        measurement = measurement with { Agrees = _current.Agrees(measurement.Answer) };
        _current.Measurements.Add(measurement);
        var detail = new { measurement.Value, measurement.Answer, measurement.IsOurs, measurement.AllocatedBytes };
        Console.WriteLine(
            $"  {measurement.Contender,-22}{Figures.Cost(measurement, _current.Unit),12}  "
            + $"{(measurement.Agrees == false ? "DISAGREES " : "")}{JsonSerializer.Serialize(detail)}");
    }

    private void InNewProcess(string contender, string[] options, params (string Name, string Value)[] variables)
    {
        if (!Wants(contender))
            return;
        string[] graphs = settings.GraphFolder is null ? [] : ["--graphs", settings.GraphFolder];
        string[] arguments =
            [workload.Name, "--only", "auto", "--rows", $"^{Regex.Escape(_current.Title)}$", .. graphs, .. options];
        var printed = Processes.Run(Environment.ProcessPath!, arguments, settings.Limit, variables)!;
        Record(JsonSerializer.Deserialize<Measurement>(printed[printed.IndexOf('{')..])! with { Contender = contender });
    }
}
