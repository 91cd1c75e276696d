using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>The links into some nodes, in the order that they were listed. They can be scanned once.</summary>
/// <param name="First">The first of the nodes.</param>
/// <param name="NodeCount">Their number.</param>
/// <param name="MostLinks">An estimate, for the plan.</param>
/// <param name="Scan">Hands them over in batches, through three buffers.</param>
internal sealed record Arrivals<TLink>(int First, int NodeCount, long MostLinks, Action<Region, Action<ReadOnlySpan<TLink>>> Scan)
    where TLink : unmanaged;

/// <summary>Sorts the links into a process's nodes by source, merges their repeats, and deals them out to the stripes.</summary>
internal sealed unsafe class StripeBuilder<TLink>(Arrivals<TLink> arrivals, GraphOptions options, Workspace workspace)
    where TLink : unmanaged, ILink<TLink>
{
    private const int MostDistinctWeights = 50_000;

    /// <summary>Runs in memory cost their size twice over while they are sorted, and longer ones are no faster.</summary>
    private const long SortingInMemory = 1 << 26;

    /// <param name="nodeCount">The nodes of the whole graph.</param>
    /// <param name="numbersSources">True to number only the sources that have a link here.</param>
    /// <param name="isOnDisk">False if the stores are in memory.</param>
    /// <param name="memory">As much as each job will have.</param>
    public (StripeFile File, EdgeSummary Summary) Build(int nodeCount, bool numbersSources, bool isOnDisk, Region memory)
    {
        var mostSources = numbersSources ? Math.Min(nodeCount, arrivals.MostLinks) : nodeCount;
        var plan = new StripePlan(arrivals.NodeCount, mostSources, arrivals.MostLinks, isOnDisk, memory);
        if (!isOnDisk)
            memory = memory.Take(Math.Min(memory.Length, SortingInMemory));
        using var links = Sort(plan, memory);
        plan.Cut();

        var (file, summary) = WriteLinks(links, plan, numbersSources, memory);
        file = file with { Lengths = file.Weights, SourceCount = numbersSources ? file.SourceCount : nodeCount };
        if (summary.RepeatedWeights == 0)
            return (file, summary with { LengthsFingerprint = summary.Fingerprint });

        file = file with { Lengths = workspace.NewStore() };
        var merging = memory.Take(memory.Length / 2);
        var lengths = WeightWriters(file.Lengths, plan, memory);
        var least = Merge(links, options with { Duplicates = DuplicateRule.Min }, merging,
            (_, target, weight) => lengths[plan.StripeOf(target - arrivals.First)].Write(weight));
        Array.ForEach(lengths, writer => writer.Flush());
        return (file, summary with { LengthsFingerprint = least.Fingerprint });
    }

    private static StoreWriter[] WeightWriters(Store weights, StripePlan plan, Region memory) =>
        StoreWriter.Split(weights, [.. plan.Stripes.Select(stripe => stripe.MostEdges * sizeof(double))], memory);

    [MethodImpl(Compile.Optimized)]
    private static EdgeSummary Merge(
        SortedRuns<KeyedFormat<TLink>> links, GraphOptions rules, Region memory, Action<int, int, double> emit)
    {
        var merger = new RepeatMerger<TLink>(rules, emit) { MostDistinctWeights = MostDistinctWeights };
        var sorted = links.Read(memory);
        var done = 0L;
        while (sorted.MoveNext())
        {
            merger.Add(*(TLink*)sorted.Current);
            if (++done % (1 << 20) == 0)
                rules.Step("Writing stripes", done, (double)done * sizeof(TLink) / links.Store.Length);
        }

        return merger.Finish();
    }

    private SortedRuns<KeyedFormat<TLink>> Sort(StripePlan plan, Region memory)
    {
        var buffers = memory.Take(3L * memory.BufferSize);
        var sorter = new KeyedSorter<TLink>(workspace, memory);
        var first = arrivals.First;
        var done = 0L;
        arrivals.Scan(buffers, [MethodImpl(Compile.Optimized)] (links) =>
        {
            foreach (var link in links)
            {
                sorter.Add(link);
                plan.CountEdgeTo(link.Ends.Column - first);
            }

            done += links.Length;
            options.Step("Sorting", done, (double)done / Math.Max(1, arrivals.MostLinks));
            MemoryBudget.SweepGarbage();
        });
        return sorter.Finish();
    }

    private (StripeFile, EdgeSummary) WriteLinks(
        SortedRuns<KeyedFormat<TLink>> links, StripePlan plan, bool numbersSources, Region memory)
    {
        var merging = memory.Take(memory.Length / 2);
        var nodes = numbersSources ? workspace.NewStore() : null;
        var nodeWriter = nodes is null ? null : new StoreWriter(nodes, memory.TakeBuffer());
        var weights = RepeatMerger<TLink>.YieldsWeights(options) ? workspace.NewStore() : null;
        var weightWriters = weights is null ? null : WeightWriters(weights, plan, memory.Take(memory.Length / 2));
        var stripes = new StripeWriter(plan, workspace, memory);

        var first = arrivals.First;
        var lastNode = -1;
        var sourceCount = 0;
        var summary = Merge(links, options, merging, [MethodImpl(Compile.Optimized)] (node, target, weight) =>
        {
            if (nodeWriter is not null && node != lastNode)
            {
                nodeWriter.Write(node);
                lastNode = node;
                sourceCount++;
            }

            stripes.Add(nodeWriter is null ? node : sourceCount - 1, target - first);
            weightWriters?[plan.StripeOf(target - first)].Write(weight);
        });
        nodeWriter?.Flush();
        Array.ForEach(weightWriters ?? [], writer => writer.Flush());
        return (stripes.Finish(merging) with { Weights = weights, SourceNodes = nodes, SourceCount = sourceCount }, summary);
    }
}
