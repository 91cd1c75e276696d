using System.Numerics;
using System.Runtime.CompilerServices;
using static GraphBlasNet.Runtime.Branchless;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Counts the triangles of a symmetric pattern where it lies. A triangle is found at its corner of least degree, by looking up
/// the edge between each two higher neighbours. That needs no preparation, and so wins where such pairs are few: on roads, meshes
/// and stars.
/// </summary>
internal static unsafe class WedgeKernel
{
    /// <summary>Where no row is longer, any order of the nodes serves, and their degrees need not be looked up.</summary>
    private const int LongestUnranked = 24;

    private const int Samples = 256;
    private const int NeighboursSampled = 32;

    /// <summary>Renumbering and multiplying cost about this many look-ups an entry.</summary>
    private const int LookupsPerEntry = 2;

    /// <summary>Estimates the look-ups from the rows of evenly spaced entries.</summary>
    [MethodImpl(Compile.Optimized)]
    public static bool Suits(CsrPattern links)
    {
        var samples = Math.Min(Samples, links.Count / 128 + 1);
        var lookups = 0.0;
        for (var sample = 0; sample < samples && links.Count > 0; sample++)
        {
            // The matrix is symmetric, so a column is drawn in proportion to its row's length.
            var node = links.Columns[Workers.Share(links.Count, sample, samples).Start];
            var row = links.Row(node);
            var step = row.Length / NeighboursSampled + 1;
            var higher = 0.0;
            for (var place = 0; place < row.Length; place += step)
                higher += step * OneIf(Rank(links, row[place]) > Rank(links, node));
            lookups += higher * (higher - 1) / 2 / row.Length;
        }

        return lookups <= LookupsPerEntry * samples;
    }

    public static long Count(CsrPattern links, CancellationToken cancellation)
    {
        if (links.Count == 0)
            return 0;
        var counts = new long[Workers.PartsFor(4L * links.Count + links.RowCount, perThread: 16)];
        Workers.For(counts.Length, part =>
        {
            cancellation.ThrowIfCancellationRequested();
            counts[part] = Count(links, links.SplitRow(part, counts.Length), links.SplitRow(part + 1, counts.Length));
        });
        return counts.Sum();
    }

    [MethodImpl(Compile.Inline)]
    private static long Rank(CsrPattern links, int node) => (long)links.RowLength(node) << 32 | (uint)node;

    [MethodImpl(Compile.Inline)]
    private static long Rank(int* offsets, nint node) => (long)(offsets[node + 1] - offsets[node]) << 32 | (long)node;

    [SkipLocalsInit]
    [MethodImpl(Compile.Optimized)]
    private static long Count(CsrPattern links, int firstRow, int endRow)
    {
        var triangles = 0L;
        var ranksByDegree = links.LongestRow > LongestUnranked;
        var rises = Array.Empty<Rise>();
        var corners = stackalloc int[FlatEntries.Capacity];
        var scratch = stackalloc int[FlatEntries.ScratchLength];
        fixed (int* offsets = links.Offsets, columns = links.Columns)
        {
            for (var first = firstRow; first < endRow; first += FlatEntries.Capacity)
            {
                var cornerCount = 0;
                for (int row = first, end = Math.Min(first + FlatEntries.Capacity, endRow); row < end; row++)
                {
                    corners[cornerCount] = row;
                    cornerCount += OneIf(MayBeCorner(offsets, columns, row, ranksByDegree));
                }

                var riseCount = 0;
                var batch = new FlatEntries(offsets, columns, corners, cornerCount, scratch);
                while (batch.Next() is var count and > 0)
                {
                    Buffers.Reserve(ref rises, riseCount + count, riseCount);
                    riseCount += KeepRises(batch.Entries, batch.Places, count, corners, ranksByDegree
                        ? offsets
                        : null, columns, rises.AsSpan(riseCount));
                }

                triangles += CountClosed(links, rises.AsSpan(0, riseCount));
            }
        }

        Buffers.Return(ref rises);
        return triangles;
    }

    /// <summary>False if the row cannot have two neighbours of higher rank.</summary>
    [MethodImpl(Compile.Inline)]
    private static bool MayBeCorner(int* offsets, int* columns, int row, bool ranksByDegree)
    {
        var end = offsets[row + 1];
        var hasTwo = end - offsets[row] > 1;
        return ranksByDegree ? hasTwo : hasTwo & columns[(end - 2) & -OneIf(hasTwo)] > row;
    }

    /// <summary>Without offsets, a node's rank is its number.</summary>
    [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
    private static int KeepRises(int* entries, int* places, nint count, int* corners, int* offsets, int* columns, Span<Rise> room)
    {
        nint kept = 0;
        fixed (Rise* rises = room)
        {
            for (nint i = 0; i < count; i++)
            {
                var corner = corners[(uint)places[i]];
                var neighbour = columns[(uint)entries[i]];
                rises[kept] = new(corner, neighbour);
                kept += offsets == null ? OneIf(neighbour > corner) : OneIf(Rank(offsets, neighbour) > Rank(offsets, corner));
            }
        }

        return (int)kept;
    }

    /// <summary>
    /// Pairs each rise with the next of its corner, then the one after, and so on, in one flat pass for each gap.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private static long CountClosed(CsrPattern links, ReadOnlySpan<Rise> all)
    {
        var closed = 0L;
        var pooled = Buffers.Rent<int>(all.Length + 1);
        fixed (Rise* rises = all)
        fixed (int* paired = pooled, offsets = links.Offsets, columns = links.Columns)
        {
            var count = 0;
            for (var i = 0; i < all.Length - 1; i++)
            {
                paired[count] = i;
                count += OneIf(rises[i].Corner == rises[i + 1].Corner);
            }

            for (var gap = 1; count > 0; gap++)
            {
                var kept = 0;
                for (var i = 0; i < count; i++)
                {
                    var first = paired[i];
                    closed += OneIf(Links(offsets, columns, links.Count, rises[first].Neighbour, rises[first + gap].Neighbour));
                    paired[kept] = first;
                    kept += first + gap + 1 < all.Length ? OneIf(rises[first + gap + 1].Corner == rises[first].Corner) : 0;
                }

                count = kept;
            }
        }

        Buffers.Return(ref pooled);
        return closed;
    }

    [MethodImpl(Compile.Inline)]
    private static bool Links(int* offsets, int* columns, int entryCount, int first, int second)
    {
        var start = offsets[first];
        var length = offsets[first + 1] - start;
        if (length > Vector<int>.Count || start > entryCount - Vector<int>.Count)
            return LinksBySearch(offsets, columns, first, second);
        var inRow = Vector.LessThan(Vector<int>.Indices, new Vector<int>(length));
        return (Vector.Equals(Vector.Load(columns + start), new Vector<int>(second)) & inRow) != Vector<int>.Zero;
    }

    [MethodImpl(Compile.Optimized)]
    private static bool LinksBySearch(int* offsets, int* columns, int first, int second)
    {
        var shorter = Choose(Rank(offsets, first) < Rank(offsets, second), first, second);
        var other = first ^ second ^ shorter;
        var row = new ReadOnlySpan<int>(columns + offsets[shorter], offsets[shorter + 1] - offsets[shorter]);
        var place = SortedLists.LowerBound(row, other);
        return place < row.Length && row[place] == other;
    }

    /// <summary>An edge from a corner to a neighbour of higher rank.</summary>
    private readonly record struct Rise(int Corner, int Neighbour);
}
