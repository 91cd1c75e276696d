using System.Globalization;

namespace GraphBlasNet.Benchmarks;

/// <summary>The command line.</summary>
internal sealed record Settings
{
    public const string Usage = """
        Usage: ./build.sh bench [WORKLOAD...] [options]
          --peers FOLDER   Holds GAP's programs (bfs, cc, pr_spmv, sssp, tc) and LAGraph's library (liblagraph.so).
          --only A,B       Measures only these contenders, such as managed,GAP, and saves nothing.
          --limit SECONDS  Stops a peer after this long (120).
          --rounds N       Runs everything N times, and keeps each contender's best (1).
          --write          Rewrites the table and chart in docs from each workload's latest run.
          --report         The same, without running anything.
        """;

    public IReadOnlyList<string> Workloads { get; private init; } = [];

    public string? PeerFolder { get; private init; }

    public string[]? Only { get; private init; }

    public TimeSpan Limit { get; private init; } = TimeSpan.FromSeconds(120);

    public int Rounds { get; private init; } = 1;

    public bool WritesDocs { get; private init; }

    public bool SavesResults => Only is null;

    private bool RunsNothing { get; init; }

    public static Settings? Parse(string[] args) => args switch
    {
        [] => new(),
        ["--peers", var folder, .. var rest] when Directory.Exists(folder) && Parse(rest) is { } others =>
            others with { PeerFolder = Path.GetFullPath(folder) },
        ["--only", var names, .. var rest] when Parse(rest) is { } others => others with { Only = names.Split(',') },
        ["--limit", var text, .. var rest] when double.TryParse(text, CultureInfo.InvariantCulture, out var seconds)
            && Parse(rest) is { } others =>
            others with { Limit = TimeSpan.FromSeconds(seconds) },
        ["--rounds", var text, .. var rest] when int.TryParse(text, CultureInfo.InvariantCulture, out var rounds) && rounds > 0
            && Parse(rest) is { } others =>
            others with { Rounds = rounds },
        ["--write" or "--report", .. var rest] when Parse(rest) is { } others =>
            others with { WritesDocs = true, RunsNothing = args[0] == "--report" },
        [[not '-', ..] name, .. var rest] when Parse(rest) is { } others =>
            others with { Workloads = [name, .. others.Workloads] },
        _ => null,
    };

    public bool Includes(Workload workload) => !RunsNothing && (Workloads.Count == 0 || Workloads.Contains(workload.Name));

    public bool Includes(string contender) => Only?.Contains(contender) ?? true;
}
