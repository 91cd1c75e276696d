using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>
/// Labels that are small whole numbers, as a bit for each. A label's position is the number of bits before its own.
/// </summary>
internal sealed unsafe class NumberSet
{
    private readonly ulong* _words;
    private readonly int* _before;
    private readonly int _wordCount;

    public NumberSet(int largest, ref Region memory)
    {
        _wordCount = largest / 64 + 1;
        _words = (ulong*)memory.Take((long)_wordCount * sizeof(ulong)).Start;
        _before = (int*)memory.Take((long)_wordCount * sizeof(int)).Start;
        Words.Clear();
    }

    public Span<ulong> Words => new(_words, _wordCount);

    public static long BytesFor(int largest) => (largest / 64 + 1L) * (sizeof(ulong) + sizeof(int));

    [MethodImpl(Compile.Inline)]
    public void Add(int number) => _words[number >> 6] |= 1UL << number;

    /// <summary>Ends the adding, and returns the number of members.</summary>
    public int Seal()
    {
        var count = 0;
        for (var word = 0; word < _wordCount; count += BitOperations.PopCount(_words[word++]))
            _before[word] = count;
        return count;
    }

    [MethodImpl(Compile.Inline)]
    public int PositionOf(int number) =>
        _before[number >> 6] + BitOperations.PopCount(_words[number >> 6] & ((1UL << number) - 1));

    /// <summary>Writes the labels at these positions as text.</summary>
    [MethodImpl(Compile.Optimized)]
    public void WriteLabels(StoreWriter labels, int first, int end)
    {
        Span<byte> text = stackalloc byte[16];
        for (int word = 0, position = 0; word < _wordCount && position < end; word++)
        {
            for (var bits = _words[word]; bits != 0; bits &= bits - 1, position++)
            {
                var number = word * 64 + BitOperations.TrailingZeroCount(bits);
                if (position >= first && position < end
                    && number.TryFormat(text, out var length, default, CultureInfo.InvariantCulture))
                    labels.WriteLabel(text[..length]);
            }
        }

        labels.Flush();
    }
}
