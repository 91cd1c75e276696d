using ScottPlot;

namespace GraphBlasNet.Cli;

/// <summary>A sparsity pattern or a heat map, with the first row on top. Absent entries are white.</summary>
internal static class MatrixChart
{
    private const int MostNamed = 40, MostWithValues = 12, TicksWhenLarge = 10;
    private const double WidestLinearRatio = 200;

    public static Picture Draw(string title, CellGrid grid)
    {
        if (grid.EntryCount == 0)
            return Picture.Empty(title, "no entries");
        var height = grid.Rows.Blocks;
        var width = grid.Columns.Blocks;
        var picture = new Picture(
            $"{title}: {grid.Remark ?? $"{grid.Rows.Length:N0} x {grid.Columns.Length:N0}, {grid.EntryCount:N0} entries"}", 1000,
            920);
        var plot = picture.Plot;
        var (cells, isLogarithmic) = Scale(grid);

        var map = plot.Add.Heatmap(cells);
        map.Rectangle = new CoordinateRect(0, width, -height, 0);
        if (grid.ValueName is null && !grid.IsShrunk)
        {
            map.Colormap = new ScottPlot.Colormaps.Custom([Picture.Inks[0], Picture.Inks[0]]);
            map.ManualRange = new(0, 1);
        }
        else
        {
            AddKey(plot, map, grid, isLogarithmic);
        }

        if (grid.ValueName is not null && Math.Max(height, width) <= MostWithValues)
            AddValues(plot, map, grid);

        plot.HideGrid();
        plot.Axes.SetLimits(0, width, -height, 0);
        Name(picture, plot.Axes.Left, grid.Rows, direction: -1);
        var longest = Name(picture, plot.Axes.Bottom, grid.Columns, direction: 1);
        if (longest * Math.Min(width, width <= MostNamed ? width : TicksWhenLarge) > 70)
        {
            var style = plot.Axes.Bottom.TickLabelStyle;
            style.Rotation = -90;
            style.Alignment = Alignment.MiddleRight;
            plot.Axes.Bottom.MinimumSize = 45 + (8 * longest);
        }

        return picture;
    }

    /// <summary>The numbers to colour by: logarithms, if a few large ones would leave the rest alike.</summary>
    private static (double[,] Cells, bool IsLogarithmic) Scale(CellGrid grid)
    {
        var values = grid.Places.Select(place => grid[place.Row, place.Column]).Where(double.IsFinite).ToList();
        var isLogarithmic = values.Min() > 0 && values.Max() > WidestLinearRatio * values.Min();
        var cells = new double[grid.Rows.Blocks, grid.Columns.Blocks];
        foreach (var (row, column) in grid.Places)
            cells[row, column] = isLogarithmic ? Math.Log10(grid[row, column]) : grid[row, column];
        return (cells, isLogarithmic);
    }

    /// <summary>Writes each value in its cell, in black or white, whichever stands out there.</summary>
    private static void AddValues(Plot plot, ScottPlot.Plottables.Heatmap map, CellGrid grid)
    {
        var range = map.GetRange();
        foreach (var (row, column) in grid.Places.Where(place => double.IsFinite(grid[place.Row, place.Column])))
        {
            var text = plot.Add.Text(Picture.Figure(grid[row, column]), column + 0.5, -row - 0.5);
            var isLight = map.Colormap.GetColor(map.Intensities[row, column], range).Luminance > 0.45;
            text.LabelFontColor = isLight ? Colors.Black : Colors.White;
            text.LabelFontSize = Math.Min(140 / grid.Columns.Blocks, 18);
            text.LabelAlignment = Alignment.MiddleCenter;
        }
    }

    private static void AddKey(Plot plot, ScottPlot.Plottables.Heatmap map, CellGrid grid, bool isLogarithmic)
    {
        map.Colormap = new ScottPlot.Colormaps.Viridis();
        var values = map.Intensities.Cast<double>().Where(double.IsFinite).ToList();
        if (values.Min() == values.Max())
            map.ManualRange = new(Math.Min(values[0], 0), values[0] > 0 ? values[0] : 1);

        var key = plot.Add.ColorBar(map);
        var block = $"a block of {grid.Rows.Span:N0} x {grid.Columns.Span:N0}";
        key.Label = grid.ValueName is null ? $"entries in {block}"
            : grid.IsShrunk ? $"mean {grid.ValueName} in {block}"
            : grid.ValueName;
        key.LabelStyle.Bold = false;
        key.MinimumSize = 130;
        plot.Axes.Right.MinimumSize = 0;
        key.Axis.MinorTickStyle.Length = 0;
        key.Axis.TickGenerator = isLogarithmic ? Picture.PowersOfTen() : Picture.Figures(values.TrueForAll(double.IsInteger));
    }

    /// <summary>
    /// Labels every row of a small matrix and a few of a large one, and returns the length of the longest label.
    /// </summary>
    private static int Name(Picture picture, IAxis axis, MatrixAxis source, int direction)
    {
        var step = source.Blocks <= MostNamed ? 1 : source.Blocks / TicksWhenLarge;
        var blocks = Enumerable.Range(0, source.Blocks).Where(block => block % step == 0).ToList();
        var labels = blocks.ConvertAll(block => picture.Label(source.LabelAt(block * source.Span)));
        axis.SetTicks([.. blocks.Select(block => direction * (block + 0.5))], [.. labels]);
        axis.Label.Text = source.Name;
        return labels.Max(label => label.Length);
    }
}
