using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The table by repeated squaring on gemm. With M the known factors and K a one wherever M has one, M² sums the products over
/// every unit that a pair can pass through and K² counts those units, so M ← M² ./ K² is their mean. Each squaring doubles the
/// length of the routes. Units are first rescaled by powers of two, which changes no digit and keeps every entry near 1.
/// </summary>
internal static class RouteAveraging
{
    [MethodImpl(Compile.Optimized)]
    public static void Fill(RateNetwork network, int group, double[][] rows, RunOptions options)
    {
        var members = network.Groups.Members(group);
        var size = members.Length;
        Limits.RequireMemory((Int128)size * size * 4 * sizeof(double), $"Averaging over the routes between {size} units");
        var exponents = Array.ConvertAll(members.ToArray(), unit => network.Potential(unit).Exponent);
        DenseMatrix<double> factors = new(size, size);
        DenseMatrix<float> known = new(size, size);
        for (var i = 0; i < size; i++)
        {
            foreach (var (unit, (rate, _)) in network.Rates.Of(members[i]))
            {
                var j = network.Groups.PlaceOf(unit);
                factors[i, j] = PreciseFactor.Scale(rate.High, rate.Exponent + exponents[i] - exponents[j]);
                known[i, j] = 1;
            }

            factors[i, i] = 1;
            known[i, i] = 1;
        }

        var squarings = 0;
        do
        {
            options.Step("Squaring", squarings++);
            factors = factors.Multiply(factors, Semiring<double>.PlusTimes, options);
            known = known.Multiply(known, Semiring<float>.PlusTimes, options);
            DivideByCounts(factors.Values, known.Values);

            // A round trip through rates that disagree must not change what a unit is worth in itself.
            for (var i = 0; i < size; i++)
                factors[i, i] = 1;
        }
        while (known.Values.Contains(0));

        for (var i = 0; i < size; i++)
        {
            var row = factors.Row(i);
            for (var j = 0; j < size; j++)
                rows[members[i]][j] = PreciseFactor.Scale(row[j], exponents[j] - exponents[i]);
        }
    }

    /// <summary>Turns sums into means, and counts back into ones.</summary>
    [MethodImpl(Compile.Optimized)]
    private static void DivideByCounts(Span<double> sums, Span<float> counts)
    {
        for (var cell = 0; cell < sums.Length; cell++)
        {
            sums[cell] /= float.MaxNative(counts[cell], 1);
            counts[cell] = float.MinNative(counts[cell], 1);
        }
    }
}
