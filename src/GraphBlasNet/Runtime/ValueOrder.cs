using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>Puts a result in order of value, with ties in order of place.</summary>
internal static class ValueOrder
{
    // Below this many, selecting the leaders by comparison is quicker than sorting everything by digits.
    private const int FewestForRadix = 10_000;

    /// <summary>The places of the largest or smallest values, most extreme first.</summary>
    public static IEnumerable<int> Leading<T>(T[] values, int count, bool largest)
    {
        if (values is double[] numbers && Math.Min(count, numbers.Length) >= FewestForRadix)
            return ByDigits(numbers, largest).Take(count);
        var places = Enumerable.Range(0, values.Length);
        return (largest ? places.OrderByDescending(place => values[place]) : places.OrderBy(place => values[place])).Take(count);
    }

    [MethodImpl(Compile.Optimized)]
    private static int[] ByDigits(double[] values, bool largest)
    {
        var entries = Buffers.New<Entry>(values.Length);
        for (var place = 0; place < values.Length; place++)
        {
            // As unsigned integers these compare as the doubles do: the two zeros are equal, and NaN is least.
            var bits = BitConverter.DoubleToInt64Bits(values[place] + 0.0);
            var key = double.IsNaN(values[place]) ? 0 : (ulong)(bits ^ ((bits >> 63) | long.MinValue));
            entries[place] = new(largest ? ~key : key, place);
        }

        var sorted = RadixSort.Sort<Entry>(entries, Buffers.New<Entry>(values.Length));
        var places = Buffers.New<int>(values.Length);
        for (var i = 0; i < places.Length; i++)
            places[i] = sorted[i].Place;
        return places;
    }

    private readonly record struct Entry(ulong Key, int Place) : IKeyed;
}
