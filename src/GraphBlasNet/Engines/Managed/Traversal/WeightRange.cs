using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>The least and the greatest of finite values, in one pass.</summary>
internal static class WeightRange
{
    public static (double Least, double Greatest) Of(double[] values)
    {
        var ranges = new (double Least, double Greatest)[Workers.PartsFor(values.Length)];
        Workers.For(ranges.Length, part =>
        {
            var (start, end) = Workers.Share(values.Length, part, ranges.Length);
            ranges[part] = Scan(values.AsSpan(start..end));
        });
        return (ranges.Min(range => range.Least), ranges.Max(range => range.Greatest));
    }

    [MethodImpl(Compile.Optimized)]
    private static (double Least, double Greatest) Scan(ReadOnlySpan<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var lows = new Vector<double>(values[0]);
        var highs = new Vector<double>(values[0]);
        foreach (var vector in vectors)
        {
            lows = Vector.MinNative(lows, vector);
            highs = Vector.MaxNative(highs, vector);
        }

        var least = values[0];
        var greatest = values[0];
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            least = Math.Min(least, lows[lane]);
            greatest = Math.Max(greatest, highs[lane]);
        }

        foreach (var value in values[(vectors.Length * Vector<double>.Count)..])
        {
            least = Math.Min(least, value);
            greatest = Math.Max(greatest, value);
        }

        return (least, greatest);
    }
}
