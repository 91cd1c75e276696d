using System.Globalization;

namespace GraphBlasNet;

/// <summary>Node labels as text, and their order.</summary>
internal static class Labels
{
    public static string Text(object label) => Convert.ToString(label, CultureInfo.InvariantCulture) ?? "";

    /// <summary>True for an integer as it would be printed: no plus sign, no leading zero, no "-0".</summary>
    public static bool IsPlainInteger(ReadOnlySpan<char> label)
    {
        var digits = label.StartsWith('-') ? label[1..] : label;
        return !digits.IsEmpty && !digits.ContainsAnyExceptInRange('0', '9') && (digits[0] != '0' || label.Length == 1);
    }

    /// <summary>Label order: numeric for text that is all plain integers, ordinal for other text, a type's own if it has one, else none.</summary>
    public static IComparer<TNode>? OrderOf<TNode>(IEnumerable<TNode> labels)
    {
        if (labels is IEnumerable<string> texts && typeof(TNode) == typeof(string))
            return (IComparer<TNode>)(texts.All(text => IsPlainInteger(text)) ? Comparer<string>.Create(CompareIntegers) : (IComparer<string>)StringComparer.Ordinal);
        return typeof(IComparable<TNode>).IsAssignableFrom(typeof(TNode)) || typeof(TNode).IsEnum ? Comparer<TNode>.Default : null;
    }

    /// <summary>The candidate that is a slip of the hand away from the text, if any is.</summary>
    public static string? Nearest(string text, IEnumerable<string> candidates)
    {
        var (best, bound) = ((string?)null, text.Length switch { < 3 => 0, < 6 => 1, _ => 2 });
        if (text.Length > 100)
            return null;
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - text.Length) <= bound && EditDistance(text, candidate) is var distance && distance <= bound)
                (best, bound) = (candidate, distance - 1);
        }

        return best;
    }

    private static int CompareIntegers(string left, string right)
    {
        var (leftIsNegative, rightIsNegative) = (left[0] == '-', right[0] == '-');
        if (leftIsNegative != rightIsNegative)
            return leftIsNegative ? -1 : 1;
        var byMagnitude = left.Length != right.Length ? left.Length - right.Length : string.CompareOrdinal(left, right);
        return leftIsNegative ? -byMagnitude : byMagnitude;
    }

    /// <summary>Insertions, deletions, changes and swaps of neighbours, ignoring case.</summary>
    private static int EditDistance(string from, string to)
    {
        var width = to.Length + 1;
        Span<int> rows = stackalloc int[3 * width];
        for (var i = 0; i <= from.Length; i++)
        {
            Span<int> row = rows[(i % 3 * width)..], above = rows[((i + 2) % 3 * width)..], twoAbove = rows[((i + 1) % 3 * width)..];
            for (var j = 0; j < width; j++)
            {
                row[j] = i == 0 || j == 0 ? i + j : Math.Min(Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (Same(i - 1, j - 1) ? 0 : 1));
                if (i > 1 && j > 1 && Same(i - 1, j - 2) && Same(i - 2, j - 1))
                    row[j] = Math.Min(row[j], twoAbove[j - 2] + 1);
            }
        }

        return rows[from.Length % 3 * width + to.Length];

        bool Same(int i, int j) => char.ToUpperInvariant(from[i]) == char.ToUpperInvariant(to[j]);
    }
}
