using System.Globalization;
using System.Text;

namespace GraphBlasNet.Cli;

/// <summary>Users' text as a person will see it, on a terminal or in a picture.</summary>
internal static class ScreenText
{
    /// <summary>Spells out the characters that would move the cursor, command the terminal or reorder the line.</summary>
    public static string Escape(string text)
    {
        StringBuilder? escaped = null;
        for (var i = 0; i < text.Length; i++)
        {
            var character = text[i];
            if (!IsUnsafe(character))
            {
                escaped?.Append(character);
                continue;
            }

            (escaped ??= new StringBuilder().Append(text, 0, i)).Append(character switch
            {
                '\t' => @"\t",
                '\n' => @"\n",
                '\r' => @"\r",
                _ => @"\u" + ((int)character).ToString("x4", CultureInfo.InvariantCulture),
            });
        }

        return escaped?.ToString() ?? text;
    }

    /// <summary>The columns that escaped text fills.</summary>
    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : WidthOfUnicode(text);

    /// <summary>Cuts the middle out of escaped text that is too wide. Addresses and paths differ most at their ends.</summary>
    public static string Shorten(string text, int width)
    {
        if (Width(text) <= width)
            return text;
        var characters = new StringInfo(text);
        var count = characters.LengthInTextElements;
        for (var kept = Math.Min(count, width - 1) / 2; kept > 0; kept--)
        {
            var shorter = $"{characters.SubstringByTextElements(0, kept)}…{characters.SubstringByTextElements(count - kept)}";
            if (Width(shorter) <= width)
                return shorter;
        }

        return "…";
    }

    // A method of its own, so that the tables of widths load only when needed.
    private static int WidthOfUnicode(string text) => Math.Max(Wcwidth.UnicodeCalculator.GetWidth(text), 0);

    private static bool IsUnsafe(char character) =>
        char.IsControl(character)
        || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFFFE' or '\uFFFF';
}
