namespace GraphBlasNet.Benchmarks;

/// <summary>The README's short table: a few rows, each with how many times faster than its peers we are.</summary>
internal static class Headline
{
    private static readonly string[] Titles =
    [
        "PageRank step, Kronecker 20", "PageRank to 1e-9 with preparation, Kronecker 20", "BFS, Kronecker 20",
        "Components, Kronecker 20",
        "Triangles with preparation, Kronecker 20", "Floyd-Warshall, n = 2048, doubles",
        "Boolean product, n = 8192, both factors 1% true",
        "Text to graph, Kronecker 20",
    ];

    public static IEnumerable<string> Lines(List<Row> rows) =>
        ["| Workload | Time | Times as fast as |", "|---|--:|---|",
            .. Titles.Select(title => Line(rows.Single(row => row.Title == title)))];

    private static string Line(Row row)
    {
        var auto = row.Find("auto")!;
        var ratios = row.Measurements.Where(other => other.IsPeer)
            .Select(peer => $"{peer.Contender} {Figures.Ratio(peer.Value / auto.Value)}");
        return $"| {row.Title} | {Figures.Cost(auto, row.Unit)} | {string.Join(", ", ratios)} |";
    }
}
