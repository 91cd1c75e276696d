using System.Numerics;
using System.Runtime.CompilerServices;
using static GraphBlasNet.Runtime.Branchless;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Pushes labels along their rows, lowering distances in place and listing each one that it lowers.</summary>
internal static unsafe class RelaxKernel
{
    private const int Lookahead = 6;
    private const int LabelLookahead = 24;
    private const int EntriesAhead = 16;
    private const int Room = 1024;

    /// <summary>Copies the labels that are not stale.</summary>
    [MethodImpl(Compile.Optimized)]
    public static void KeepCurrent(ReadOnlySpan<NodeDistance> labels, double[] distances, NodeDistanceList current)
    {
        var room = current.Room(labels.Length);
        var count = 0;
        foreach (var label in labels)
        {
            // A distance only falls, so a label that is not above it equals it.
            room[count] = label;
            count += OneIf(label.Distance <= distances[label.Node]);
        }

        current.Advance(count);
    }

    /// <summary>Relaxes a small frontier on one thread. Every offer is written down, and only those that lower count.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Optimized)]
    public static void Run(Csr<double> matrix, ReadOnlySpan<NodeDistance> frontier, double[] distances, NodeDistanceList lowered)
    {
        var valueMask = matrix.ValueMask;
        var scratch = stackalloc int[FlatEntries.ScratchLength];
        fixed (int* offsets = matrix.Offsets, columns = matrix.Columns)
        fixed (double* weights = matrix.Values, distance = distances)
        fixed (NodeDistance* labels = frontier)
        {
            var batch = new FlatEntries(
                offsets, columns, (int*)labels, frontier.Length, scratch, sizeof(NodeDistance) / sizeof(int));
            while (batch.Next() is var count and > 0)
            {
                fixed (NodeDistance* room = lowered.Room(count))
                {
                    var next = room;
                    for (nint i = 0; i < count; i++)
                    {
                        var entry = batch.Entries[i];
                        Prefetch.Line(weights + (uint)(batch.Entries[i + EntriesAhead] & valueMask));
                        var column = columns[(uint)entry];
                        var offer = labels[(uint)batch.Places[i]].Distance + weights[(uint)(entry & valueMask)];
                        var known = distance[(uint)column];
                        distance[(uint)column] = double.MinNative(offer, known);
                        *next = new(column, offer);
                        Prefetch.Line(offsets + (uint)column);
                        next += OneIf(offer < known);
                    }

                    lowered.Advance((int)(next - room));
                }
            }
        }
    }

    /// <summary>
    /// Lists the offers from part of a large frontier that the sketch cannot rule out, which is few of them. It writes nothing
    /// that another thread reads, so it needs no atomics and no cache line passes between cores.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public static void Offer(
        Csr<double> matrix, ReadOnlySpan<NodeDistance> frontier, DistanceSketch sketch, NodeDistanceList offers)
    {
        var valueMask = matrix.ValueMask;
        var ruler = sketch.Ruler;
        var count = 0;
        var room = offers.Room(Room);
        fixed (int* offsets = matrix.Offsets, columns = matrix.Columns)
        fixed (double* weights = matrix.Values)
        fixed (byte* marks = sketch.Marks)
        {
            for (var i = 0; i < frontier.Length; i++)
            {
                PrefetchRows(frontier, i, offsets, columns, weights, valueMask);
                var (node, start) = frontier[i];
                for (nint entry = offsets[node], end = offsets[node + 1]; entry < end; entry += 64)
                {
                    if (entry + 64 < end)
                        PrefetchEntries(columns + entry + 64, weights + ((entry + 64) & valueMask), end - entry - 64);
                    var hopeful = Sift(columns + entry, weights + (entry & valueMask), valueMask, Math.Min(64, end - entry),
                        start, ruler, marks);
                    for (; hopeful != 0; hopeful &= hopeful - 1)
                    {
                        var chosen = entry + BitOperations.TrailingZeroCount(hopeful);
                        room[count++] = new(columns[chosen], start + weights[chosen & valueMask]);
                    }

                    if (count <= Room - 64)
                        continue;
                    offers.Advance(count);
                    count = 0;
                    room = offers.Room(Room);
                }
            }
        }

        offers.Advance(count);
    }

    /// <summary>Takes the offers that lower a distance.</summary>
    [MethodImpl(Compile.Optimized)]
    public static void Settle(
        ReadOnlySpan<NodeDistance> offers, double[] distances, DistanceSketch sketch, NodeDistanceList lowered)
    {
        var room = lowered.Room(offers.Length);
        var ruler = sketch.Ruler;
        var count = 0;
        fixed (double* distance = distances)
        fixed (byte* marks = sketch.Marks)
        {
            for (var i = 0; i < offers.Length; i++)
            {
                var offer = offers[i];
                var coming = offers[Math.Min(i + LabelLookahead, offers.Length - 1)].Node;
                Prefetch.Line(distance + coming);
                Prefetch.Line(marks + coming);
                if (offer.Distance >= distance[offer.Node])
                    continue;
                distance[offer.Node] = offer.Distance;
                marks[offer.Node] = (byte)ruler.Mark(offer.Distance);
                room[count++] = offer;
            }
        }

        lowered.Advance(count);
    }

    [MethodImpl(Compile.Inline)]
    private static void PrefetchRows(
        ReadOnlySpan<NodeDistance> frontier, int current, int* offsets, int* columns, double* weights, int valueMask)
    {
        if (current + 2 * Lookahead >= frontier.Length)
            return;
        var coming = offsets + frontier[current + Lookahead].Node;
        Prefetch.Line(offsets + frontier[current + 2 * Lookahead].Node);
        PrefetchEntries(columns + coming[0], weights + (coming[0] & valueMask), coming[1] - coming[0]);
    }

    [MethodImpl(Compile.Inline)]
    private static void PrefetchEntries(int* columns, double* weights, nint count)
    {
        count = Math.Min(count, 64);
        for (nint entry = 0; entry < count; entry += 16)
        {
            Prefetch.Line(columns + entry);
            Prefetch.Line(weights + entry);
            Prefetch.Line(weights + entry + 8);
        }

        Prefetch.Line(columns + count - 1);
        Prefetch.Line(weights + count - 1);
    }

    /// <summary>
    /// A bit for each of up to 64 offers that the sketch cannot rule out. The loop stores nothing, so its loads overlap.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private static ulong Sift(int* columns, double* weights, nint valueMask, nint length, double start, Ruler ruler, byte* marks)
    {
        var hopeful = 0UL;
        for (var entry = length - 1; entry >= 0; entry--)
            hopeful = 2 * hopeful + (ruler.Mark(start + weights[entry & valueMask]) <= marks[(uint)columns[entry]] ? 1UL : 0);
        return hopeful;
    }
}
