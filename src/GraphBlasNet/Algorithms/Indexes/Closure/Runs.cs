using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// A set of integers as ascending runs that do not touch. A run is one word: its start in the high half, its end in the low.
/// </summary>
internal static class Runs
{
    /// <summary>The run from <paramref name="start"/> up to but not including <paramref name="end"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public static ulong Of(int start, int end) => (ulong)start << 32 | (uint)end;

    [MethodImpl(Compile.Inline)]
    public static int Start(ulong run) => (int)(run >> 32);

    [MethodImpl(Compile.Inline)]
    public static int End(ulong run) => (int)run;

    public static bool Contain(ReadOnlySpan<ulong> runs, int member)
    {
        var after = ~runs.BinarySearch(Of(member, -1));
        return after > 0 && member < End(runs[after - 1]);
    }

    /// <summary>Writes the union of two sets, and returns its number of runs.</summary>
    [MethodImpl(Compile.Optimized)]
    public static int Unite(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right, Span<ulong> union)
    {
        var i = 0;
        var j = 0;
        var count = 0;
        var end = -1;
        while (i < left.Length || j < right.Length)
        {
            var run = j == right.Length || (i < left.Length && left[i] < right[j]) ? left[i++] : right[j++];
            if (Start(run) > end)
            {
                union[count++] = run;
                end = End(run);
            }
            else if (End(run) > end)
                union[count - 1] = Of(Start(union[count - 1]), end = End(run));
        }

        return count;
    }

    /// <summary>Sets the bits of each run.</summary>
    [MethodImpl(Compile.Optimized)]
    public static void Paint(ReadOnlySpan<ulong> runs, Span<ulong> bits)
    {
        foreach (var run in runs)
        {
            var first = Start(run) >> 6;
            var last = (End(run) - 1) >> 6;
            var head = ulong.MaxValue << Start(run);
            var tail = ulong.MaxValue >> -End(run);
            bits[first] |= first == last ? head & tail : head;
            if (first == last)
                continue;
            bits[(first + 1)..last].Fill(ulong.MaxValue);
            bits[last] |= tail;
        }
    }

    /// <summary>Writes the runs of distinct, ascending members and returns their number.</summary>
    [MethodImpl(Compile.Optimized)]
    public static int FromMembers(ReadOnlySpan<int> members, Span<ulong> runs)
    {
        var count = 0;
        foreach (var member in members)
        {
            if (count > 0 && End(runs[count - 1]) == member)
                runs[count - 1]++;
            else
                runs[count++] = Of(member, member + 1);
        }

        return count;
    }

    /// <summary>Writes the runs of set bits and returns their number, or -1 if there is no room for them.</summary>
    [MethodImpl(Compile.Optimized)]
    public static int FromBits(ReadOnlySpan<ulong> bits, Span<ulong> runs)
    {
        // The fill is all ones inside a run and all zeros outside one.
        var count = 0;
        var start = 0;
        var fill = 0UL;
        for (var word = 0; bits[word..].IndexOfAnyExcept(fill) is var skipped and >= 0; word++)
        {
            word += skipped;
            for (var changes = bits[word] ^ (bits[word] << 1 | fill >> 63); changes != 0; changes &= changes - 1, fill = ~fill)
            {
                var place = 64 * word + BitOperations.TrailingZeroCount(changes);
                if (fill != 0)
                    runs[count++] = Of(start, place);
                else if (count == runs.Length)
                    return -1;
                start = place;
            }
        }

        if (fill != 0)
            runs[count++] = Of(start, 64 * bits.Length);
        return count;
    }
}
