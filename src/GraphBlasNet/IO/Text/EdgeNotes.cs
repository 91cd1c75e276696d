namespace GraphBlasNet.IO;

/// <summary>The notes that every source of edges gives in the same words.</summary>
internal static class EdgeNotes
{
    public const string Rounded = "whole weights past 2^53 were rounded to the nearest double";

    public static string Empty(string fileName) => $"there are no edges in {fileName}";

    public static string Unweighted(long missing, long edges) =>
        $"{missing} of the {edges} edges had no weight, and got the weight 1";

    public static IEnumerable<string> OnTotals(string fileName, long edges, long weights)
    {
        if (edges == 0)
            yield return Empty(fileName);
        if (weights > 0 && weights < edges)
            yield return Unweighted(edges - weights, edges);
    }
}
