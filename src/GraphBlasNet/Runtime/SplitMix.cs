using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Steele, Lea and Flood's SplitMix64. Unlike <see cref="Random"/>, it gives the same numbers on every machine and runtime.
/// </summary>
internal struct SplitMix(long seed, long stream = 0)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong _state = Mix(Mix((ulong)seed + Increment) + (ulong)stream);

    [MethodImpl(Compile.Inline)]
    public ulong Next() => Mix(_state += Increment);

    /// <summary>A number from 0 to <paramref name="bound"/> - 1.</summary>
    [MethodImpl(Compile.Inline)]
    public long Below(long bound) => (long)Math.BigMul(Next(), (ulong)bound, out _);

    /// <summary>The numbers below <paramref name="count"/> in random order.</summary>
    public int[] Permutation(int count)
    {
        var order = new int[count];
        for (var i = 0; i < count; i++)
        {
            var other = Below(i + 1);
            order[i] = order[other];
            order[other] = i;
        }

        return order;
    }

    [MethodImpl(Compile.Inline)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
    }
}
