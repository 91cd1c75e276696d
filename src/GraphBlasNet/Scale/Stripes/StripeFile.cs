using System.Runtime.InteropServices;

namespace GraphBlasNet.Scale;

/// <summary>Where a block lies, and where its weights do.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct BlockEntry(int LastSource, long Offset, long Ordinal);

/// <summary>
/// The links into one process's nodes, cut into stripes by target and sorted by source within each (the block-stripe update of
/// Leskovec, Rajaraman and Ullman, Mining of Massive Datasets).
/// </summary>
/// <param name="Stripes">Their targets count from the process's first node.</param>
/// <param name="Lanes">The stripes that are worked on at once.</param>
/// <param name="Blocks">Each stripe's <see cref="LinkBlock"/>s in turn.</param>
/// <param name="Index">A <see cref="BlockEntry"/> for each.</param>
/// <param name="FirstBlocks">Each stripe's first entry, and last their number.</param>
internal sealed record StripeFile(Stripe[] Stripes, int Lanes, Store Blocks, Store Index, long[] FirstBlocks)
{
    /// <summary>The length of the vector that the links read.</summary>
    public int SourceCount { get; init; }

    /// <summary>The node of each source if only nodes with a link here are numbered, and null if all are.</summary>
    public Store? SourceNodes { get; init; }

    /// <summary>One for each link, or null if all are 1.</summary>
    public Store? Weights { get; init; }

    /// <summary>The weights for shortest paths, where repeats keep the least.</summary>
    public Store? Lengths { get; init; }

    public IEnumerable<Store> Stores => new[] { Blocks, Index, SourceNodes, Weights, Lengths }.OfType<Store>().Distinct();

    /// <summary>The memory in which one thread scans a stripe for values of this size.</summary>
    public long LaneBytes(int valueSize, int bufferSize) =>
        StripePlan.BuffersPerLane / 2L * bufferSize + (long)Stripes.Max(stripe => stripe.Width) * valueSize;

    public BlockEntry EntryAt(long block) => Index.View<BlockEntry>(block, stackalloc BlockEntry[1])[0];
}
