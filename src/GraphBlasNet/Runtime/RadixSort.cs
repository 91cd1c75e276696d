using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Runtime;

/// <summary>A record of fixed size that sorts by a key. Records with equal keys keep their order.</summary>
internal interface IKeyed
{
    ulong Key { get; }
}

/// <summary>A stable sort, least digit first, that skips the bits in which no keys differ.</summary>
internal static class RadixSort
{
    private const int DigitBits = 11;
    private const int Digits = 1 << DigitBits;

    /// <summary>Returns whichever of the two spans ends up holding the sorted records.</summary>
    [MethodImpl(Compile.Optimized)]
    public static Span<T> Sort<T>(Span<T> records, Span<T> spare)
        where T : unmanaged, IKeyed
    {
        var varying = 0UL;
        var isSorted = true;
        for (var i = 1; i < records.Length; i++)
        {
            varying |= records[i].Key ^ records[i - 1].Key;
            isSorted &= records[i].Key >= records[i - 1].Key;
        }

        spare = spare[..records.Length];
        Span<int> starts = stackalloc int[Digits];
        while (!isSorted && varying != 0)
        {
            var shift = BitOperations.TrailingZeroCount(varying);
            varying &= ~((ulong)(Digits - 1) << shift);
            starts.Clear();
            foreach (ref var record in records)
                starts[(int)(record.Key >> shift) & (Digits - 1)]++;
            for (int digit = 0, sum = 0; digit < Digits; digit++)
                (starts[digit], sum) = (sum, sum + starts[digit]);
            foreach (ref var record in records)
                spare[starts[(int)(record.Key >> shift) & (Digits - 1)]++] = record;
            var sorted = spare;
            spare = records;
            records = sorted;
        }

        return records;
    }
}
