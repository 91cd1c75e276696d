using ScottPlot;

namespace GraphBlasNet.Benchmarks;

/// <summary>For each row, our speed over that of its fastest peer.</summary>
internal static class Chart
{
    public static void Write(IEnumerable<Row> rows, string path)
    {
        var contests = (
            from row in rows
            where row.Verdict() is not null
            let verdict = row.Verdict()!.Value
            select (row.Title, Peer: verdict.Peer.Contender, verdict.Ratio)).Reverse().ToArray();
        using var plot = new Plot();
        var bars = plot.Add.Bars(contests.Select((contest, place) => new Bar
        {
            Position = place,
            Value = Math.Log10(contest.Ratio),
            Label = $"{Figures.Ratio(contest.Ratio)} {contest.Peer}",
            FillColor = Color.FromHex(contest.Ratio >= 1 ? "#2b7bba" : "#d1603d"),
            LineWidth = 0,
        }).ToArray());
        bars.Horizontal = true;
        plot.Axes.Left.SetTicks(
            [.. contests.Select((_, place) => (double)place)], [.. contests.Select(contest => contest.Title)]);
        plot.Axes.Bottom.SetTicks([-1, Math.Log10(0.3), 0, Math.Log10(3), 1], ["0.1x", "0.3x", "1x", "3x", "10x"]);
        plot.Axes.SetLimits(-1, contests.Max(contest => Math.Log10(contest.Ratio)) + 0.5, -0.7, contests.Length - 0.3);
        plot.Grid.YAxisStyle.IsVisible = false;
        plot.Title("Speed against the fastest peer, on real graphs");
        plot.SaveSvg(path, 900, 90 + 18 * contests.Length);
    }
}
