using System.Runtime.CompilerServices;

namespace GraphBlasNet.Distributed;

/// <summary>
/// Sends each numbered edge to the rank that owns its target, from one store to another. Shares are in the file's order, and so
/// the repeats of an edge arrive in the order that they were listed.
/// </summary>
internal static unsafe class LinkDelivery<TLink>
    where TLink : unmanaged, ILink<TLink>
{
    public static Arrivals<TLink> Run(
        Communicator processes, EdgeSpool edges, Partition nodes, bool mirrors, Workspace workspace, Region memory)
    {
        using var outbox = workspace.NewStore();
        var bytes = Address(edges, nodes, mirrors, outbox, memory);
        edges.Dispose();
        var inbox = workspace.NewStore();
        processes.Ship(outbox, bytes, inbox, memory);

        var count = inbox.Length / sizeof(TLink);
        return new((int)nodes.StartOf(processes.Rank), (int)nodes.Counts[processes.Rank], count, (buffers, handle) =>
        {
            var buffer = buffers.As<TLink>();
            for (var done = 0L; done < count; done += buffer.Length)
                handle(inbox.View(done, buffer[..(int)Math.Min(buffer.Length, count - done)]));
            inbox.Dispose();
        });
    }

    /// <summary>Groups the links by rank, counting first so that they take no spare room. Returns the bytes for each.</summary>
    private static long[] Address(EdgeSpool edges, Partition nodes, bool mirrors, Store outbox, Region memory)
    {
        var buffers = memory.Take(3L * memory.BufferSize);
        var bytes = new long[nodes.Counts.Length];
        edges.ScanLinks<TLink>(mirrors, buffers, [MethodImpl(Compile.Optimized)] (links) =>
        {
            foreach (var link in links)
                bytes[nodes.OwnerOf(link.Ends.Column)] += sizeof(TLink);
        });

        outbox.SetLength(bytes.Sum());
        var writers = StoreWriter.Split(outbox, bytes, memory);
        edges.ScanLinks<TLink>(mirrors, buffers, [MethodImpl(Compile.Optimized)] (links) =>
        {
            foreach (var link in links)
                writers[nodes.OwnerOf(link.Ends.Column)].Write(link);
        });
        Array.ForEach(writers, writer => writer.Flush());
        return bytes;
    }
}
