namespace GraphBlasNet;

/// <summary>Sets of nodes by breadth-first products.</summary>
internal static class Reach
{
    /// <summary>True for the sources and for what they reach without entering <paramref name="avoided"/>.</summary>
    public static bool[] From(
        MatrixView<bool> links, int[] sources, RunOptions options, int? avoided = null, int maxSteps = int.MaxValue)
    {
        using SparseVector<bool> seen = new(links.RowCount);
        using SparseVector<bool> frontier = new(links.RowCount);
        if (avoided is { } node)
            seen[node] = false;
        frontier[Indices.Of(sources)] = true;
        for (var depth = 0; frontier.EntryCount > 0 && depth <= maxSteps; depth++)
        {
            options.Step("Searching", depth);
            seen[frontier.Structure] = true;
            frontier[~seen.Structure, replace: true] = frontier.Multiply(links, Semiring<bool>.AnyPair);
        }

        return seen.ToArray();
    }

    /// <summary>The places that hold a value, ascending.</summary>
    public static int[] Places(this bool[] flags, bool value = true) =>
        [.. Enumerable.Range(0, flags.Length).Where(place => flags[place] == value)];
}
