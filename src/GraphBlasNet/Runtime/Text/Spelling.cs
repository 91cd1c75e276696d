namespace GraphBlasNet;

/// <summary>Suggestions for a mistyped name. The command compiles this file too.</summary>
internal static class Spelling
{
    /// <summary>The candidate that is a slip of the hand away from the text, if any is.</summary>
    public static string? Nearest(string text, IEnumerable<string> candidates)
    {
        var best = (string?)null;
        var bound = text.Length switch { < 3 => 0, < 6 => 1, _ => 2 };
        if (text.Length > 100)
            return null;
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - text.Length) <= bound && EditDistance(text, candidate) is var distance
                && distance <= bound)
            {
                best = candidate;
                bound = distance - 1;
            }
        }

        return best;
    }

    /// <summary>Insertions, deletions, changes and swaps of neighbours, ignoring case.</summary>
    private static int EditDistance(string from, string to)
    {
        var width = to.Length + 1;
        Span<int> rows = stackalloc int[3 * width];
        for (var i = 0; i <= from.Length; i++)
        {
            Span<int> row = rows[(i % 3 * width)..];
            Span<int> above = rows[((i + 2) % 3 * width)..];
            Span<int> twoAbove = rows[((i + 1) % 3 * width)..];
            for (var j = 0; j < width; j++)
            {
                row[j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (Same(i - 1, j - 1) ? 0 : 1));
                if (i > 1 && j > 1 && Same(i - 1, j - 2) && Same(i - 2, j - 1))
                    row[j] = Math.Min(row[j], twoAbove[j - 2] + 1);
            }
        }

        return rows[from.Length % 3 * width + to.Length];

        bool Same(int i, int j) => char.ToUpperInvariant(from[i]) == char.ToUpperInvariant(to[j]);
    }
}
