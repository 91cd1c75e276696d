using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>
/// The text labels of one block, as they are met. Gathering them first lets <see cref="LabelTable"/> look them up with many loads
/// from memory under way at once. A label is held as 8-byte words, padded with at least one zero.
/// </summary>
internal sealed class LabelBatch
{
    // A copy, since a kernel compiled before the class is initialised would check for that at every use.
    private readonly ulong _seed = Seed;
    private int _wordCount;

    /// <summary>It differs in each process, so that no file can be made to collide.</summary>
    public static ulong Seed { get; } = (ulong)Random.Shared.NextInt64();

    public int Count { get; private set; }

    /// <summary>A label of up to 8 bytes is its own signature. That of a longer one is a hash whose first byte is zero.</summary>
    public ulong[] Signatures { get; private set; } = new ulong[64];

    /// <summary>Where each long label starts in <see cref="Words"/>.</summary>
    public int[] Starts { get; private set; } = new int[64];

    public ulong[] Words { get; private set; } = new ulong[64];

    /// <summary>Each label's key in the table, or 0 until it is found.</summary>
    public int[] Keys { get; private set; } = new int[64];

    /// <summary>The table's scratch space: a number for each label.</summary>
    public int[] Places { get; private set; } = new int[64];

    public bool HasLongLabels => _wordCount > 0;

    [MethodImpl(Compile.Inline)]
    public static bool IsLong(ulong signature) => (byte)signature == 0;

    /// <summary>A mix of all 64 bits.</summary>
    [MethodImpl(Compile.Inline)]
    public static ulong Mix(ulong word, ulong seed)
    {
        word = (word ^ seed) * 0x9E3779B97F4A7C15;
        word = (word ^ word >> 32) * 0xD6E8FEB86659FD93;
        return word ^ word >> 32;
    }

    public void Clear()
    {
        Count = 0;
        _wordCount = 0;
    }

    /// <summary>Adds a label that is not empty and has no NUL, and returns the complement of its place here.</summary>
    public int Add(ReadOnlySpan<byte> label)
    {
        Span<byte> padded = label.Length < 248 ? stackalloc byte[256] : new byte[label.Length + sizeof(ulong)];
        label.CopyTo(padded);
        return AddPadded(ref padded[0], label.Length);
    }

    /// <summary>The same, for a label after which 8 more bytes may be read.</summary>
    [MethodImpl(Compile.Inline)]
    public int AddPadded(ref byte label, int length)
    {
        if (Count == Signatures.Length)
            Grow();
        Signatures[Count] = length <= sizeof(ulong)
            ? Unsafe.ReadUnaligned<ulong>(ref label) & ulong.MaxValue >> (64 - 8 * length)
            : AddLong(ref label, length);
        return ~Count++;
    }

    [MethodImpl(Compile.Inline)]
    private ulong AddLong(ref byte label, int length)
    {
        var count = length / sizeof(ulong) + 1;
        if (_wordCount + count > Words.Length)
            Words = Enlarged(Words, 2 * (_wordCount + count));
        var words = Words.AsSpan(Starts[Count] = _wordCount, count);
        var hash = 0UL;
        var seed = _seed;
        for (var i = 0; i < words.Length; i++)
        {
            var word = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref label, i * sizeof(ulong)));
            hash = Mix(hash ^ (words[i] = i < words.Length - 1 ? word : word & ~(ulong.MaxValue << 8 * (length & 7))), seed);
        }

        _wordCount += count;
        return hash << 9 | 1 << 8;
    }

    private void Grow()
    {
        Signatures = Enlarged(Signatures, 2 * Count);
        Starts = Enlarged(Starts, 2 * Count);
        Keys = new int[2 * Count];
        Places = new int[2 * Count];
    }

    private static T[] Enlarged<T>(T[] array, int length)
    {
        Array.Resize(ref array, length);
        return array;
    }
}
