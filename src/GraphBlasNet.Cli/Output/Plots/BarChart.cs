using ScottPlot;

namespace GraphBlasNet.Cli;

/// <summary>A horizontal bar for each of the leading nodes or groups, so that their names can be read.</summary>
internal static class BarChart
{
    private const int MostBars = 25;

    public static Picture Draw(PlotSpec spec, RowRecorder rows)
    {
        if (spec.Kind == PlotKind.Groups)
        {
            var groups = rows.Second.CountBy(group => group).OrderByDescending(group => group.Value).ToList();
            return Draw(spec.Title, groups.Count, ["nodes"],
                [.. groups.Take(MostBars).Select(group => (rows.Labels[group.Key], (double[])[group.Value]))]);
        }

        var order = Enumerable.Range(0, rows.Count)
            .Where(row => Array.TrueForAll(rows.Values, values => double.IsFinite(values[row])));
        if (spec.Kind == PlotKind.Largest)
            order = order.OrderByDescending(row => Math.Abs(rows.Values[0][row]));
        var bars = order.Take(MostBars)
            .Select(row => (rows.Labels[rows.First[row]], Array.ConvertAll(rows.Values, values => values[row])));
        return Draw(spec.Title, rows.Count, rows.Columns[1..], [.. bars]);
    }

    private static Picture Draw(string title, int total, string[] series, (string Label, double[] Values)[] items)
    {
        if (items.Length == 0)
            return Picture.Empty(title, "no finite values");
        var picture = new Picture(items.Length < total ? $"{title}: top {items.Length} of {total:N0}" : title,
            height: 130 + (items.Length * (10 + (14 * series.Length))));
        var plot = picture.Plot;
        var thickness = 0.76 / series.Length;
        for (var s = 0; s < series.Length; s++)
        {
            var bars = plot.Add.Bars(items.Select((item, i) => new Bar
            {
                Position = -i + 0.38 - (thickness * (s + 0.5)),
                Value = item.Values[s],
                Label = Picture.Figure(item.Values[s]),
                Size = thickness,
                FillColor = Picture.Inks[s % Picture.Inks.Length],
                LineWidth = 0,
            }).ToList());
            bars.Horizontal = true;
            if (series.Length > 1)
                bars.LegendText = series[s];
        }

        var values = items.SelectMany(item => item.Values).Append(0).ToArray();
        var room = values.Max() > values.Min() ? (0.14 * values.Max()) - (0.14 * values.Min()) : 1;
        plot.Axes.SetLimits(values.Min() < 0 ? values.Min() - room : 0, values.Max() + room, 0.3 - items.Length, 0.7);
        plot.Axes.Left.SetTicks([.. items.Select((_, i) => (double)-i)], [.. items.Select(item => picture.Label(item.Label))]);
        plot.Axes.Bottom.TickGenerator = Picture.Figures(Array.TrueForAll(values, double.IsInteger));
        plot.Grid.YAxisStyle.IsVisible = false;
        plot.XLabel(string.Join(" and ", series));
        return picture;
    }
}
