namespace GraphBlasNet.Cli;

/// <summary>The residual of each iteration, on a logarithmic axis, where geometric convergence is a straight line.</summary>
internal static class ConvergenceChart
{
    private const int MostMarkers = 120;

    public static Picture Draw(string title, List<ProgressReport> iterations)
    {
        var points = iterations.FindAll(report => report.Residual is > 0 and < double.PositiveInfinity);
        if (points.Count == 0)
            return Picture.Empty(title, "no iteration changed anything");

        var picture = new Picture(
            $"{title}: residual {iterations[^1].Residual:0.0e+0} after {iterations[^1].Done:N0} iterations");
        var plot = picture.Plot;
        var exponents = points.ConvertAll(report => Math.Log10(report.Residual!.Value));
        var line = plot.Add.Scatter(points.ConvertAll(report => (double)report.Done), exponents, Picture.Inks[0]);
        line.LineWidth = 2;
        line.MarkerSize = points.Count <= MostMarkers ? 6 : 0;
        plot.Axes.SetLimits(
            0, points.Max(report => report.Done) + 1, Math.Floor(exponents.Min()) - 0.1, Math.Ceiling(exponents.Max()) + 0.1);
        plot.Axes.Left.TickGenerator = Picture.PowersOfTen();
        plot.Axes.Bottom.TickGenerator = Picture.Figures(areWhole: true);
        plot.XLabel("iteration");
        plot.YLabel("residual");
        return picture;
    }
}
