namespace GraphBlasNet;

/// <summary>
/// Counts of walks as plus-times products in doubles. Algebraic. No term is negative, so a count that ends below
/// <see cref="Limit"/> was never rounded. Each method gives null where counts outgrow that, or walks outlast a few rounds.
/// </summary>
internal static class ExactCounts
{
    /// <summary>Doubles hold every whole number below this.</summary>
    public const double Limit = 1L << 53;

    /// <summary>The walks of every length from a source: e + eA + eA² + …, which ends if the source reaches no cycle.</summary>
    public static double[]? OfPaths(MatrixView<bool> links, int source, RunOptions options)
    {
        using var paths = new SparseVector<double>(links.RowCount);
        using var walks = new SparseVector<double>(links.RowCount) { [source] = 1 };
        for (var length = 0; length < Scheduling.MostRounds && walks.EntryCount > 0; length++)
        {
            options.Step("Counting", length);
            paths[.., accumulate: Op<double>.Plus] = walks;
            walks[..] = walks.Multiply(links.Ones<double>(), Semiring<double>.PlusFirst);
        }

        return walks.EntryCount == 0 && paths.Reduce(Monoid<double>.Max) < Limit ? paths.ToArray() : null;
    }

    /// <summary>The walks of one length from each source, a row for each: the sources' rows of Aᵏ.</summary>
    public static Neighbours<double>? OfWalks(MatrixView<bool> links, int[] sources, long steps, RunOptions options)
    {
        if (steps > Scheduling.MostRounds)
            return null;
        using var walks = Matrices.OneInEachRow<double>(sources, (int)links.RowCount);
        for (var step = 0; step < steps; step++)
        {
            options.Step("Counting", step, (double)step / steps);
            walks[.., ..] = walks.Multiply(links.Ones<double>(), Semiring<double>.PlusFirst);
            if (walks.Reduce(Monoid<double>.Max) >= Limit)
                return null;
        }

        return walks.WeightedNeighbours();
    }
}
