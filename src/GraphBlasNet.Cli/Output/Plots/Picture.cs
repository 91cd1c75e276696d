using System.Globalization;
using System.Text;
using GraphBlasNet.IO;
using ScottPlot;

namespace GraphBlasNet.Cli;

/// <summary>A plot with its size, and the look that all of gbnet's pictures share.</summary>
internal sealed class Picture : IDisposable
{
    private const int MostLabelLength = 32;
    private const string OwnCharacters = "Aa09:,.-…";

    private readonly int _width, _height;
    private readonly StringBuilder _labels = new(OwnCharacters);

    public Picture(string title, int width = 900, int height = 560)
    {
        _width = width;
        _height = height;
        Plot.Title(title, size: 17);
        Plot.Axes.FrameColor(Color.FromHex("#999999"));
        Plot.Grid.MajorLineColor = Color.FromHex("#ececec");
        foreach (var axis in Plot.Axes.GetAxes())
        {
            axis.Label.Bold = false;
            axis.MinorTickStyle.Length = 0;
            axis.TickLabelStyle.FontSize = 13;
        }

        Plot.Axes.Right.MinimumSize = 30;
    }

    public static Color[] Inks { get; } = [Color.FromHex("#2b6cb0"), Color.FromHex("#dd8a1e")];

    public Plot Plot { get; } = new();

    public static Picture Empty(string title, string reason)
    {
        var picture = new Picture($"{title}: {reason}", height: 120);
        picture.Plot.HideAxesAndGrid();
        picture.Plot.Axes.Title.IsVisible = true;
        return picture;
    }

    /// <summary>The user's text, cut to fit beside an axis.</summary>
    public string Label(string text)
    {
        // The middle goes, since paths and addresses tend to differ at their ends.
        var runes = ScreenText.Escape(text).EnumerateRunes().ToArray();
        var label = runes.Length <= MostLabelLength
            ? string.Concat(runes)
            : $"{string.Concat(runes[..13])}…{string.Concat(runes[^18..])}";
        _labels.Append(label);
        return label;
    }

    public static string Figure(double value) =>
        value.ToString(Math.Abs(value) is >= 1000 and < 1e9 ? "N0" : "g4", CultureInfo.InvariantCulture);

    /// <summary>Ticks for an axis that carries the logarithms of its values.</summary>
    public static ITickGenerator PowersOfTen() => new ScottPlot.TickGenerators.NumericAutomatic
    {
        IntegerTicksOnly = true,
        LabelFormatter = exponent => exponent is >= -2 and <= 6 ? Figure(Math.Pow(10, exponent)) : $"1e{exponent:0}",
    };

    public static ITickGenerator Figures(bool areWhole) => new ScottPlot.TickGenerators.NumericAutomatic
    {
        IntegerTicksOnly = areWhole,
        MinimumTickSpacing = 45,
        LabelFormatter = value => Figure(value + 0.0),
    };

    public void Save(string path, Action<string> note)
    {
        var font = Typefaces.Covering(_labels.ToString());
        if (font is null)
            note(
                $"no font on this system has all the characters in {path}, so some are missing; on Debian, "
                + $"try fonts-dejavu-core or fonts-noto");
        if ((font ?? Typefaces.Covering(OwnCharacters)) is { } name)
            UseFont(name);

        var bytes = path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            ? Encoding.UTF8.GetBytes(Svg())
            : Plot.GetImageBytes(_width, _height, ImageFormat.Png);
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    public void Dispose() => Plot.Dispose();

    // Skia ends each list of positions with a comma, which strict viewers refuse. A heat map is an image of one pixel a cell,
    // which a browser would blur. Quotes and angle brackets in text are escaped, so this touches no label.
    private string Svg() => Plot.GetSvgXml(_width, _height)
        .Replace(", \"", "\"", StringComparison.Ordinal)
        .Replace("<image ", "<image style=\"image-rendering:pixelated\" ", StringComparison.Ordinal);

    private void UseFont(string name)
    {
        Plot.Font.Set(name);
        foreach (var bars in Plot.GetPlottables<ScottPlot.Plottables.BarPlot>())
            bars.ValueLabelStyle.FontName = name;
        foreach (var text in Plot.GetPlottables<ScottPlot.Plottables.Text>())
            text.LabelFontName = name;
        foreach (var key in Plot.Axes.GetPanels().OfType<ScottPlot.Panels.ColorBar>())
            key.LabelStyle.FontName = key.Axis.TickLabelStyle.FontName = name;
    }
}
