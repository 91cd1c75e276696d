namespace GraphBlasNet.Benchmarks;

/// <summary>The README's table: each whole-graph algorithm on each real graph, against the fastest peer there.</summary>
internal static class Headline
{
    /// <summary>A search that ends sooner would time only the peers' overhead, and flatter us.</summary>
    private const int FewestReached = 1000;

    public static IEnumerable<string> Lines(List<Row> rows)
    {
        var graphs = GraphsIn(rows);
        yield return $"| | {string.Join(" | ", graphs)} |";
        yield return $"|---|{string.Concat(graphs.Select(_ => "---|"))}";
        foreach (var title in RealGraphWorkload.Titles)
        {
            var cells = graphs.Select(graph => Cell(rows.Find(row => row.Title == $"{title}, {graph}")));
            yield return $"| {title} | {string.Join(" | ", cells)} |";
        }
    }

    /// <summary>The rows behind the table's cells.</summary>
    public static IEnumerable<Row> Rows(List<Row> rows) =>
        from title in RealGraphWorkload.Titles
        from graph in GraphsIn(rows)
        from row in rows
        where row.Title == $"{title}, {graph}" && !EndsAtOnce(row)
        select row;

    private static string[] GraphsIn(List<Row> rows)
    {
        var prefix = RealGraphWorkload.Titles[0] + ", ";
        return
        [
            .. from row in rows
               where row.Title.StartsWith(prefix, StringComparison.Ordinal)
                   && !row.Title.EndsWith("-shuffled", StringComparison.Ordinal)
               select row.Title[prefix.Length..],
        ];
    }

    private static string Cell(Row? row) =>
        row?.Verdict() is var (peer, ratio) && !EndsAtOnce(row) ? $"{Figures.Verdict(ratio)} {peer.Contender}" : "";

    private static bool EndsAtOnce(Row row) =>
        row.Find("auto")!.Answer.GetValueOrDefault("reached", FewestReached) < FewestReached;
}
