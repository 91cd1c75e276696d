namespace GraphBlasNet.Algebra;

/// <summary>The nodes from <paramref name="Start"/> up to but not including <paramref name="End"/>.</summary>
internal readonly record struct NodeRange(int Start, int End)
{
    public int Count => End - Start;
}

/// <summary>A square matrix A over some semiring, as Floyd-Warshall needs it.</summary>
internal interface IPathTiles
{
    /// <summary>
    /// How many pivots to take at once from a range of this size. The size itself means that it is closed directly.
    /// </summary>
    int BlockSize(int size);

    /// <summary>Closes a small diagonal block, a pivot at a time. Returns a pivot whose cycle leaves no answer, or -1.</summary>
    int CloseDirectly(NodeRange pivots);

    /// <summary>A[rows, columns] ⊕= A[rows, pivots] ⊗ A[pivots, columns].</summary>
    void Update(NodeRange rows, NodeRange pivots, NodeRange columns);
}

/// <summary>
/// Turns A into A ⊕ A² ⊕ A³ ⊕ …, the sum over all paths of one edge or more (Floyd 1962, Warshall 1962; over a semiring, Lehmann
/// 1977). Pivots are taken a block at a time, so that nearly all the work is matrix products. No path is counted twice, so the
/// addition need not be idempotent.
/// </summary>
internal static class FloydWarshall
{
    /// <summary>
    /// Returns a node on a cycle that leaves no answer, or -1. An upper triangular matrix takes a sixth of the work.
    /// </summary>
    public static int Close(IPathTiles matrix, int size, RunOptions options, bool isUpperTriangular = false) =>
        Close(matrix, new(0, size), isUpperTriangular, options);

    private static int Close(IPathTiles matrix, NodeRange all, bool isUpperTriangular, RunOptions? options)
    {
        var block = matrix.BlockSize(all.Count);
        for (var start = all.Start; start < all.End; start += block)
        {
            options?.Step("Floyd-Warshall", start, (double)start / all.End);
            if (block >= all.Count)
                return matrix.CloseDirectly(all);
            var pivots = new NodeRange(start, Math.Min(start + block, all.End));
            NodeRange before = new(all.Start, start);
            NodeRange after = new(pivots.End, all.End);

            // Paths among the pivots; then paths that start at one; then all others, split at their first pivot.
            if (Close(matrix, pivots, isUpperTriangular, null) is var onCycle and >= 0)
                return onCycle;
            matrix.Update(pivots, pivots, after);
            if (isUpperTriangular)
            {
                matrix.Update(before, pivots, all with { Start = start });
                continue;
            }

            matrix.Update(pivots, pivots, before);
            matrix.Update(before, pivots, all);
            matrix.Update(after, pivots, all);
        }

        return -1;
    }
}
