using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace GraphBlasNet;

/// <summary>
/// Numbers distinct texts in order of appearance. Records repeat a few texts very often, so before the dictionary stands a table
/// of guesses, indexed by a hash of three pieces of the text. A guess is always checked, and a wrong one only costs the
/// dictionary's time.
/// </summary>
internal sealed class Vocabulary
{
    private const int GuessBits = 16;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbers =
        new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly ushort[] _guesses = new ushort[1 << GuessBits];

    // Null beyond the count, which as a span is empty and so equals no text.
    private string?[] _texts = new string[16];
    private char[] _decoded = [];

    public int Count => _numbers.Dictionary.Count;

    public string this[int number] => _texts[number]!;

    /// <summary>The number of a text that is not empty.</summary>
    [MethodImpl(Compile.Inline)]
    public int NumberOf(ReadOnlySpan<char> text)
    {
        ref var guess = ref GuessFor(MemoryMarshal.AsBytes(text));
        return AreEqual(text, _texts[guess]) ? guess : Find(text, ref guess);
    }

    /// <inheritdoc cref="NumberOf(ReadOnlySpan{char})"/>
    [MethodImpl(Compile.Inline)]
    public int NumberOf(ReadOnlySpan<byte> utf8)
    {
        ref var guess = ref GuessFor(utf8);
        return Ascii.Equals(utf8, _texts[guess].AsSpan()) ? guess : Find(Decode(utf8), ref guess);
    }

    /// <summary>
    /// Numbers the texts that are known, gives the others -1, and is true if there are no others. Threads may do this at once.
    /// </summary>
    [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
    public bool FindKnown(ReadOnlySpan<string?> texts, Span<int> numbers)
    {
        var signs = 0;
        for (var i = 0; i < texts.Length; i++)
        {
            var text = texts[i].AsSpan();
            int number = GuessFor(MemoryMarshal.AsBytes(text));
            if (text.IsEmpty || !AreEqual(text, _texts[number]))
                number = LookUp(text);
            signs |= numbers[i] = number;
        }

        return signs >= 0;
    }

    public void Truncate(int count)
    {
        for (var number = Count - 1; number >= count; _texts[number--] = null)
            _numbers.Dictionary.Remove(this[number]);
    }

    /// <summary>
    /// Texts of usual lengths are compared in four pieces that may overlap, since branching on the length costs more.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static bool AreEqual(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        if (left.Length != right.Length || left.Length is < 8 or > 32)
            return left.SequenceEqual(right);
        var last = (nuint)left.Length - 8;
        var third = (last + 2) / 3;
        return (Difference(left, right, 0) | Difference(left, right, third) | Difference(left, right, last - third) | Difference(
            left, right, last)) == default;

        [MethodImpl(Compile.Inline)]
        static Vector128<ushort> Difference(ReadOnlySpan<char> left, ReadOnlySpan<char> right, nuint at) =>
            Vector128.LoadUnsafe(in Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(left)), at)
            ^ Vector128.LoadUnsafe(in Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(right)), at);
    }

    [MethodImpl(Compile.Inline)]
    private ref ushort GuessFor(ReadOnlySpan<byte> text)
    {
        const ulong First = 0x9E3779B97F4A7C15;
        const ulong Second = 0xC2B2AE3D27D4EB4F;
        const ulong Third = 0xD6E8FEB86659FD93;
        var hash = (ulong)text.Length * Third;
        if (text.Length >= sizeof(ulong))
        {
            ref var start = ref MemoryMarshal.GetReference(text);
            var last = text.Length - sizeof(ulong);
            hash += (Piece(ref start, 0) * First) + (Piece(ref start, last >> 1) * Second)
                + ((Piece(ref start, last) ^ First) * Third);
        }
        else
        {
            foreach (var unit in text)
                hash = (hash << 8) + unit;
        }

        return ref _guesses[((hash ^ (hash >> 32)) * First) >> (64 - GuessBits)];

        [MethodImpl(Compile.Inline)]
        static ulong Piece(ref byte start, int at) => Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref start, at));
    }

    private ReadOnlySpan<char> Decode(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > _decoded.Length)
            _decoded = new char[2 * utf8.Length];
        return _decoded.AsSpan(0, Encoding.UTF8.GetChars(utf8, _decoded));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int LookUp(ReadOnlySpan<char> text) => _numbers.TryGetValue(text, out var known) ? known : -1;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Find(ReadOnlySpan<char> text, ref ushort guess)
    {
        if (!_numbers.TryGetValue(text, out var number))
        {
            if ((number = Count) == _texts.Length)
                Array.Resize(ref _texts, 2 * number);
            _numbers.Dictionary.Add(_texts[number] = text.ToString(), number);
        }

        // The first text keeps a contested slot, because common texts tend to appear early.
        if (guess == 0 && number <= ushort.MaxValue)
            guess = (ushort)number;
        return number;
    }
}
