namespace GraphBlasNet;

/// <summary>
/// The local clustering coefficient, as LDBC Graphalytics defines it. Each triangle at a node puts one directed edge among
/// its neighbours, and a second if the opposite side runs both ways.
/// </summary>
public static class LocalClustering
{
    /// <summary>
    /// For each node with d neighbours in either direction, the directed edges among them over d(d - 1); 0 when d is below 2.
    /// </summary>
    public static NodeValues<TNode, double> ClusteringCoefficients<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        options ??= RunOptions.None;
        var order = new DegreeOrder(Require.NotNull(graph).SymmetricAdjacency);
        using var links = order.Sort(graph.SymmetricAdjacency);
        using var edges = TriangleCounting.EdgesAmongNeighbours(links, links, options);
        if (graph.SymmetricAdjacency.EntryCount == graph.EdgeCount)
        {
            edges[..] = edges.Apply(Op<int>.WrappingTimes, 2);
        }
        else
        {
            using var twoWay = graph.Adjacency.Intersect(graph.Adjacency.T, Op<bool>.And).ToMatrix();
            using var sortedTwoWay = order.Sort(twoWay);
            using var returning = TriangleCounting.EdgesAmongNeighbours(links, sortedTwoWay, options);
            edges[.., accumulate: Op<int>.WrappingPlus] = returning;
        }

        using var degrees = links.Ones<int>().ReduceRows(Monoid<int>.Plus).ToVector();
        edges[..] = order.Restore(edges);
        degrees[..] = order.Restore(degrees);
        return new(graph.Nodes, [.. edges.ToArray().Zip(degrees.ToArray(), (found, d) => d < 2 ? 0 : found / (d * (d - 1.0)))]);
    }
}
