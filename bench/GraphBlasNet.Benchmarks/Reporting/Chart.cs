using ScottPlot;

namespace GraphBlasNet.Benchmarks;

/// <summary>For each timed row, our speed over that of its fastest peer.</summary>
internal static class Chart
{
    public static void Write(List<Row> rows, string path)
    {
        var contests = (
            from row in rows
            where row.Unit == "s" && row.Verdict() is not null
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
        plot.Axes.Bottom.SetTicks([-1, 0, 1, 2, 3], ["0.1x", "1x", "10x", "100x", "1,000x"]);
        plot.Axes.SetLimits(-1, contests.Max(contest => Math.Log10(contest.Ratio)) + 1.3, -0.7, contests.Length - 0.3);
        plot.Grid.YAxisStyle.IsVisible = false;
        plot.Title("Speed against the fastest peer on each row");
        plot.SaveSvg(path, 1100, 90 + 18 * contests.Length);
    }
}
