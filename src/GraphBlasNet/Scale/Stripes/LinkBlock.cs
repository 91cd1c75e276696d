using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GraphBlasNet.Scale;

/// <summary>
/// Up to 128 links, packed by gaps. A link's code has the step from the last link's target in its high bits, with the sign folded
/// in, and the gap from the last link's source in its low bits. A code takes 1 to 4 bytes, and the lengths of four codes share a
/// byte, so that one shuffle unpacks four links without a branch (Stream VByte: Lemire, Kurz and Rupp, 2018).
/// </summary>
internal unsafe struct LinkBlock
{
    public const int MostLinks = 128;

    /// <summary>The longest block, and what a shuffle may read beyond it.</summary>
    public const int MostBytes = HeaderBytes + MostLinks / 4 + MostLinks * sizeof(uint) + 16;

    public const int HeaderBytes = 10;

    /// <summary>The source that the first gap is added to.</summary>
    public int Source;

    /// <summary>The place in the stripe that the first step is added to.</summary>
    public int Target;

    /// <summary>No link's source lies beyond this.</summary>
    public int LastSource;
    public int Count;
    public int* Gaps;
    public int* Steps;

    /// <summary>Null if all are 1.</summary>
    public double* Weights;

    /// <summary>The first link's place in a store of weights.</summary>
    public long Ordinal;

    // For each byte of lengths: where each of the four codes' bytes lie, and how many they are.
    private static readonly byte[] Shuffles = [.. Enumerable.Range(0, 256).SelectMany(ShuffleFor)];
    private static readonly byte[] Lengths = [.. Shuffles.Chunk(16).Select(shuffle => (byte)shuffle.Count(place => place < 16))];

    public static int SizeOf(byte* block) => ((Header*)block)->Bytes;

    public static (int Count, int LastSource) Describe(byte* block) =>
        (((Header*)block)->Count, ((Header*)block)->Source + ((Header*)block)->Span);

    /// <summary>The longest gap between sources that leaves a code room for any step in a stripe this wide.</summary>
    public static int LongestGap(int width) => (1 << (30 - BitOperations.Log2((uint)width))) - 1;

    /// <summary>Packs links whose sources do not fall and span under 2^16, and returns the number of bytes.</summary>
    [MethodImpl(Compile.Optimized)]
    public static int Pack(ReadOnlySpan<(int Source, int Target)> links, byte* block)
    {
        var gaps = 0u;
        for (var i = 1; i < links.Length; i++)
            gaps |= (uint)(links[i].Source - links[i - 1].Source);
        var gapBits = 32 - BitOperations.LeadingZeroCount(gaps);

        var groups = (links.Length + 3) / 4;
        var lengths = block + HeaderBytes;
        var next = lengths + groups;
        new Span<byte>(lengths, groups).Clear();
        var last = (links[0].Source, Target: 0);
        for (var i = 0; i < 4 * groups; i++)
        {
            var link = i < links.Length ? links[i] : last;
            var step = link.Target - last.Target;
            var code = (uint)(step << 1 ^ step >> 31) << gapBits | (uint)(link.Source - last.Source);
            var extraBytes = BitOperations.Log2(code) / 8;
            lengths[i / 4] |= (byte)(extraBytes << 2 * (i & 3));
            Unsafe.WriteUnaligned(next, code);
            next += extraBytes + 1;
            last = link;
        }

        var span = last.Source - links[0].Source;
        *(Header*)block = new(links[0].Source, (ushort)span, (ushort)(next - block), (byte)links.Length, (byte)gapBits);
        return (int)(next - block);
    }

    /// <summary>Unpacks a block into room for twice <see cref="MostLinks"/> numbers.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Unpack(byte* block, int* room)
    {
        var header = *(Header*)block;
        Source = header.Source;
        Target = 0;
        LastSource = header.Source + header.Span;
        Count = header.Count;
        Gaps = room;
        Steps = room + MostLinks;

        ref var shuffles = ref MemoryMarshal.GetArrayDataReference(Shuffles);
        ref var sizes = ref MemoryMarshal.GetArrayDataReference(Lengths);
        var gapMask = Vector128.Create((1u << header.GapBits) - 1);
        var gapBits = (int)header.GapBits;
        var lengths = block + HeaderBytes;
        var end = lengths + (header.Count + 3) / 4;
        for (var next = end; lengths < end; lengths++, room += 4)
        {
            nuint group = *lengths;
            var codes = Vector128.ShuffleNative(Vector128.Load(next), Vector128.LoadUnsafe(ref shuffles, 16 * group)).AsUInt32();
            var folded = codes >> gapBits;
            (codes & gapMask).AsInt32().Store(room);
            ((folded >> 1) ^ -(folded & Vector128<uint>.One)).AsInt32().Store(room + MostLinks);
            next += Unsafe.Add(ref sizes, group);
        }
    }

    /// <summary>Keeps only the links whose sources lie in a range.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Trim(int first, int end)
    {
        var source = Source;
        var target = Target;
        var skipped = 0;
        for (; skipped < Count && source + Gaps[skipped] < first; skipped++)
        {
            source += Gaps[skipped];
            target += Steps[skipped];
        }

        Source = source;
        Target = target;
        var kept = skipped;
        for (; kept < Count && source + Gaps[kept] < end; kept++)
            source += Gaps[kept];
        LastSource = source;
        Count = kept - skipped;
        Gaps += skipped;
        Steps += skipped;
        Ordinal += skipped;
        if (Weights is not null)
            Weights += skipped;
    }

    private static IEnumerable<byte> ShuffleFor(int lengths)
    {
        const byte Zero = 0xFF;
        byte next = 0;
        for (var place = 0; place < 16; place++)
            yield return place % 4 <= (lengths >> 2 * (place / 4) & 3) ? next++ : Zero;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Header(int Source, ushort Span, ushort Bytes, byte Count, byte GapBits);
}
