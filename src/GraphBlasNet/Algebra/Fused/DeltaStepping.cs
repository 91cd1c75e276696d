using System.Runtime.CompilerServices;
using GraphBlasNet.Engines.Managed;
using static GraphBlasNet.Runtime.Branchless;

namespace GraphBlasNet.Algebra;

/// <summary>One question about distances.</summary>
/// <param name="Sources">The nodes at distance 0; at least one.</param>
/// <param name="Target">The only node whose distance is wanted, if there is one.</param>
/// <param name="Limit">The greatest distance that is wanted.</param>
internal readonly record struct DistanceQuery(int[] Sources, int? Target = null, double Limit = double.PositiveInfinity);

/// <summary>The scale of a matrix's weights, from a sample. It bears on speed alone.</summary>
internal readonly record struct StepSizes(double TypicalWeight, double BucketWidth)
{
    private const int Samples = 255;

    // On roads and meshes a narrow bucket holds a few nodes, and starting a step costs more than repeating some relaxations.
    private const int LowDegree = 8;
    private const int LowDegreeWidening = 8;

    /// <summary>The narrowest buckets whose window still holds most offers.</summary>
    private const int MostBucketsPerWeight = DistanceBuckets.Window / 8;

    /// <summary>
    /// The width is a typical weight over the degree at the end of a typical edge: about one edge a node stays in its bucket.
    /// </summary>
    public static StepSizes Of(MatrixView<double> matrix)
    {
        var rows = matrix.ToStoredCsr();
        var entries = Enumerable.Range(0, rows.Count == 0 ? 0 : Samples).Select(i => Workers.Share(rows.Count, i, Samples).Start)
            .ToArray();
        var weights = entries.Select(rows.ValueAt).Where(weight => weight > 0).Order().ToArray();
        if (weights.Length == 0)
            return new(1, 1);
        var degree = entries.Select(entry => rows.Pattern.RowLength(rows.Columns[entry])).Order().ElementAt(Samples / 2);
        var typical = weights[weights.Length / 2];
        var widening = degree <= LowDegree ? LowDegreeWidening : 1;
        return new(typical, widening * typical / Math.Clamp(degree, 1, MostBucketsPerWeight));
    }
}

/// <summary>
/// Delta-stepping (Meyer and Sanders, 2003), for weights that are not negative. Nodes wait in buckets by distance, and the lowest
/// bucket is relaxed by min-plus products until it stays empty. Narrow buckets are Dijkstra's algorithm and wide ones
/// Bellman-Ford, so the buckets are narrowed whenever too much work is being repeated.
/// </summary>
internal static class DeltaStepping
{
    private const int RepeatsAlwaysAllowed = 1 << 14;
    private const int Narrowing = 8;

    /// <summary>
    /// Lowers distances that start at infinity. Only those up to the query's limit, and up to its target's, end exact.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public static void Run(
        MatrixView<double> weights, StepSizes sizes, in DistanceQuery query, double[] distances, RunOptions options)
    {
        using var buckets = new DistanceBuckets(distances, sizes.BucketWidth);
        using var relaxation = new Relaxation(weights, distances, sizes.TypicalWeight);
        var frontier = new NodeDistanceList();
        var rows = weights.ToStoredCsr();
        var relaxed = new ulong[Bits.WordsFor(distances.Length)];
        foreach (var source in query.Sources)
        {
            if (distances[source] != 0)
                buckets.Add([new(source, distances[source] = 0)]);
        }

        var step = 0L;
        var repeated = 0L;
        var allowed = (long)RepeatsAlwaysAllowed;
        while (buckets.TakeLowest(frontier))
        {
            var (nearest, entries, repeats) = Survey(frontier.Items, rows, relaxed);
            if (frontier.Count == 0)
                continue;
            if (nearest > query.Limit || (query.Target is { } target && nearest >= distances[target]))
                break;
            options.Step("Relaxing", step++);
            buckets.Add(relaxation.Step(frontier, entries));

            repeated = repeated + repeats;
            allowed = allowed + entries - repeats;
            if (repeated > allowed)
            {
                buckets.Narrow(Narrowing);
                repeated = 0;
            }
        }

        frontier.Release();
    }

    /// <summary>The frontier's least distance, and the entries in its rows: all, and those relaxed before.</summary>
    [MethodImpl(Compile.Optimized)]
    private static (double Nearest, long Entries, long Repeats) Survey(
        ReadOnlySpan<NodeDistance> frontier, Csr<double> rows, ulong[] relaxed)
    {
        var nearest = double.PositiveInfinity;
        var entries = 0L;
        var repeats = 0L;
        foreach (var (node, distance) in frontier)
        {
            var first = rows.Offsets[node];
            var length = rows.Offsets[node + 1] - first;
            Prefetch.Element(rows.Columns, first);
            Prefetch.Element(rows.Values, first & rows.ValueMask);
            Prefetch.Element(rows.Values, (first + 3) & rows.ValueMask);
            nearest = double.MinNative(nearest, distance);
            entries = entries + length;
            repeats += length * OneIf(Bits.Get(relaxed, node));
        }

        // Apart from the loop above, whose cache misses overlap only while it stores nothing.
        foreach (var label in frontier)
            Bits.Set(relaxed, label.Node);
        return (nearest, entries, repeats);
    }
}
