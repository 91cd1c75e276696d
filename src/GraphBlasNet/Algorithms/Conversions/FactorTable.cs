using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Every factor of a group whose rules agree is the outer product (1 / p) p' of its potentials. Each entry is formed in
/// double-double and rounded once; a row in which some rounding is in doubt, as all are when rules disagree, is searched for
/// instead.
/// </summary>
internal static class FactorTable
{
    // Products of two such potentials, and their low halves, are normal doubles.
    private const int LargestPlainExponent = 400;

    [MethodImpl(Compile.Optimized)]
    public static void Fill(RateNetwork network, int group, double[][] rows, RunOptions options)
    {
        var members = network.Groups.Members(group);
        var size = members.Length;
        var error = network.ErrorOf(group);
        var isPlain = true;
        var highs = new double[size];
        var lows = new double[size];
        for (var i = 0; i < size; i++)
        {
            var potential = network.Potential(members[i]);
            (highs[i], lows[i]) = Halves(potential);
            isPlain &= Math.Abs(potential.Exponent) <= LargestPlainExponent;
        }

        for (var i = 0; i < size; i++)
        {
            if (i % 256 == 255)
                options.Step("Filling the table", i, (double)i / size);
            var row = rows[members[i]];
            var toBase = network.Potential(members[i]).Reciprocal;
            var isSettled = isPlain && size >= Vector<double>.Count
                ? TryScale(Halves(toBase), highs, lows, error, row)
                : TryScale(toBase, network, members, error, row);
            if (isSettled)
                continue;
            options.CancellationToken.ThrowIfCancellationRequested();
            network.FillFactors(members[i], row, options);
        }
    }

    private static (double High, double Low) Halves(PreciseFactor number) =>
        (number.ToDouble(), PreciseFactor.Scale(number.Low, number.Exponent));

    [MethodImpl(Compile.Optimized)]
    private static bool TryScale((double High, double Low) by, double[] highs, double[] lows, double error, Span<double> row)
    {
        Vector<double> byHigh = new(by.High);
        Vector<double> byLow = new(by.Low);
        Vector<double> errors = new(error);
        var settled = Vector<long>.AllBitsSet;
        for (var next = 0; next < row.Length; next += Vector<double>.Count)
        {
            // The last vector overlaps the one before.
            var at = (nuint)Math.Min(next, row.Length - Vector<double>.Count);
            Vector<double> high = Vector.LoadUnsafe(ref highs[0], at);
            Vector<double> low = Vector.LoadUnsafe(ref lows[0], at);
            var product = byHigh * high;
            var rest = Vector.FusedMultiplyAdd(byHigh, high, -product) + Vector.FusedMultiplyAdd(byHigh, low, byLow * high);
            var rounded = product + Vector.FusedMultiplyAdd(product, errors, rest);
            settled &= Vector.Equals(rounded, product + Vector.FusedMultiplyAdd(product, -errors, rest));
            rounded.StoreUnsafe(ref row[0], at);
        }

        return settled == Vector<long>.AllBitsSet;
    }

    [MethodImpl(Compile.Optimized)]
    private static bool TryScale(PreciseFactor by, RateNetwork network, ReadOnlySpan<int> members, double error, Span<double> row)
    {
        for (var j = 0; j < row.Length; j++)
        {
            if (!(by * network.Potential(members[j])).TryRound(error, out row[j]))
                return false;
        }

        return true;
    }
}
