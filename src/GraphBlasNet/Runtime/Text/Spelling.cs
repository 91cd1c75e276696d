namespace GraphBlasNet;

/// <summary>Suggestions for a mistyped name. The command compiles this file too.</summary>
internal static class Spelling
{
    private const int LongestName = 100;

    /// <summary>How many characters of candidates one search reads at most.</summary>
    private const int Budget = 10_000_000;

    /// <summary>The candidate that is a slip of the hand away from the text, if one turns up within the budget.</summary>
    public static string? Nearest(string text, IEnumerable<string> candidates)
    {
        if (text.Length > LongestName)
            return null;
        string? best = null;
        var slips = text.Length switch { < 3 => 0, < 6 => 1, _ => 2 };
        foreach (var candidate in candidates.Take(Budget / Math.Max(text.Length, 10)))
        {
            while (IsWithin(slips, text, candidate))
            {
                best = candidate;
                slips--;
            }
        }

        return best;
    }

    /// <summary>A slip is an insertion, a deletion, a change or a swap of neighbours. Case is ignored.</summary>
    private static bool IsWithin(int slips, ReadOnlySpan<char> typed, ReadOnlySpan<char> meant)
    {
        if (Math.Abs(typed.Length - meant.Length) > slips)
            return false;
        while (!typed.IsEmpty && !meant.IsEmpty && Same(typed[0], meant[0]))
        {
            typed = typed[1..];
            meant = meant[1..];
        }

        if (typed.IsEmpty || meant.IsEmpty)
            return true;
        var isSwap = typed.Length > 1 && meant.Length > 1 && Same(typed[0], meant[1]) && Same(typed[1], meant[0]);
        return IsWithin(slips - 1, typed[1..], meant[1..])
            || IsWithin(slips - 1, typed[1..], meant)
            || IsWithin(slips - 1, typed, meant[1..])
            || (isSwap && IsWithin(slips - 1, typed[2..], meant[2..]));
    }

    private static bool Same(char left, char right) =>
        left == right || char.ToUpperInvariant(left) == char.ToUpperInvariant(right);
}
