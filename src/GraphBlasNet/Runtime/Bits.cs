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
    public static void Unite(Span<ulong> words, ReadOnlySpan<ulong> others)
    {
        for (var i = 0; i < others.Length; i++)
            words[i] |= others[i];
    }

    [MethodImpl(Compile.Optimized)]
    public static void Subtract(Span<ulong> words, ReadOnlySpan<ulong> others)
    {
        for (var i = 0; i < others.Length; i++)
            words[i] &= ~others[i];
    }

    /// <summary>Copies the values whose bits are set, side by side.</summary>
    [MethodImpl(Compile.Optimized)]
    public static void Compress<T>(ReadOnlySpan<ulong> words, ReadOnlySpan<T> values, Span<T> kept)
    {
        var next = 0;
        for (var word = 0; word < words.Length; word++)
        {
            var bits = words[word];
            if (bits == ulong.MaxValue)
            {
                values.Slice(word << 6, 64).CopyTo(kept[next..]);
                next += 64;
                continue;
            }

            for (; bits != 0; bits &= bits - 1)
                kept[next++] = values[(word << 6) + BitOperations.TrailingZeroCount(bits)];
        }
    }

    [MethodImpl(Compile.Optimized)]
    public static int Count(ReadOnlySpan<ulong> words)
    {
        var count = 0;
        foreach (var word in words)
            count += BitOperations.PopCount(word);
        return count;
    }
}
