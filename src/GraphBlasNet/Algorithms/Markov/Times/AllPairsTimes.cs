namespace GraphBlasNet;

/// <summary>
/// Hitting and commute times between all nodes of any chain. A time is finite within a closed class, from a transient node into
/// the only class that it leads to, and from a transient node to its <see cref="Bottlenecks"/>. Only the first kind has a finite
/// way back.
/// </summary>
internal static class AllPairsTimes
{
    public static DenseMatrix<double> Of(Graph graph, bool roundTrip, RunOptions options)
    {
        var walk = RandomWalk.Of(graph);
        var classes = ChainClasses.Of(graph, options);
        var n = graph.NodeCount;
        var totals = walk.Totals.ToArray();
        if (classes.Count == 1)
            return WithinClass(() => DenseMatrix<double>.FromSparse(walk.Weights), totals, walk.IsSymmetric, roundTrip, options);

        Submatrix weights = DenseMatrix<double>.FromSparse(walk.Weights);
        var times = new DenseMatrix<double>(n, n, double.PositiveInfinity);
        var transient = roundTrip ? [] : classes.Transient();
        var feeders = transient.ToLookup(classes.DestinationOf);
        foreach (var closed in classes.Closed)
        {
            int[] members = classes.Members(closed);
            int[] sources = [.. feeders[closed]];
            var within = WithinClass(
                () => weights.Gather(members, members), FullVectors.Gather(totals, members), walk.IsSymmetric, roundTrip,
                options);
            ((Submatrix)times).Scatter(within, members, members);
            if (sources.Length == 0)
                continue;
            var (entering, delays) = CensoredTimes.Leave(
                weights.Gather(sources, sources), weights.Gather(sources, members), FullVectors.Gather(totals, sources), options);
            var into = DenseMatrix<double>.Uninitialized(sources.Length, members.Length);
            CensoredTimes.Extend(entering, delays, within, into);
            ((Submatrix)times).Scatter(Finite(into), sources, members);
        }

        if (transient.Length > 0)
            FillBottlenecks(times, weights, totals, transient, new(graph, classes, options), options);
        for (var node = 0; node < n; node++)
            times[node, node] = 0;
        return times;
    }

    private static DenseMatrix<double> WithinClass(
        Func<DenseMatrix<double>> copyWeights, double[] totals, bool isSymmetric, bool roundTrip, RunOptions options)
    {
        if (totals.Length == 1)
            return new(1, 1);

        // A few nodes cost less by halves than a thread for LAPACK does, and come out exact more often.
        var times = copyWeights();
        if (isSymmetric && totals.Length > 16 && ReversibleTimes.TryCompute(times, totals, roundTrip, options))
            return times;
        CensoredTimes.Compute(copyWeights(), totals, times, options);
        if (roundTrip)
            FullVectors.AddScaled(times.Values, 1, times.Transpose().Values);
        return Finite(times);
    }

    /// <summary>
    /// A walk meets a bottleneck before it is absorbed, so restarting it from then on makes the chain irreducible and changes no
    /// such time.
    /// </summary>
    private static void FillBottlenecks(
        DenseMatrix<double> times, Submatrix weights, double[] totals, int[] transient, Bottlenecks bottlenecks,
        RunOptions options)
    {
        if (!transient.Any(node => bottlenecks.After(node).Any()))
            return;
        var count = transient.Length;
        var absorbing = FullVectors.Scatter(new double[transient.Length], transient, FullVectors.Filled(totals.Length, 1));
        var restarted = weights.Gather([.. transient, 0], [.. transient, 0]);
        var exits = weights.Multiply(absorbing);
        for (var i = 0; i < count; i++)
        {
            restarted[i, count] = exits[transient[i]];
            restarted[count, i] = 1;
        }

        var solved = DenseMatrix<double>.Uninitialized(count + 1, count + 1);
        CensoredTimes.Compute(restarted, [.. FullVectors.Gather(totals, transient), count], solved, options);
        Finite(solved);
        foreach (var (i, node) in transient.Index())
        {
            foreach (var bottleneck in bottlenecks.After(node))
                times[node, bottleneck] = solved[i, Array.BinarySearch(transient, bottleneck)];
        }
    }

    private static DenseMatrix<double> Finite(DenseMatrix<double> times) =>
        Array.TrueForAll(times.Cells, double.IsFinite) ? times : throw AbsorbingSystem.BeyondRange();
}
