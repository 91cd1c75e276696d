namespace GraphBlasNet;

/// <summary>
/// Core numbers by peeling (Matula and Beck, 1983). The nodes of least degree k leave together, their product with the adjacency
/// matrix lowers their neighbours' degrees, and those that fall to k leave next. A step costs only the edges of the nodes that leave.
/// </summary>
public static class CoreDecomposition
{
    // No number of lost neighbours brings this down to a real degree.
    private const int Peeled = int.MaxValue;

    /// <summary>For each node, the largest k such that it lies in a subgraph of least degree k. Direction and self-loops are ignored.</summary>
    public static NodeValues<TNode, int> CoreNumbers<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        options ??= RunOptions.None;
        using var links = Require.NotNull(graph).SymmetricAdjacency.Ones<int>().Select(Selector<int>.OffDiagonal()).ToMatrix();
        using var degree = links.ReduceRows(Monoid<int>.Plus).ToVector();
        using SparseVector<int> core = new(graph.NodeCount), leaving = new(graph.NodeCount), remaining = new(graph.NodeCount);
        remaining[..] = degree;
        var connected = (double)degree.EntryCount;
        while (remaining.EntryCount > 0)
        {
            var k = remaining.Reduce(Monoid<int>.Min);
            leaving[..] = remaining.Select(Selector<int>.LessOrEqual(k));
            for (var peeled = core.EntryCount; leaving.EntryCount > 0;)
            {
                core[leaving.Structure] = k;
                degree[leaving.Structure] = Peeled;
                peeled += leaving.EntryCount;
                options.Step("Peeling", peeled, peeled / connected);

                leaving[..] = leaving.Multiply(links, Semiring<int>.PlusPair);
                leaving[..] = degree.Intersect(leaving, Op<int>.WrappingMinus);
                degree[leaving.Structure, accumulate: Op<int>.Second] = leaving;
                leaving[..] = leaving.Select(Selector<int>.LessOrEqual(k));
            }

            remaining[~core.Structure, replace: true] = remaining.Intersect(degree, Op<int>.Second);
        }

        return new(graph.Nodes, core.ToArray());
    }
}
