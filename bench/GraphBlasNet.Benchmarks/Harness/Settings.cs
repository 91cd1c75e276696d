using System.Globalization;
using System.Text.RegularExpressions;

namespace GraphBlasNet.Benchmarks;

/// <summary>The command line.</summary>
internal sealed record Settings
{
    public const string Usage = """
        Usage: ./build.sh bench [WORKLOAD...] [options]
          --graphs FOLDER  Holds real graphs. Those named road-*, social-* or grid-* are read as undirected.
          --peers FOLDER   Holds GAP's programs (bfs, cc, pr_spmv, sssp, tc) and LAGraph's library (liblagraph.so).
          --only A,B       Measures only these contenders, such as auto,GAP, and saves nothing.
          --rows PATTERN   Measures only the rows whose titles match, and saves nothing.
          --first-call     Times each call once, with nothing warmed up, and saves nothing.
          --limit SECONDS  Stops a peer after this long (60).
          --rounds N       Runs everything N times, and keeps each contender's best (1).
          --write          Rewrites the tables and the chart in the docs from each workload's latest run.
          --report         The same, without running anything.
        """;

    public IReadOnlyList<string> Workloads { get; private init; } = [];

    public string? GraphFolder { get; private init; }

    public string? PeerFolder { get; private init; }

    public bool TimesFirstCall { get; private init; }

    public TimeSpan Limit { get; private init; } = TimeSpan.FromSeconds(60);

    public int Rounds { get; private init; } = 1;

    public bool WritesDocs { get; private init; }

    public bool SavesResults => Only is null && RowPattern is null && !TimesFirstCall;

    private string[]? Only { get; init; }

    private string? RowPattern { get; init; }

    private bool RunsNothing { get; init; }

    /// <summary>Null if the arguments make no sense.</summary>
    public static Settings? Parse(string[] args) => new Settings().With(args);

    public bool Includes(Workload workload) => !RunsNothing && (Workloads.Count == 0 || Workloads.Contains(workload.Name));

    public bool IncludesRow(string title) => RowPattern is null || Regex.IsMatch(title, RowPattern);

    public bool Includes(string contender) => Only?.Contains(contender) ?? true;

    private static int Count(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var count) ? count : 0;

    private Settings? With(string[] args) => args switch
    {
        [] => this,
        ["--graphs", var folder, .. var rest] when Directory.Exists(folder) =>
            (this with { GraphFolder = Path.GetFullPath(folder) }).With(rest),
        ["--peers", var folder, .. var rest] when Directory.Exists(folder) =>
            (this with { PeerFolder = Path.GetFullPath(folder) }).With(rest),
        ["--only", var names, .. var rest] => (this with { Only = names.Split(',') }).With(rest),
        ["--rows", var pattern, .. var rest] => (this with { RowPattern = pattern }).With(rest),
        ["--first-call", .. var rest] => (this with { TimesFirstCall = true }).With(rest),
        ["--limit", var text, .. var rest] when Count(text) > 0 =>
            (this with { Limit = TimeSpan.FromSeconds(Count(text)) }).With(rest),
        ["--rounds", var text, .. var rest] when Count(text) > 0 => (this with { Rounds = Count(text) }).With(rest),
        ["--write", .. var rest] => (this with { WritesDocs = true }).With(rest),
        ["--report", .. var rest] => (this with { WritesDocs = true, RunsNothing = true }).With(rest),
        [[not '-', ..] name, .. var rest] => (this with { Workloads = [.. Workloads, name] }).With(rest),
        _ => null,
    };
}
