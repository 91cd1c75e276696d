namespace GraphBlasNet;

/// <summary>
/// Core numbers by peeling (Batagelj and Zaveršnik, 2003). The nodes of least degree k leave together and lower their neighbours'
/// degrees, though never below k, and those that fall to k leave next. Each node's degree so ends as its core number.
/// </summary>
public static class CoreDecomposition
{
    /// <summary>
    /// For each node, the largest k such that it lies in a subgraph of least degree k. Direction and self-loops are ignored.
    /// </summary>
    public static NodeValues<TNode, int> CoreNumbers<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        options ??= RunOptions.None;
        using var shells = new Shells(Require.NotNull(graph).SymmetricAdjacency, hasLoops: graph.SelfLoopCount > 0);
        while (shells.OpenNext())
        {
            while (shells.HasLeavers)
            {
                options.Step("Peeling", shells.Peeled, (double)shells.Peeled / graph.NodeCount);
                shells.RemoveLeavers();
            }
        }

        return new(graph.Nodes, shells.Degrees);
    }
}
