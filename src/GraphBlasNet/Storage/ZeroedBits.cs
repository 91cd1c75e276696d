namespace GraphBlasNet.Storage;

/// <summary>Bit sets that are handed back all zero, so that a small step over a large graph never pays to clear one.</summary>
internal static class ZeroedBits
{
    [ThreadStatic]
    private static Stack<ulong[]>? _spares;

    public static ulong[] Rent(int bitCount) =>
        _spares is not null && _spares.TryPop(out var words) && words.Length >= Bits.WordsFor(bitCount)
            ? words
            : new ulong[Bits.WordsFor(bitCount)];

    /// <summary>Only for a set that is all zero again. After a failure, let it go instead.</summary>
    public static void Return(ulong[] words) => (_spares ??= []).Push(words);
}
