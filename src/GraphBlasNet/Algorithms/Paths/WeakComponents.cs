namespace GraphBlasNet;

/// <summary>
/// Weak components by Afforest (Sutton, Ben-Nun and Barak, 2018). A sample of two edges a node already gathers most of a giant
/// component, and the edges inside it, which are most of the graph's, then need never be read.
/// </summary>
internal static class WeakComponents
{
    /// <summary>For each node, the first member of its component.</summary>
    public static int[] Find(MatrixView<bool> links, RunOptions options)
    {
        if (links.RowCount == 0)
            return [];
        var forest = new Forest(links);
        var giant = forest.CommonestRoot();
        var round = 0;
        do
            options.Step("Finding components", round++);
        while (!forest.HookOutside(giant));
        return forest.Roots;
    }
}
