using System.Runtime.CompilerServices;

namespace GraphBlasNet.Distributed;

/// <summary>A range of indices cut into one stripe for each rank. A stripe may be empty.</summary>
internal sealed class Partition(long[] starts)
{
    private const int SamplesInAll = 1 << 16;
    private const int FewestSamples = 256;

    public long Length => starts[^1];

    public long[] Counts { get; } = [.. starts.Skip(1).Zip(starts, (end, start) => end - start)];

    public static Partition Even(long length, int ranks) =>
        new([.. Enumerable.Range(0, ranks + 1).Select(rank => (long)((Int128)length * rank / ranks))]);

    /// <summary>
    /// Stripes that hold about as many entries each, from a sample of the indices that the ranks' entries have.
    /// </summary>
    /// <param name="processes">The ranks.</param>
    /// <param name="length">The number of indices.</param>
    /// <param name="count">This rank's entries.</param>
    /// <param name="indexOf">An entry's index, or -1 to leave it out.</param>
    public static Partition ByEntries(Communicator processes, long length, long count, Func<long, long> indexOf)
    {
        var taken = (int)Math.Min(count, Math.Max(FewestSamples, SamplesInAll / processes.Size));
        var random = new SplitMix(processes.Rank);
        var samples = new List<(long Index, long Weight)>(taken);
        for (var i = 0; i < taken; i++)
        {
            var start = count * i / taken;
            var end = count * (i + 1) / taken;
            if (indexOf(start + random.Below(end - start)) is var index and >= 0)
                samples.Add((index, end - start));
        }

        var all = processes.Concatenate<(long Index, long Weight)>([.. samples]);
        if (all.Length == 0)
            return Even(length, processes.Size);
        Array.Sort(all);
        var starts = new long[processes.Size + 1];
        var left = all.Sum(sample => sample.Weight);
        var next = 0;
        for (var rank = 0; rank < processes.Size; rank++)
        {
            // An index is never split, so the ranks after a hub share what it leaves.
            for (var goal = left - left / (processes.Size - rank);
                next < all.Length && (left > goal || (next > 0 && all[next].Index == all[next - 1].Index));)
                left -= all[next++].Weight;
            starts[rank + 1] = next < all.Length ? all[next].Index : length;
        }

        return new(starts);
    }

    public long StartOf(int rank) => starts[rank];

    [MethodImpl(Compile.Inline)]
    public int OwnerOf(long index)
    {
        var owner = 0;
        for (var span = starts.Length - 1; span > 1; span -= span / 2)
            owner += (span / 2) & (int)((starts[owner + span / 2] - index - 1) >> 63);
        return owner;
    }

    public bool Matches(Partition other) => Counts.AsSpan().SequenceEqual(other.Counts);
}
