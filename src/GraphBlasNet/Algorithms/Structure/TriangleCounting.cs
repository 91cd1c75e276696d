namespace GraphBlasNet;

/// <summary>
/// Triangles as a masked product. With the hubs first and L the lower triangle, L·Lᵀ over plus-pair holds at each edge of L
/// the triangles that an earlier node closes, so each is found once (Wolf, Deveci, Berry, Hammond and Rajamanickam, 2017).
/// Direction, weights and self-loops are ignored. No node is in more triangles than there are edges, so its count cannot wrap
/// around.
/// </summary>
public static class TriangleCounting
{
    /// <summary>The number of triangles in the graph.</summary>
    public static long TriangleCount(this Graph graph, RunOptions? options = null)
    {
        var links = Require.NotNull(graph).SymmetricAdjacency;
        options ??= RunOptions.None;
        if (SparseTriangles.TryCount(links, options) is { } few)
            return few;
        using var lower = new DegreeOrder(links).Sort(links);
        lower[.., ..] = lower.Select(Selector<bool>.LowerTriangle());
        var total = 0L;
        foreach (var rows in Bands(graph.NodeCount, options))
        {
            using var band = lower.Extract(rows, ..).ToMatrix();
            using var closed = CommonNeighbours(band, lower, band.Structure);
            using var byRow = closed.ReduceRows(Monoid<int>.WrappingPlus).ToVector();
            using var widened = byRow.Convert<long>().ToVector();
            total += widened.Reduce(Monoid<long>.WrappingPlus);
        }

        return total;
    }

    /// <summary>The number of triangles that each node is a corner of.</summary>
    public static NodeValues<TNode, long> Triangles<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        var order = new DegreeOrder(Require.NotNull(graph).SymmetricAdjacency);
        using var links = order.Sort(graph.SymmetricAdjacency);
        using var triangles = EdgesAmongNeighbours(links, links, options ?? RunOptions.None);
        triangles[..] = order.Restore(triangles);
        return new(graph.Nodes, Array.ConvertAll(triangles.ToArray(), count => (long)count));
    }

    /// <summary>
    /// For each node, the edges of <paramref name="counted"/>, a symmetric part of the links, that join two of its neighbours.
    /// </summary>
    internal static SparseVector<int> EdgesAmongNeighbours(MatrixView<bool> links, MatrixView<bool> counted, RunOptions options)
    {
        using var lower = links.Select(Selector<bool>.LowerTriangle()).ToMatrix();
        using var countedLower = counted == links ? null : counted.Select(Selector<bool>.LowerTriangle()).ToMatrix();
        using SparseVector<int> asLast = new(links.RowCount);
        using SparseVector<int> asEarlier = new(links.RowCount);
        foreach (var rows in Bands((int)links.RowCount, options))
        {
            // Entry (j, i) counts the triangles on that edge whose last corner is i: by the side opposite i, then by that
            // opposite j.
            using var band = links.Extract(rows, ..).ToMatrix();
            using var later = band.Select(Selector<bool>.UpperTriangle(rows.Start.Value)).ToMatrix();
            using var countedBand = countedLower is null ? null : counted.Extract(rows, ..).ToMatrix();
            using var facingLast = CommonNeighbours(countedBand ?? band, lower, later.Structure);
            using var facingEarlier = countedLower is null ? null : CommonNeighbours(band, countedLower, later.Structure);
            asLast[.., accumulate: Op<int>.WrappingPlus] = facingLast.T.ReduceRows(Monoid<int>.WrappingPlus);
            asEarlier[rows, accumulate: Op<int>.WrappingPlus] =
                (facingEarlier ?? facingLast).ReduceRows(Monoid<int>.WrappingPlus);
        }

        // The last corner has met each triangle along both of its sides.
        asLast[..] = asLast.Apply(Op<int>.Divide, 2);
        return asLast.Union(asEarlier, Op<int>.WrappingPlus).ToVector();
    }

    private static SparseMatrix<int> CommonNeighbours(MatrixView<bool> left, MatrixView<bool> right, MatrixMask pairs) =>
        new(left.RowCount, right.RowCount)
        {
            [pairs, replace: true] = left.Ones<int>().Multiply(right.Ones<int>().T, Semiring<int>.PlusPair),
        };

    /// <summary>
    /// Runs of rows that double in length as degrees fall. They keep each product small, and let the caller cancel.
    /// </summary>
    private static IEnumerable<Range> Bands(int rowCount, RunOptions options)
    {
        for (int start = 0, end; start < rowCount; start = end)
        {
            options.Step("Counting triangles", start);
            end = (int)Math.Min(Math.Max(2L * start, 256), rowCount);
            yield return start..end;
        }
    }
}
