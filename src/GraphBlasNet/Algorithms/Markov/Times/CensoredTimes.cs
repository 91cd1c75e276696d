namespace GraphBlasNet;

/// <summary>
/// All hitting times of an irreducible chain, by halves. Watched only on a half T, the walk is a chain with longer steps and the
/// same times within T; from the other half S, H[S,T] = N(τ + W[S,T] H[T,T]), where N is the fundamental matrix of S. It takes
/// 8n³/3 operations and never subtracts, unlike (Z[j,j] - Z[i,j]) / π[j], so short times stay accurate beside astronomical ones.
/// </summary>
internal static class CensoredTimes
{
    private const int SmallestReported = 256;

    /// <summary>
    /// Writes the times. A step from a node takes its entry of <paramref name="durations"/> over its total weight.
    /// </summary>
    public static void Compute(Submatrix weights, double[] durations, Submatrix times, RunOptions options)
    {
        if (weights.Rows == 1)
        {
            times[0, 0] = 0;
            return;
        }

        if (weights.Rows >= SmallestReported)
            options.Step("Hitting times", weights.Rows);
        var half = weights.Rows / 2;
        foreach (var (hidden, watched) in (ReadOnlySpan<(Range, Range)>)[(..half, half..), (half.., ..half)])
        {
            var (entering, delays) = Leave(
                weights.Slice(hidden, hidden).Copy(), weights.Slice(hidden, watched), durations.AsSpan(hidden), options);
            var censored = weights.Slice(watched, watched).Copy();
            var detours = weights.Slice(watched, hidden);
            censored.AddProduct(detours, entering);
            Compute(censored, detours.Multiply(delays, plus: durations.AsSpan(watched)), times.Slice(watched, watched), options);
            Extend(entering, delays, times.Slice(watched, watched), times.Slice(hidden, watched));
        }
    }

    /// <summary>Where a walk comes out of a set of nodes, and after how long. The moves within the set are spoilt.</summary>
    public static (Submatrix Entering, double[] Delays) Leave(
        Submatrix within, Submatrix across, ReadOnlySpan<double> durations, RunOptions options)
    {
        FundamentalMatrix.Invert(within, across.RowSums(), options);
        return (within.Times(across), within.Multiply(durations));
    }

    /// <summary>The times from that set: the delay, and then the time from where the walk comes out.</summary>
    public static void Extend(Submatrix entering, double[] delays, Submatrix onward, Submatrix times)
    {
        for (var row = 0; row < times.Rows; row++)
            times.Row(row).Fill(delays[row]);
        times.AddProduct(entering, onward);
    }
}
