using System.Runtime.CompilerServices;

namespace GraphBlasNet.Distributed;

/// <summary>
/// Sends each numbered edge to the rank that owns its target, where repeats merge and the edges become rows of the transpose.
/// </summary>
internal static unsafe class InLinkBuilder<TLink>
    where TLink : unmanaged, ILink<TLink>
{
    /// <summary>
    /// Shares are in the file's order, and so the repeats of an edge arrive in the order that they were listed.
    /// </summary>
    public static (Csr<double> Block, EdgeSummary Summary) Build(
        Communicator processes, EdgeSpool edges, Partition nodes, GraphOptions options, Region memory)
    {
        using var received = Deliver(processes, edges, nodes, options.Undirected, memory);
        options.Step("Sorting", 0);
        var links = received.Span;
        using var spare = new NativeArray<TLink>(links.Length);
        var isInSpare = RadixSort.Sort(links, spare.Span).Overlaps(spare.Span);
        (isInSpare ? received : spare).Dispose();
        links = isInSpare ? spare.Span : links;

        var first = (int)nodes.StartOf(processes.Rank);
        var offsets = new int[nodes.Counts[processes.Rank] + 1];
        var count = 0;
        for (var i = 0; i < links.Length; i++)
            count += i == 0 || links[i].Key != links[i - 1].Key ? 1 : 0;
        var columns = Buffers.New<int>(count);
        var weights = RepeatMerger<TLink>.YieldsWeights(options) ? Buffers.New<double>(count) : null;
        var next = 0;
        var merger = new RepeatMerger<TLink>(
            options, rowsAreTargets: true, [MethodImpl(Compile.Optimized)] (target, source, weight) =>
        {
            offsets[target - first + 1]++;
            weights?[next] = weight;
            columns[next++] = source;
        });
        foreach (var link in links)
            merger.Add(link);
        var summary = merger.Finish();
        for (var row = 1; row < offsets.Length; row++)
            offsets[row] += offsets[row - 1];
        return (new((int)nodes.Length, offsets, columns, weights ?? [1]),
            processes.Gather(summary).Aggregate(EdgeSummary.Combine));
    }

    private static NativeArray<TLink> Deliver(
        Communicator processes, EdgeSpool edges, Partition nodes, bool isUndirected, Region memory)
    {
        using var shuffle = new Shuffle<TLink>(
            processes, outbox => edges.Scan(memory, [MethodImpl(Compile.Optimized)] (batch, weights) =>
        {
            for (var i = 0; i < batch.Length; i++)
            {
                var (source, target) = batch[i];
                var weight = weights.IsEmpty ? 1 : weights[i];
                if (target == Ends.None)
                    continue;
                outbox.Send(nodes.OwnerOf(target), TLink.Create(new(target, source, isMirrored: false), weight));
                if (isUndirected && source != target)
                    outbox.Send(nodes.OwnerOf(source), TLink.Create(new(source, target, isMirrored: true), weight));
            }
        }));
        edges.Dispose();
        return shuffle.Deliver();
    }
}
