using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace GraphBlasNet.Benchmarks;

/// <summary>Writes the results between the markers of docs/benchmarks.md and of the README.</summary>
internal static partial class Report
{
    private static readonly string[] Engines = ["auto", "managed", "native", "1 thread"];

    public static void Write(List<Row> rows)
    {
        string[] lines =
        [
            Machine(),
            "",
            $"| Workload | {string.Join(" | ", Engines)} | Allocated | Others, and their cost over auto's | Targets |",
            "|---|--:|--:|--:|--:|--:|---|---|",
            .. rows.Select(Line),
        ];
        Fill(Path.Combine(Folders.Root, "docs", "benchmarks.md"), lines);
        Fill(Path.Combine(Folders.Root, "README.md"), Headline.Lines(rows));
        Chart.Write(rows, Path.Combine(Folders.Root, "docs", "benchmarks.svg"));
    }

    private static void Fill(string page, IEnumerable<string> lines) =>
        File.WriteAllText(page, Results().Replace(File.ReadAllText(page), _ => $"\n{string.Join('\n', lines)}\n"));

    private static string Line(Row row)
    {
        var auto = row.Find("auto");
        var ours = Engines.Select(name => row.Find(name) is { } found ? Figures.Cost(found, row.Unit) + Warning(found) : "");
        var others = row.Measurements.Where(other => !Engines.Contains(other.Contender)).Select(other =>
            $"{other.Contender} {Figures.Cost(other, row.Unit)}"
                + $"{(auto is null ? "" : $" ({Figures.Ratio(other.Value / auto.Value)})")}{Warning(other)}");
        var allocated = auto?.AllocatedBytes is { } bytes ? Figures.Bytes(bytes) : "";
        return $"| {row.Title} | {string.Join(" | ", ours)} | {allocated} | {string.Join("<br>", others)} | "
            + $"{string.Join("<br>", row.Targets.Select(target => Verdict(row, target)))} |";
    }

    private static string Warning(Measurement measurement) =>
        measurement.Agrees switch { false => " **wrong answer**", null => " †", _ => "" };

    private static string Verdict(Row row, Target target)
    {
        var aim = $"{(target.Ours == "auto" ? "" : target.Ours + " ")}{Figures.Ratio(target.Ratio)} {target.Peer}";
        if (row.Find(target.Peer) is not { } peer || row.Find(target.Ours) is not { } ours)
            return aim + ": not run";
        return peer.Value / ours.Value is var ratio && ratio >= target.Ratio
            ? aim + ": met"
            : $"{aim}: **missed**, {Figures.Ratio(ratio)}";
    }

    private static string Machine()
    {
        var processor = File.ReadLines("/proc/cpuinfo").First(line => line.StartsWith("model name", StringComparison.Ordinal))
            .Split(':')[1].Trim();
        var libraries = Engine.LoadLibraries().Select(library => $"{library.Name} {library.Version}");
        var peers = Processes.Run(
            "/usr/bin/python3", [Path.Combine(Folders.Peers, "harness.py")], TimeSpan.FromMinutes(1))!.Trim();
        var variables = ((string[])["OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"])
            .Where(name => Environment.GetEnvironmentVariable(name) is not null)
            .Select(name => $" `{name}={Environment.GetEnvironmentVariable(name)}` for every side.");
        return $"{processor}, {Engine.Threads} threads, {Engine.VectorBits}-bit vectors; {RuntimeInformation.OSDescription}; " +
            $"{RuntimeInformation.FrameworkDescription}, {string.Join(", ", libraries)}, {peers}.{string.Concat(variables)}";
    }

    [GeneratedRegex("(?<=<!-- results -->).*(?=<!-- end of results -->)", RegexOptions.Singleline)]
    private static partial Regex Results();
}
