using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Runtime;

/// <summary>Sets of small integers, 64 to a word.</summary>
internal static class Bits
{
    [MethodImpl(Compile.Inline)]
    public static int WordsFor(long count) => (int)((count + 63) >> 6);

    [MethodImpl(Compile.Inline)]
    public static bool Get(ReadOnlySpan<ulong> words, int index) => (words[index >> 6] >> index & 1) != 0;

    [MethodImpl(Compile.Inline)]
    public static unsafe bool Get(ulong* words, int index) => (words[(uint)index >> 6] >> index & 1) != 0;

    [MethodImpl(Compile.Inline)]
    public static void Set(Span<ulong> words, int index) => words[index >> 6] |= 1UL << index;

    [MethodImpl(Compile.Inline)]
    public static void Clear(Span<ulong> words, int index) => words[index >> 6] &= ~(1UL << index);

    [MethodImpl(Compile.Optimized)]
    public static int Count(ReadOnlySpan<ulong> words)
    {
        var count = 0;
        foreach (var word in words)
            count += BitOperations.PopCount(word);
        return count;
    }
}
