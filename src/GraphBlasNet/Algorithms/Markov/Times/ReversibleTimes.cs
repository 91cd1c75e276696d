using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// All hitting or commute times of a connected undirected graph, from the pseudoinverse of its normalised Laplacian L:
/// h(i, j) = L⁺[j,j] / π[j] - L⁺[i,j] / √(π[i] π[j]). The null vector of L is u = √π, so L + uuᵀ is positive definite with the
/// inverse L⁺ + uuᵀ, and the added term cancels in h.
/// </summary>
internal static class ReversibleTimes
{
    private const double Rounding = 2.2e-16;
    private const double MostError = 1e-9;

    /// <summary>
    /// Replaces the weights by the times, or spoils them and is false if rounding could show in the ninth digit.
    /// </summary>
    public static bool TryCompute(DenseMatrix<double> weights, double[] totals, bool roundTrip, RunOptions options)
    {
        var n = totals.Length;
        var volume = totals.Sum();
        var roots = Array.ConvertAll(totals, total => Math.Sqrt(total / volume));
        var scales = Array.ConvertAll(totals, total => Math.Sqrt(volume / total));
        ForEachRow(n, row => Shift(weights.Row(row), row, roots, scales, volume));
        if (!DenseFactorizations.TryInvertPositiveDefinite(weights, options))
            return false;

        double[] diagonal = [.. Enumerable.Range(0, n).Select(i => weights[i, i])];
        double[] shortest = new double[n];
        var depths = FullVectors.Times(diagonal, FullVectors.Times(scales, scales));
        ForEachRow(n, row => shortest[row] = ToTimes(weights.Row(row), row, depths, scales, roundTrip));

        // The trace bounds the condition number, and the second ratio the digits that the subtraction cancels.
        return Rounding * diagonal.Sum() < MostError && 10 * Rounding * depths.Max() < MostError * shortest.Min();
    }

    private static void ForEachRow(int n, Action<int> body)
    {
        var parts = Workers.PartsFor((long)n * n);
        Workers.For(parts, part =>
        {
            for (var (row, end) = Workers.Share(n, part, parts); row < end; row++)
                body(row);
        });
    }

    [MethodImpl(Compile.Optimized)]
    private static void Shift(Span<double> cells, int row, double[] roots, double[] scales, double volume)
    {
        var root = roots[row];
        var scale = scales[row] / volume;
        for (var j = 0; j < cells.Length; j++)
            cells[j] = root * roots[j] - cells[j] * scale * scales[j];
        cells[row] += 1;
    }

    /// <summary>Returns the shortest time to another node.</summary>
    [MethodImpl(Compile.Optimized)]
    private static double ToTimes(Span<double> cells, int row, double[] depths, double[] scales, bool roundTrip)
    {
        var own = roundTrip ? depths[row] : 0;
        var scale = (roundTrip ? 2 : 1) * scales[row];
        var shortest = double.PositiveInfinity;
        for (var j = 0; j < cells.Length; j++)
        {
            var time = cells[j] = own + depths[j] - cells[j] * (scale * scales[j]);
            if (time < shortest && j != row)
                shortest = time;
        }

        cells[row] = 0;
        return shortest;
    }
}
