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
        using var links = Require.NotNull(graph).SymmetricAdjacency.Select(Selector<bool>.OffDiagonal()).ToMatrix();
        using var remaining = links.Ones<int>().ReduceRows(Monoid<int>.Plus).ToVector();
        using var degree = SparseVector<int>.FromDense(remaining.ToArray());
        using var leaving = new SparseVector<int>(graph.NodeCount);
        for (var peeled = graph.NodeCount - remaining.EntryCount; remaining.EntryCount > 0;)
        {
            var k = remaining.Reduce(Monoid<int>.Min);
            leaving[..] = remaining.Select(Selector<int>.Equal(k));
            while (leaving.EntryCount > 0)
            {
                options.Step("Peeling", peeled += leaving.EntryCount, (double)peeled / graph.NodeCount);
                degree.CountDown(leaving, links, floor: k);
            }

            remaining[..] = remaining.Intersect(degree, Op<int>.Second);
            remaining[..] = remaining.Select(Selector<int>.Greater(k));
        }

        return new(graph.Nodes, degree.ToArray());
    }
}
