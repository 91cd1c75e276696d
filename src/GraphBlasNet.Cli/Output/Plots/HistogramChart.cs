using ScottPlot;

namespace GraphBlasNet.Cli;

/// <summary>How many nodes have each value. Whole numbers get bins of a whole width.</summary>
internal static class HistogramChart
{
    private const int MostBins = 60;

    public static Picture Draw(string title, string valueName, List<double> all)
    {
        var values = all.FindAll(double.IsFinite);
        if (values.Count == 0)
            return Picture.Empty(title, "no finite values");

        var least = values.Min();
        var most = values.Max();
        var areWhole = values.TrueForAll(double.IsInteger);
        var share = (most / MostBins) - (least / MostBins);
        var width = areWhole ? Math.Floor(share) + 1 : share > 0 ? share : 1;
        var start = areWhole || share == 0 ? least - 0.5 : least;
        var bins = values.CountBy(value => Math.Min((int)((value / width) - (start / width)), MostBins - (areWhole ? 0 : 1)))
            .ToList();

        var picture = new Picture($"{title}: {values.Count:N0} {(values.Count == 1 ? "node" : "nodes")}"
            + (values.Count < all.Count ? $", and {all.Count - values.Count:N0} at infinity" : ""));
        var plot = picture.Plot;
        plot.Add.Bars(bins.ConvertAll(bin => new Bar
        {
            Position = start + (width * (bin.Key + 0.5)),
            Value = bin.Value,
            Size = 0.9 * width,
            FillColor = Picture.Inks[0],
            LineWidth = 0,
        }));
        plot.Axes.Margins(left: 0.02, right: 0.02, bottom: 0, top: 0.08);
        plot.Axes.Bottom.TickGenerator = Picture.Figures(areWhole);
        plot.Axes.Left.TickGenerator = Picture.Figures(areWhole: true);
        plot.Grid.XAxisStyle.IsVisible = false;
        plot.XLabel(valueName);
        plot.YLabel("nodes");
        return picture;
    }
}
