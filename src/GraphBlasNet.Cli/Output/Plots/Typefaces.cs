using SkiaSharp;

namespace GraphBlasNet.Cli;

/// <summary>Chooses among the system's fonts, since Skia does not fall back from one to another.</summary>
internal static class Typefaces
{
    private static readonly string[] Preferred =
        ["Segoe UI", "Helvetica Neue", "Noto Sans", "DejaVu Sans", "Liberation Sans", "Arial"];

    /// <summary>A plain font that has every character of the text, if there is one.</summary>
    public static string? Covering(string text)
    {
        var installed = SKFontManager.Default.GetFontFamilies();
        return Preferred.Intersect(installed).Union(installed.Order()).FirstOrDefault(family =>
        {
            using var font = new SKFont(SKTypeface.FromFamilyName(family));
            return font.ContainsGlyphs(text);
        });
    }
}
