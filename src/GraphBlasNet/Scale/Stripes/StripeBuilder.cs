using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>Sorts numbered edges by source, merges their repeats, and deals them out to the stripes.</summary>
internal static unsafe class StripeBuilder<TLink>
    where TLink : unmanaged, ILink<TLink>
{
    private const int MostDistinctWeights = 50_000;

    public static (StripeFile File, EdgeSummary Summary) Build(
        EdgeSpool edges, int nodeCount, GraphOptions options, Workspace workspace, Region memory)
    {
        var plan = new StripePlan(nodeCount, edges.Count, memory);
        using var links = Sort(edges, plan, options, workspace, memory);
        edges.Dispose();

        var file = new StripeFile(plan, nodeCount, RepeatMerger<TLink>.YieldsWeights(options), workspace.NewStore);
        var merging = memory.Take(memory.Length / 2);
        var buffer = memory.TakeBuffer();
        file.StartWriting(memory);
        Action<int, int, double> add = file.Add;
        using var largest = workspace.NewStore();
        if (TLink.IsWeighted && edges.HasExtremeWeights)
        {
            WriteLargestOfRows(links, options, merging, new(largest, buffer));
            var reader = new StoreReader(largest, buffer);
            var row = -1;
            var divisor = 0.0;
            add = (source, target, weight) =>
            {
                if (source != row)
                {
                    row = source;
                    divisor = reader.Read<double>();
                }

                file.Add(source, target, divisor > 0 ? weight / divisor : 0);
            };
        }

        var summary = Merge(links, options, merging, add);
        file.FinishWriting();
        return (file, summary);
    }

    private static SortedRuns<KeyedFormat<TLink>> Sort(
        EdgeSpool edges, StripePlan plan, GraphOptions options, Workspace workspace, Region memory)
    {
        var buffers = memory.Take(2L * memory.BufferSize);
        var sorter = new KeyedSorter<TLink>(workspace, memory);
        var isUndirected = options.Undirected;
        var done = 0L;
        edges.Scan(buffers, [MethodImpl(Compile.Optimized)] (batch, weights) =>
        {
            for (var i = 0; i < batch.Length; i++)
            {
                var (source, target) = batch[i];
                var weight = weights.IsEmpty ? 1 : weights[i];
                if (target == Ends.None)
                    continue;
                sorter.Add(TLink.Create(new(source, target, isMirrored: false), weight));
                plan.CountEdgeTo(target);
                if (!isUndirected || source == target)
                    continue;
                sorter.Add(TLink.Create(new(target, source, isMirrored: true), weight));
                plan.CountEdgeTo(source);
            }

            options.Step("Sorting", done += batch.Length, (double)done / edges.Count);
            MemoryBudget.SweepGarbage();
        });
        return sorter.Finish();
    }

    [MethodImpl(Compile.Optimized)]
    private static EdgeSummary Merge(
        SortedRuns<KeyedFormat<TLink>> links, GraphOptions options, Region memory, Action<int, int, double> emit)
    {
        var merger = new RepeatMerger<TLink>(options, rowsAreTargets: false, emit) { MostDistinctWeights = MostDistinctWeights };
        var sorted = links.Read(memory);
        var done = 0L;
        while (sorted.MoveNext())
        {
            merger.Add(*(TLink*)sorted.Current);
            if (++done % (1 << 20) == 0)
                options.Step("Writing stripes", done, (double)done * sizeof(TLink) / links.Store.Length);
        }

        return merger.Finish();
    }

    /// <summary>Writes the largest weight of each row that has a link.</summary>
    private static void WriteLargestOfRows(
        SortedRuns<KeyedFormat<TLink>> links, GraphOptions options, Region memory, StoreWriter writer)
    {
        var row = -1;
        var largest = 0.0;
        Merge(links, options, memory, (source, _, weight) =>
        {
            if (source != row && row >= 0)
                writer.Write(largest);
            largest = source == row ? Math.Max(largest, weight) : weight;
            row = source;
        });
        writer.Write(largest);
        writer.Flush();
    }
}
