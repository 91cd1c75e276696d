using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Scale;

/// <summary>What a scan does with each block of links.</summary>
internal unsafe interface IFlow<T>
    where T : unmanaged
{
    static virtual bool WritesSources => false;

    /// <summary>The pointers stand at the values of the block's own source and target.</summary>
    void Carry(in LinkBlock links, T* source, T* target);
}

/// <summary>
/// One thread's scan of stripes. A stripe's part of the targets' vector is in memory, and the sources' vector streams past it.
/// </summary>
internal sealed unsafe class StripeScan(StripeFile file, Store? weights, Region buffers, CancellationToken cancellation)
{
    /// <summary>Follows a stripe's links from every source.</summary>
    public void Run<T, TFlow>(TFlow flow, int stripe, Store sources, Span<T> targets)
        where T : unmanaged
        where TFlow : struct, IFlow<T> =>
        Run(flow, (file.FirstBlocks[stripe], file.FirstBlocks[stripe + 1]), (0, file.SourceCount), sources, AddressOf(targets));

    /// <summary>Follows about one part in so many of a stripe's links. No two parts have a source in common.</summary>
    public void RunPart<T, TFlow>(TFlow flow, int stripe, int part, int parts, Store sources, T* targets)
        where T : unmanaged
        where TFlow : struct, IFlow<T>
    {
        var first = file.FirstBlocks[stripe];
        var count = file.FirstBlocks[stripe + 1] - first;
        if (count == 0)
            return;

        // A part ends with the last source of a block, whose links may go on in the blocks that follow.
        var start = first + count * part / parts;
        var next = first + count * (part + 1) / parts;
        Run(flow, (start, first + count), (SourceAfter(start), SourceAfter(next)), sources, targets);

        int SourceAfter(long block) => block == first ? 0 : file.EntryAt(block - 1).LastSource + 1;
    }

    /// <summary>Arenas and stores lie outside the collected heap, so they do not move.</summary>
    public static T* AddressOf<T>(Span<T> values)
        where T : unmanaged => (T*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(values));

    [MethodImpl(Compile.Optimized)]
    private void Run<T, TFlow>(TFlow flow, (long First, long End) blocks, (int First, int End) range, Store sources, T* targets)
        where T : unmanaged
        where TFlow : struct, IFlow<T>
    {
        if (blocks.First == blocks.End)
            return;
        var memory = buffers;
        var entry = file.EntryAt(blocks.First);
        var packed = new StoreReader(file.Blocks, memory.TakeBuffer(), entry.Offset, file.Blocks.Length);
        var weightReader =
            weights is null
                ? null
                : new StoreReader(weights, memory.TakeBuffer(), entry.Ordinal * sizeof(double), weights.Length);
        var buffer = memory.TakeBuffer().As<T>();
        var room = stackalloc int[2 * LinkBlock.MostLinks];

        // The window holds the sources from `first` on.
        Span<T> window = [];
        var first = 0;
        var ordinal = entry.Ordinal;
        var links = default(LinkBlock);
        for (var block = blocks.First; block < blocks.End; block++)
        {
            cancellation.ThrowIfCancellationRequested();
            links.Unpack(packed.Take(LinkBlock.SizeOf(packed.Peek(LinkBlock.HeaderBytes))), room);
            if (links.Source >= range.End)
                break;
            links.Weights = weightReader is null ? null : (double*)weightReader.Take(links.Count * sizeof(double));
            links.Ordinal = ordinal;
            ordinal += links.Count;
            if (links.Source < range.First || links.LastSource >= range.End)
                links.Trim(range.First, range.End);
            if (links.Count == 0)
                continue;

            if (links.LastSource - first >= window.Length)
            {
                if (TFlow.WritesSources)
                    sources.Write<T>(first, window);
                first = Math.Max(links.Source, range.First);
                window = sources.View(first, buffer[..Math.Min(buffer.Length, range.End - first)]);
            }

            flow.Carry(links, AddressOf(window) + (links.Source - first), targets + links.Target);
        }

        if (TFlow.WritesSources)
            sources.Write<T>(first, window);
    }
}
