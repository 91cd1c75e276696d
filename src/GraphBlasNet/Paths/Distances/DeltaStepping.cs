using System.Runtime.CompilerServices;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet;

/// <summary>
/// Delta-stepping (Meyer and Sanders, 2003), for weights that are not negative. Nodes wait in buckets by distance, and the lowest
/// bucket is relaxed by min-plus products until it stays empty. Narrow buckets are Dijkstra's algorithm and wide ones Bellman-Ford,
/// so the buckets are narrowed whenever too much work is being repeated.
/// </summary>
internal static class DeltaStepping
{
    private const int RepeatsAlwaysAllowed = 1 << 14;
    private const int Narrowing = 8;

    /// <summary>Lowers distances that start at infinity. Only those up to the query's limit, and up to its target's, end exact.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Run(MatrixView<double> weights, double width, in DistanceQuery query, double[] distances, RunOptions options)
    {
        using var buckets = new DistanceBuckets(width);
        using var relaxation = new Relaxation(weights, distances);
        var (frontier, rows, relaxed) = (new LabelBag(), weights.ToStoredCsr().Pattern, new ulong[Bits.WordsFor(distances.Length)]);
        foreach (var source in query.Sources)
        {
            if (distances[source] != 0)
                buckets.Add([new(source, distances[source] = 0)]);
        }

        var (step, repeated, allowed) = (0L, 0L, (long)RepeatsAlwaysAllowed);
        while (buckets.TakeLowest() is { } bucket)
        {
            var (nearest, entries, repeats) = TakeCurrent(bucket, frontier, distances, rows, relaxed);
            if (frontier.Count == 0)
                continue;
            if (nearest > query.Limit || (query.Target is { } target && nearest >= distances[target]))
                break;
            options.Step("Relaxing", step++);
            foreach (var lowered in relaxation.Step(frontier, entries))
                buckets.Add(lowered.Items);

            (repeated, allowed) = (repeated + repeats, allowed + entries - repeats);
            if (repeated > allowed)
            {
                buckets.Narrow(Narrowing);
                repeated = 0;
            }
        }

        frontier.Release();
    }

    /// <summary>Moves a bucket's current labels to the frontier, and counts their rows' entries: all, and those relaxed before.</summary>
    [MethodImpl(Hot.Kernel)]
    private static (double Nearest, long Entries, long Repeats) TakeCurrent(
        LabelBag bucket, LabelBag frontier, double[] distances, CsrPattern rows, ulong[] relaxed)
    {
        frontier.Clear();
        var room = frontier.Room(bucket.Count);
        var count = 0;
        foreach (var label in bucket.Items)
        {
            room[count] = label;
            count += distances[label.Node] == label.Distance ? 1 : 0;
        }

        frontier.Advance(count);
        bucket.Clear();
        var (nearest, entries, repeats) = (double.PositiveInfinity, 0L, 0L);
        foreach (var (node, distance) in frontier.Items)
        {
            var length = rows.RowLength(node);
            (nearest, entries) = (double.MinNative(nearest, distance), entries + length);
            repeats += Bits.Get(relaxed, node) ? length : 0;
            Bits.Set(relaxed, node);
        }

        return (nearest, entries, repeats);
    }
}
