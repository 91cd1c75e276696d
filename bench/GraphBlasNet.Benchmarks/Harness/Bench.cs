using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GraphBlasNet.Benchmarks;

/// <summary>
/// What a workload measures with. Each call adds to the latest row, and checks its answer against that row's first.
/// </summary>
internal sealed class Bench(Settings settings)
{
    public List<Row> Rows { get; } = [];

    private Row Current => Rows[^1];

    public void Start(Row row)
    {
        Rows.Add(row);
        Console.WriteLine(row.Title);
    }

    public bool Wants(string contender) => settings.Includes(contender);

    /// <summary>Our call under auto, managed and native, and under auto on one thread.</summary>
    public void Engines<T>(Func<T> call, Func<T, Answer> summarize, bool native = true)
    {
        Ours("auto", EngineKind.Auto, call, summarize);
        Ours("managed", EngineKind.Managed, call, summarize);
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
            Add(DotNetTimer.Measure(contender, call, summarize) with { IsOurs = true });
        Engine.Default = EngineKind.Auto;
    }

    /// <summary>A peer, or a limit, that runs in this process.</summary>
    public void InProcess<T>(string contender, Func<T> call, Func<T, Answer> summarize)
    {
        if (Wants(contender))
            Add(DotNetTimer.Measure(contender, call, summarize));
    }

    /// <summary>
    /// A function of a script in bench/peers. Arguments may be lazy, so that a peer that is left out costs no input file.
    /// </summary>
    public void Python(string contender, string script, string function, params object[] arguments)
    {
        if (Wants(contender))
            Reported(contender, "/usr/bin/python3", [Path.Combine(Folders.Peers, script), function, .. arguments]);
    }

    /// <summary>A C program in bench/peers, compiled against these libraries.</summary>
    public void C(string contender, string source, string[] libraries, params object[] arguments)
    {
        if (!Wants(contender))
            return;
        var program = Folders.Scratch(Path.GetFileNameWithoutExtension(source));
        Processes.Run(
            "gcc",
            ["-O2", "-I/usr/include/suitesparse", "-o", program, Path.Combine(Folders.Peers, source),
                .. libraries.Select(library => "-l" + library)], settings.Limit);
        Reported(contender, program, arguments);
    }

    public void LaGraph(string function, params object[] arguments)
    {
        if (PeerFile("liblagraph.so") is { } library)
            Python("LAGraph", "lagraph.py", function, [library, .. arguments]);
    }

    /// <summary>
    /// A GAP program. The named groups of <paramref name="answerPattern"/> pick its answer out of what it prints.
    /// </summary>
    public void Gap(string program, string answerPattern, object[] arguments, string timed = "Trial Time")
    {
        if (!Wants("GAP") || PeerFile(program) is not { } path)
            return;
        External("GAP", path, ["-a", .. arguments], output =>
        {
            var times = Regex.Matches(output, $@"(?:{timed}):\s+(\S+)").Select(match => Number(match.Groups[1].Value)).Order()
                .ToArray();
            var found = Regex.Match(output, answerPattern, RegexOptions.ExplicitCapture);
            var answer = found.Success
                ? found.Groups.Values.Skip(1)
                : throw new InvalidDataException($"GAP printed no answer: {output}");
            return new("GAP", timed.Contains('|')
                ? times.Sum()
                : times[times.Length / 2], answer.ToDictionary(group => group.Name, group => Number(group.Value)));
        });
    }

    /// <summary>Our call under auto, measured by a copy of this process that may not use AVX-512.</summary>
    public void WithoutAvx512(Workload workload)
    {
        const string Contender = "AVX2 only";
        if (Engine.VectorBits == 512 && Wants(Contender))
        {
            var output = Processes.Run(
                Environment.ProcessPath!, [workload.Name, "--only", "auto"], settings.Limit, ("DOTNET_EnableAVX512", "0"))!;
            var printed = output.Split('\n').SkipWhile(line => line != Current.Title).ElementAt(1);
            Add(JsonSerializer.Deserialize<Measurement>(printed[printed.IndexOf('{')..])! with { Contender = Contender }, per: 1);
        }
    }

    /// <summary>Records a measurement that the workload made itself.</summary>
    public void Add(Measurement measurement, int? per = null)
    {
        var expected = Current.Measurements.FirstOrDefault()?.Answer ?? measurement.Answer;
        var shared = measurement.Answer.Keys.Intersect(expected.Keys).ToArray();
        var divisor = per ?? Current.Per;
        measurement = measurement with
        {
            Value = measurement.Value / divisor,
            AllocatedBytes = measurement.AllocatedBytes / divisor,
            Agrees = shared.Length == 0
                ? null
                : shared.All(key =>
                    Math.Abs(measurement.Answer[key] - expected[key]) <= Current.Tolerance * Math.Abs(expected[key])),
        };
        Current.Measurements.Add(measurement);
        var detail = new { measurement.Value, measurement.Answer, measurement.IsOurs, measurement.AllocatedBytes };
        Console.WriteLine(
            $"  {measurement.Contender,-22}{Figures.Cost(measurement, Current.Unit),12}  "
            + $"{(measurement.Agrees == false ? "DISAGREES " : "")}{JsonSerializer.Serialize(detail)}");
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string? PeerFile(string name) =>
        settings.PeerFolder is { } folder && Path.Combine(folder, name) is var path && File.Exists(path) ? path : null;

    /// <summary>A program whose last line is JSON: its seconds, and the figures of its answer.</summary>
    private void Reported(
        string contender, string program, object[] arguments) => External(contender, program, arguments, output =>
    {
        var answer = JsonSerializer.Deserialize<Answer>(output.TrimEnd().Split('\n')[^1])!;
        return answer.Remove("seconds", out var seconds)
            ? new(contender, seconds, answer)
            : throw new InvalidDataException($"{contender} printed no time.");
    });

    private void External(string contender, string program, object[] arguments, Func<string, Measurement> parse)
    {
        var threads = Engine.Threads.ToString(CultureInfo.InvariantCulture);
        var texts = arguments.Select(argument =>
            argument is Func<string> lazy ? lazy() : Convert.ToString(argument, CultureInfo.InvariantCulture)!).ToArray();
        var clock = Stopwatch.StartNew();
        var output = Processes.Run(
            program, texts, settings.Limit, ("OMP_NUM_THREADS", threads), ("OPENBLAS_NUM_THREADS", threads));
        Add(output is null ? new(contender, clock.Elapsed.TotalSeconds, []) { TimedOut = true } : parse(output));
    }
}
