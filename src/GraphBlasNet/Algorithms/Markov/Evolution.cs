namespace GraphBlasNet;

/// <summary>
/// The distribution xPᵏ: by k sparse products, or by repeated squaring where a small graph and a large k make that cheaper. The
/// products end early once the walk has settled to within the tolerance.
/// </summary>
internal static class Evolution
{
    private const int ProductOverhead = 2000;
    private const int DenseAdvantage = 16;
    private const int StepsBetweenChecks = 256;

    /// <summary>Fewer steps than this cost no more than the solve for the settled state may.</summary>
    private const int LongWalk = 4096;

    public static double[] After(Graph graph, double[] start, long steps, MarkovOptions options)
    {
        var n = (double)graph.NodeCount;
        var squaringPays =
            steps * (graph.EdgeCount + 4 * n + ProductOverhead) > Math.Log2(steps + 2.0) * n * n * n / DenseAdvantage;
        return FullVectors.Normalize(
            n <= options.DenseLimit && squaringPays
                ? BySquaring(graph, start, steps, options)
                : ByStepping(graph, start, steps, options));
    }

    private static double[] ByStepping(Graph graph, double[] mass, long steps, MarkovOptions options)
    {
        var transitions = new Transitions(graph);
        var longRun = new Lazy<LongRun?>(() => FindLongRun(graph, options));
        var next = new double[mass.Length];
        for (var step = 0L; step < steps && !mass.AsSpan().SequenceEqual(next); step++)
        {
            options.Step("Walking", step, (double)step / steps);
            var isDue = step > 0 && step % StepsBetweenChecks == 0 && steps - step > LongWalk;
            if (isDue && longRun.Value is { } settled && settled.DistanceFromSettled(mass) < options.Tolerance / 2)
                return settled.After(mass, steps - step);
            transitions.Forward(mass, next);
            (mass, next) = (next, mass);
        }

        return mass;
    }

    /// <summary>Null if it cannot be found, which leaves every step to be taken.</summary>
    private static LongRun? FindLongRun(Graph graph, MarkovOptions options)
    {
        try
        {
            return new(graph, options with { Tolerance = options.Tolerance / 10 });
        }
        catch (Exception failure) when (failure is ConvergenceException or OverflowException or LimitExceededException)
        {
            return null;
        }
    }

    private static double[] BySquaring(Graph graph, double[] start, long steps, RunOptions options)
    {
        using var sparse = Transitions.Matrix(graph);
        var power = DenseMatrix<double>.FromSparse(sparse);
        var mass = new DenseMatrix<double>(start, 1, start.Length);
        for (; steps > 0; steps >>= 1)
        {
            if ((steps & 1) != 0)
                mass = mass.Multiply(power, Semiring<double>.PlusTimes, options);
            if (steps > 1)
                power = power.Multiply(power, Semiring<double>.PlusTimes, options);

            // Each squaring would double the rounding error in the sum of a row.
            for (var row = 0; row < power.RowCount; row++)
                FullVectors.Normalize(power.Row(row));
        }

        return mass.Cells;
    }
}
