using ScottPlot;

namespace GraphBlasNet.Cli;

/// <summary>
/// The graph, coloured by its communities. A small one has every node named, and a large one its largest groups.
/// </summary>
internal static class CommunityChart
{
    private const int Side = 900;
    private const int MostNamedNodes = 60;
    private const int MostNamedCommunities = 12;

    public static Picture Draw(string title, CommunityLayout layout)
    {
        if (layout.Discs.Count == 0)
            return Picture.Empty(title, "no nodes");
        var shown = layout.Discs.Sum(disc => disc.Nodes.Length);
        var picture = new Picture($"{title}: {Part(layout.Discs.Count, layout.CommunityCount)}, "
            + $"with {Part(shown, layout.NodeCount)} nodes", Side, Side);
        var plot = picture.Plot;
        foreach (var (from, to) in layout.Edges)
        {
            var line = plot.Add.Line(from.Real, from.Imaginary, to.Real, to.Imaginary);
            line.Color = Colors.Gray.WithAlpha(Math.Clamp(12 / Math.Sqrt(layout.Edges.Length), 0.2, 0.6));
        }

        var palette = new ScottPlot.Palettes.Category10();
        var size = (float)Math.Clamp(380 / Math.Sqrt(shown), 2.5, 16);
        foreach (var (number, disc) in layout.Discs.Index())
        {
            var points = Array.ConvertAll(disc.Nodes, node => new Coordinates(node.Point.Real, node.Point.Imaginary));
            plot.Add.Markers(points, MarkerShape.FilledCircle, size, palette.GetColor(number));
        }

        var names = layout.NodeCount <= MostNamedNodes
            ? layout.Discs.SelectMany(disc => disc.Nodes)
            : layout.Discs.Take(MostNamedCommunities).Select(disc => (Label: disc.Name, Point: disc.Centre));
        foreach (var (label, point) in names)
        {
            var text = plot.Add.Text(picture.Label(label), point.Real, point.Imaginary);
            text.LabelAlignment = Alignment.LowerCenter;
            text.LabelFontSize = 14;
            text.LabelBackgroundColor = Colors.White.WithAlpha(0.7);
            text.OffsetY = -size / 2;
        }

        plot.HideAxesAndGrid();
        plot.Axes.Title.IsVisible = true;

        // Room for the names of the outermost nodes.
        plot.Axes.Margins(0.25, 0.1);
        plot.Axes.SquareUnits();
        return picture;
    }

    private static string Part(int shown, int all) =>
        shown == all ? Picture.Figure(all) : $"{Picture.Figure(shown)} of {Picture.Figure(all)}";
}
