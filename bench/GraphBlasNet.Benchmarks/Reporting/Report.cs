using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace GraphBlasNet.Benchmarks;

/// <summary>Writes the results between the markers of docs/benchmarks.md and of the README.</summary>
internal static partial class Report
{
    private static readonly string[] Engines = ["auto", "native"];

    public static void Write(List<Row> rows)
    {
        string[] lines =
        [
            Machine(),
            "",
            $"| Workload | {string.Join(" | ", Engines)} | Fastest peer | Ratio | Allocated | Also measured |",
            "|---|--:|--:|---|--:|--:|---|",
            .. rows.Select(Line),
        ];
        Fill(Path.Combine(Folders.Root, "docs", "benchmarks.md"), lines);
        Fill(Path.Combine(Folders.Root, "README.md"), Headline.Lines(rows));
        Chart.Write(Headline.Rows(rows), Path.Combine(Folders.Root, "docs", "benchmarks.svg"));
    }

    private static void Fill(string page, IEnumerable<string> lines) =>
        File.WriteAllText(page, Results().Replace(File.ReadAllText(page), _ => $"\n{string.Join('\n', lines)}\n"));

    private static string Line(Row row)
    {
        var verdict = row.Verdict();
        var ours = Engines.Select(name => row.Find(name) is { } found ? Cost(found, row) : "");
        var fastest = verdict is var (peer, _) ? $"{peer.Contender} {Cost(peer, row)}" : "";
        var ratio = verdict is var (_, times) ? Figures.Verdict(times) + (row.Judged == "auto" ? "" : $" ({row.Judged})") : "";
        var others = row.Measurements
            .Where(other => !Engines.Contains(other.Contender) && other != verdict?.Peer)
            .Select(other => $"{other.Contender} {Cost(other, row)}");
        var allocated = row.Find("auto")?.AllocatedBytes is { } bytes ? Figures.Bytes(bytes) : "";
        return $"| {row.Title} | {string.Join(" | ", ours)} | {fastest} | {ratio} | {allocated} | "
            + $"{string.Join("<br>", others)} |";
    }

    private static string Cost(Measurement measurement, Row row) => Figures.Cost(measurement, row.Unit) + Warning(measurement);

    private static string Warning(Measurement measurement) =>
        measurement.Agrees switch { false => " **wrong answer**", null => " †", _ => "" };

    private static string Machine()
    {
        var processor = File.ReadLines("/proc/cpuinfo").First(line => line.StartsWith("model name", StringComparison.Ordinal))
            .Split(':')[1].Trim();
        var libraries = Engine.LoadLibraries().Select(library => $"{library.Name} {library.Version}");
        var peers = Processes.Run(
            PythonPeer.Interpreter, [Path.Combine(Folders.Peers, "harness.py")], TimeSpan.FromMinutes(1))!.Trim();
        var variables = ((string[])["OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"])
            .Where(name => Environment.GetEnvironmentVariable(name) is not null)
            .Select(name => $" `{name}={Environment.GetEnvironmentVariable(name)}` for every side.");
        return $"{processor}, {Engine.Threads} threads, {Engine.VectorBits}-bit vectors; {RuntimeInformation.OSDescription}; " +
            $"{RuntimeInformation.FrameworkDescription}, {string.Join(", ", libraries)}, {peers}.{string.Concat(variables)}";
    }

    [GeneratedRegex("(?<=<!-- results -->).*(?=<!-- end of results -->)", RegexOptions.Singleline)]
    private static partial Regex Results();
}
