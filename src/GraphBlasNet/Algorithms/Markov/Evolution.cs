namespace GraphBlasNet;

/// <summary>
/// The distribution xPᵏ: by k sparse products, or by repeated squaring where a small graph and a large k make that cheaper.
/// </summary>
internal static class Evolution
{
    private const int ProductOverhead = 2000;
    private const int DenseAdvantage = 16;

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

    private static double[] ByStepping(Graph graph, double[] mass, long steps, RunOptions options)
    {
        var transitions = new Transitions(graph);
        var next = new double[mass.Length];
        for (var step = 0L; step < steps && !mass.AsSpan().SequenceEqual(next); step++)
        {
            options.Step("Walking", step, (double)step / steps);
            transitions.Forward(mass, next);
            (mass, next) = (next, mass);
        }

        return mass;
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
