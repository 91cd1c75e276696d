using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GraphBlasNet.Benchmarks;

// The peers that run in other processes, each under a cap on time and memory. An argument may be a Func<string>, so that a peer
// that is left out costs no input file.
internal sealed partial class Bench : IDisposable
{
    private readonly Dictionary<string, PythonPeer> _scripts = [];

    /// <summary>A function of a script in bench/peers. A peer that is not installed is left out, with a message.</summary>
    public void Python(string contender, string script, string function, params object[] arguments)
    {
        if (!Wants(contender))
            return;
        if (!_scripts.TryGetValue(script, out var python))
            _scripts[script] = python = new(script);
        var reply = python.Call([function, .. Texts(arguments)], settings.Limit);
        if (reply is null)
            _scripts.Remove(script);
        if (reply == "{}")
            Console.WriteLine($"  {contender} is not installed");
        else
            AddReported(contender, reply);
    }

    /// <summary>A C program in bench/peers, compiled against these libraries.</summary>
    public void C(string contender, string source, string[] libraries, params object[] arguments)
    {
        if (!Wants(contender))
            return;
        var program = Folders.Scratch(Path.GetFileNameWithoutExtension(source));
        string[] compile = ["-O2", "-I/usr/include/suitesparse", "-o", program, Path.Combine(Folders.Peers, source)];
        Processes.Run("gcc", [.. compile, .. libraries.Select(library => "-l" + library)], settings.Limit);
        AddReported(contender, Processes.RunPeer(program, Texts(arguments), settings.Limit));
    }

    public void LaGraph(string function, params object[] arguments)
    {
        if (PeerFile("liblagraph.so") is { } library)
            Python("LAGraph", "lagraph.py", function, [library, .. arguments]);
    }

    /// <summary>
    /// A GAP program, at the best of its tunings. The pattern's named groups pick its answer out of its output.
    /// </summary>
    public void Gap(
        string program, string answerPattern, object[] arguments, object[][]? tunings = null, bool timesLoading = false)
    {
        if (!Wants("GAP") || PeerFile(program) is not { } path)
            return;
        var runs = (tunings ?? [[]])
            .Select(tuning => Processes.RunPeer(path, Texts(["-a", .. arguments, .. tuning]), settings.Limit))
            .Select(output => output is null ? TimedOut("GAP") : ParseGap(output, answerPattern, timesLoading));
        Add(runs.MinBy(run => run.Value)!);
    }

    public void Dispose()
    {
        foreach (var python in _scripts.Values)
            python.Dispose();
    }

    private static Measurement ParseGap(string output, string answerPattern, bool timesLoading)
    {
        var timed = timesLoading ? "Read Time|Build Time" : "Trial Time";
        var times = Regex.Matches(output, $@"(?:{timed}):\s+(\S+)").Select(match => Number(match.Groups[1].Value)).ToArray();
        var found = Regex.Match(output, answerPattern, RegexOptions.ExplicitCapture);
        if (!found.Success)
            throw new InvalidDataException($"GAP printed no answer: {output}");
        var answer = found.Groups.Values.Skip(1).ToDictionary(group => group.Name, group => Number(group.Value));
        return new("GAP", timesLoading ? times.Sum() : times.Order().ElementAt(times.Length / 2), answer);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string[] Texts(object[] arguments) => Array.ConvertAll(
        arguments,
        argument => argument is Func<string> lazy ? lazy() : Convert.ToString(argument, CultureInfo.InvariantCulture)!);

    private string? PeerFile(string name) =>
        settings.PeerFolder is { } folder && Path.Combine(folder, name) is var path && File.Exists(path) ? path : null;

    private Measurement TimedOut(string contender) => new(contender, settings.Limit.TotalSeconds, []) { TimedOut = true };

    /// <summary>A peer's JSON holds its seconds and the figures of its answer. There is none if it ran out of time.</summary>
    private void AddReported(string contender, string? json)
    {
        if (json is null)
        {
            Add(TimedOut(contender));
            return;
        }

        var answer = JsonSerializer.Deserialize<Answer>(json)!;
        if (!answer.Remove("seconds", out var seconds))
            throw new InvalidDataException($"{contender} printed no time.");
        Add(new(contender, seconds, answer));
    }
}
