using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Sorts text by numbers that stand for four characters at a time, since comparing two strings misses the cache.
/// </summary>
internal static class OrdinalSort
{
    private const int KeyLength = 4;
    private const int FewestForKeys = 16;
    private const int MostRounds = 8;

    /// <summary>
    /// Puts places in the ordinal order of their texts, which agree in the first <paramref name="known"/> characters.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(string[] texts, Span<int> places, Span<ulong> keys, int known = 0, int round = 0)
    {
        if (places.Length < FewestForKeys || round == MostRounds)
        {
            SortByComparing(texts, places);
            return;
        }

        var first = Rest(texts[places[0]], known);
        foreach (var place in places)
            first = first[..first.CommonPrefixLength(Rest(texts[place], known))];
        known += first.Length;
        for (var i = 0; i < places.Length; i++)
            keys[i] = Key(Rest(texts[places[i]], known));
        keys.Sort(places);
        while (!keys.IsEmpty)
        {
            var tied = keys.IndexOfAnyExcept(keys[0]) is >= 0 and var length ? length : keys.Length;
            if (tied > 1)
                Sort(texts, places[..tied], keys[..tied], known + KeyLength, round + 1);
            keys = keys[tied..];
            places = places[tied..];
        }
    }

    private static void SortByComparing(string[] texts, Span<int> places) =>
        places.Sort((left, right) => string.CompareOrdinal(texts[left], texts[right]));

    private static ReadOnlySpan<char> Rest(string text, int start) => text.AsSpan(Math.Min(start, text.Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Key(ReadOnlySpan<char> text)
    {
        var key = 0UL;
        for (var i = 0; i < KeyLength; i++)
            key = key << 16 | (i < text.Length ? text[i] : 0UL);
        return key;
    }
}
