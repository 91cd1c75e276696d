using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Algebra;

/// <summary>What a power iteration does between two products, fused into one pass over its vectors.</summary>
internal static class PowerStep
{
    /// <summary>
    /// values = sums + offset; shares = values ∘ scales; sums = 0. Returns the L1 change in the values, and their sum where the
    /// scale is zero.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public static (double Change, double Unscaled) Finish(
        Span<double> values, Span<double> sums, double offset, Span<double> scales, Span<double> shares)
    {
        var changes = Vector<double>.Zero;
        var unscaledSums = Vector<double>.Zero;
        var valueLanes = Lanes(values);
        var sumLanes = Lanes(sums);
        var scaleLanes = Lanes(scales);
        var shareLanes = Lanes(shares);
        for (var i = 0; i < valueLanes.Length; i++)
        {
            var next = sumLanes[i] + new Vector<double>(offset);
            changes += Vector.Abs(next - valueLanes[i]);
            unscaledSums += next & Vector.IsZero(scaleLanes[i]);
            valueLanes[i] = next;
            shareLanes[i] = next * scaleLanes[i];
            sumLanes[i] = Vector<double>.Zero;
        }

        var change = Vector.Sum(changes);
        var unscaled = Vector.Sum(unscaledSums);
        for (var i = valueLanes.Length * Vector<double>.Count; i < values.Length; i++)
        {
            var next = sums[i] + offset;
            change += Math.Abs(next - values[i]);
            unscaled += scales[i] == 0 ? next : 0;
            values[i] = next;
            shares[i] = next * scales[i];
            sums[i] = 0;
        }

        return (change, unscaled);
    }

    private static Span<Vector<double>> Lanes(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
}
