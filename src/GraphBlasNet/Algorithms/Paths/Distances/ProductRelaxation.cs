namespace GraphBlasNet;

/// <summary>
/// Bellman-Ford as products: d = d min (frontier min.+ W), where the frontier holds what the last round improved. Algebraic.
/// It suits whole weights whose sums are exact, since only then can a round tell a negative cycle from rounding.
/// </summary>
internal static class ProductRelaxation
{
    /// <summary>
    /// Writes the distances that the sources reach, times the sign. Returns false, and writes nothing, if they have not settled
    /// within a few rounds: the graph is deep, or a cycle leaves no answer.
    /// </summary>
    public static bool TryRun(MatrixView<double> weights, double sign, int[] sources, double[] distances, RunOptions options)
    {
        var semiring = sign > 0 ? Semiring<double>.MinPlus : Semiring<double>.MaxPlus;
        using var best = new SparseVector<double>(distances.Length);
        using var frontier = new SparseVector<double>(distances.Length);
        using var noBetter = new SparseVector<double>(distances.Length);
        frontier[Indices.Of(sources)] = 0;
        for (var round = 0; frontier.EntryCount > 0; round++)
        {
            if (round == Scheduling.MostRounds)
                return false;
            options.Step("Relaxing", round);
            best[.., accumulate: semiring.Add.Op] = frontier;
            frontier[..] = frontier.Multiply(weights, semiring);
            noBetter[..] = sign > 0
                ? best.Intersect(frontier, Op<double>.IsLessOrEqual)
                : frontier.Intersect(best, Op<double>.IsLessOrEqual);
            frontier[~noBetter.NonZero, replace: true] = frontier;
        }

        foreach (var (node, distance) in best)
            distances[node] = sign * distance;
        return true;
    }
}
