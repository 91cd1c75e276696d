using System.Numerics.Tensors;

namespace GraphBlasNet;

/// <summary>How an all-pairs table is filled. Users get the first; tests and the benchmark force the others.</summary>
internal enum AllPairsMethod
{
    Auto,

    /// <summary>Floyd-Warshall, on doubles whatever the weights.</summary>
    FloydWarshall,

    /// <summary>The sparse method, from every node.</summary>
    Sparse,
}

/// <summary>
/// Distances between all pairs: the closure of the weights over min-plus or max-plus, or on a sparse graph a search from each
/// node.
/// </summary>
public static class AllPairsDistances
{
    private const int SourcesPerThread = 32;

    /// <summary>The distance between every pair of nodes, as a table that can also give the paths.</summary>
    /// <exception cref="CycleException">The graph has a negative cycle, or for longest paths a positive one.</exception>
    /// <exception cref="LimitExceededException">The table would not fit in memory.</exception>
    public static DistanceTable<TNode> AllDistances<TNode>(this Graph<TNode> graph, DistanceOptions? options = null)
        where TNode : notnull => Compute(Require.NotNull(graph), options ?? new(), AllPairsMethod.Auto);

    internal static DistanceTable<TNode> Compute<TNode>(Graph<TNode> graph, DistanceOptions options, AllPairsMethod method)
        where TNode : notnull
    {
        var n = graph.NodeCount;
        var what = $"A table of the distances between all {graph.NodeCount} nodes";
        if (double.IsNaN(options.MaxDistance))
            throw new ArgumentException("The greatest distance must be a number.");
        Limits.RequireMemory((Int128)n * n * sizeof(double), what);
        Limits.RequireArray<double>((long)n * n, what);
        var solver = DistanceSolver.For(graph, options.Longest);
        var weights = graph.WeightsMergedBy(options.Longest ? DuplicateRule.Max : DuplicateRule.Min);

        // One search from all nodes at once names a cycle that leaves no answer, and can tell it from rounding.
        if (!solver.SettlesInOrder && n > 0)
            solver.Solve(new([.. Enumerable.Range(0, n)]), options);
        var cells = (method == AllPairsMethod.Sparse ? null : ByFloydWarshall(weights, options, method))
            ?? BySearches(solver, n, options);
        return new(graph.Nodes, new(cells, weights.WeightedNeighbours(), options.Longest, options.MaxDistance));
    }

    /// <summary>
    /// Compares nanoseconds for one row. A small graph is searched, which costs nothing and gives the same last digits as one
    /// search does.
    /// </summary>
    internal static bool SuitsFloydWarshall(int nodeCount, long edgeCount, int cellBits) => nodeCount > 64
        && 0.3 * cellBits / Math.Max(Processor.VectorBits, 64) * nodeCount * nodeCount < 3.5 * edgeCount
        + 60.0 * Math.Min(nodeCount, edgeCount);

    private static DenseMatrix<double> BySearches(DistanceSolver solver, int n, DistanceOptions options)
    {
        var cells = DenseMatrix<double>.Uninitialized(n, n);
        var quiet = new RunOptions { CancellationToken = options.CancellationToken };
        var limit = solver.SettlesInOrder ? options.MaxDistance : double.PositiveInfinity;
        var batch = SourcesPerThread * Workers.Count;
        for (var first = 0; first < n; first += batch)
        {
            options.Step("Searching", first, (double)first / n);
            Workers.For(Math.Min(batch, n - first), i =>
                solver.Solve(new([first + i], Limit: limit), quiet).CopyTo(cells.Row(first + i)));
        }

        return cells;
    }

    /// <summary>Null where searches are quicker, where sums may overflow, or where rounding keeps inventing a cycle.</summary>
    private static DenseMatrix<double>? ByFloydWarshall(
        MatrixView<double> weights, DistanceOptions options, AllPairsMethod method)
    {
        var (least, greatest) = weights.ValueRange();
        var largestSum = 2 * Math.Max(-least, greatest) * weights.RowCount;

        // Floats hold small whole sums exactly, and a vector holds twice as many.
        var isAuto = method == AllPairsMethod.Auto;
        var fitsFloats = isAuto && largestSum < 1 << 24 && weights.HoldsWholeNumbers();
        if (!double.IsFinite(largestSum)
            || (isAuto && !SuitsFloydWarshall((int)weights.RowCount, weights.EntryCount, fitsFloats ? 32 : 64)))
            return null;
        if (fitsFloats)
            return Widen(Close(weights.Narrow(), options));
        if (Close(weights, options) is { } cells)
            return cells;

        // A cycle that sums to zero was rounded past it, and would be multiplied at every pivot. Tilt each weight a little
        // against it.
        var tilt = (options.Longest ? -16 : 16) * PathLength.Doubt;
        using var tilted = weights.Convert(weight => double.IsInteger(weight) ? weight : weight + tilt * Math.Abs(weight))
            .ToMatrix();
        return Close(tilted, options);
    }

    private static DenseMatrix<T>? Close<T>(MatrixView<T> weights, DistanceOptions options)
        where T : unmanaged
    {
        var semiring = options.Longest ? Semiring<T>.MaxPlus : Semiring<T>.MinPlus;
        var cells = DenseMatrix<T>.FromSparse(weights, semiring.Add.Identity);
        return DenseAlgebra.Close(cells, semiring, options) < 0 ? cells : null;
    }

    private static DenseMatrix<double>? Widen(DenseMatrix<float>? cells)
    {
        if (cells is null)
            return null;
        var wide = DenseMatrix<double>.Uninitialized(cells.RowCount, cells.ColumnCount);
        TensorPrimitives.ConvertTruncating<float, double>(cells.Cells, wide.Cells);
        return wide;
    }
}
