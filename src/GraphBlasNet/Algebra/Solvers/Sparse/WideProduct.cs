using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// The dense product of <see cref="Wide"/> numbers, on vectors. One pass finds the largest exponent in each sum, and a second
/// adds the terms scaled to it. Exponents travel as doubles, for which every processor has a maximum.
/// </summary>
internal static class WideProduct
{
    private const int Depth = 256;
    private const int BandRows = 32;

    // Adding this leaves a small whole number, biased as a double's exponent, in the lowest bits.
    private const double Shifter = 1L << 52;
    private const double BiasedShifter = Shifter + 1023;

    private static int Lanes => Vector<double>.Count;

    public static void Accumulate(Front<Wide> left, Front<Wide> right, Front<Wide> sums)
    {
        for (var first = 0; first < left.Columns; first += Depth)
        {
            var slab = first..Math.Min(first + Depth, left.Columns);
            AccumulateSlab(left.Slice(.., slab), right.Slice(slab, ..), sums);
        }
    }

    private static void AccumulateSlab(Front<Wide> left, Front<Wide> right, Front<Wide> sums)
    {
        var strips = Pack(right);
        var bands = (sums.Rows + BandRows - 1) / BandRows;
        var parts = Math.Min(bands, Workers.PartsFor((long)sums.Rows * sums.Columns * left.Columns));
        Workers.For(parts, part =>
        {
            for (var band = part; band < bands; band += parts)
            {
                var rows = (band * BandRows)..Math.Min((band + 1) * BandRows, sums.Rows);
                AccumulateBand(left.Slice(rows, ..), strips, sums.Slice(rows, ..));
            }
        });
    }

    /// <summary>The columns in strips one vector wide, each from the top down.</summary>
    [MethodImpl(Compile.Optimized)]
    private static Split[] Pack(Front<Wide> right)
    {
        var strips = Buffers.New<Split>((right.Columns + Lanes - 1) / Lanes * right.Rows);
        for (var k = 0; k < right.Rows; k++)
        {
            for (var column = 0; column < right.Columns; column += Lanes)
                strips[column / Lanes * right.Rows + k] = Load(right.Row(k)[column..]);
        }

        return strips;
    }

    [MethodImpl(Compile.Optimized)]
    private static void AccumulateBand(Front<Wide> left, Split[] strips, Front<Wide> sums)
    {
        var depth = left.Columns;
        var factors = Buffers.New<(double Mantissa, double Exponent)>(left.Rows * depth);
        for (var row = 0; row < left.Rows; row++)
        {
            for (var k = 0; k < depth; k++)
                factors[row * depth + k] = (left[row, k].Mantissa, left[row, k].Exponent - Wide.Bias);
        }

        for (var column = 0; column < sums.Columns; column += Lanes)
        {
            var strip = strips.AsSpan(column / Lanes * depth, depth);
            for (var row = 0; row < sums.Rows; row++)
                AddDot(sums.Row(row)[column..], factors.AsSpan(row * depth, depth), strip);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void AddDot(Span<Wide> sums, ReadOnlySpan<(double Mantissa, double Exponent)> row, ReadOnlySpan<Split> strip)
    {
        var before = Load(sums);
        var largest = before.Exponents;
        for (var k = 0; k < row.Length; k++)
            largest = Vector.MaxNative(largest, strip[k].Exponents + new Vector<double>(row[k].Exponent));

        var offset = new Vector<double>(BiasedShifter) - largest;
        var total = before.Mantissas * PowerOfTwo(before.Exponents + offset);
        for (var k = 0; k < row.Length; k++)
        {
            var scale = PowerOfTwo(strip[k].Exponents + new Vector<double>(row[k].Exponent) + offset);
            total += strip[k].Mantissas * row[k].Mantissa * scale;
        }

        for (var lane = 0; lane < Math.Min(Lanes, sums.Length); lane++)
            sums[lane] = new(total[lane], (long)largest[lane]);
    }

    [MethodImpl(Compile.Inline)]
    private static Vector<double> PowerOfTwo(Vector<double> shifted) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(Vector.MaxNative(shifted, new(Shifter))) << 52);

    [MethodImpl(Compile.Inline)]
    private static Split Load(ReadOnlySpan<Wide> values)
    {
        var split = default(Split);
        for (var lane = 0; lane < Math.Min(Lanes, values.Length); lane++)
        {
            Unsafe.Add(ref Unsafe.As<Vector<double>, double>(ref split.Mantissas), lane) = values[lane].Mantissa;
            Unsafe.Add(ref Unsafe.As<Vector<double>, double>(ref split.Exponents), lane) = values[lane].Exponent;
        }

        return split;
    }

    private struct Split
    {
        public Vector<double> Mantissas;
        public Vector<double> Exponents;
    }
}
