using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Scale;

/// <summary>
/// Carries values between the processes that own nodes and those that have links from them: either every node's value, or only
/// the values of the sources that a process has, for which it asks once.
/// </summary>
internal sealed class SourceExchange
{
    private readonly ProcessGroup _processes;

    // The sources here that each process owns, and the nodes here that each has among its sources.
    private readonly long[] _wanted;
    private readonly long[] _asked;

    /// <param name="processes">More than one.</param>
    /// <param name="firstNodes">Each process's first node, and last their number.</param>
    /// <param name="sourceNodes">The nodes that are sources here, or null for all.</param>
    /// <param name="workspace">For the lists of what is asked.</param>
    /// <param name="memory">For the exchange of those.</param>
    public SourceExchange(ProcessGroup processes, long[] firstNodes, Store? sourceNodes, Workspace workspace, Region memory)
    {
        _processes = processes;
        var firstSources = firstNodes;
        if (sourceNodes is not null)
        {
            var nodes = new PagedStore(sourceNodes, memory.TakeBuffer());
            var count = sourceNodes.Length / sizeof(int);
            firstSources = Array.ConvertAll(firstNodes, node => nodes.Search(0, count, sizeof(int), (int)node));
        }

        _wanted = [.. firstSources.Skip(1).Zip(firstSources, (end, start) => end - start)];
        _asked = processes.Transpose(_wanted);
        FirstNode = (int)firstNodes[processes.Rank];
        if (sourceNodes is null)
            return;
        AskedNodes = workspace.NewStore();
        processes.Ship(sourceNodes, Array.ConvertAll(_wanted, count => count * sizeof(int)), AskedNodes, memory);
    }

    private delegate void RunHandler<T>(ReadOnlySpan<int> nodes, Span<T> values, Span<T> window);

    /// <summary>The nodes that each process has asked for, in turn; null if each takes all.</summary>
    public Store? AskedNodes { get; }

    private int FirstNode { get; }

    /// <summary>Gets each source's value from its owner's stripe of a vector.</summary>
    public void Fetch<T>(Store vector, Store sources, Region memory)
        where T : unmanaged
    {
        var buffers = memory.Take(2L * memory.BufferSize);
        var askedAt = ProcessGroup.Starts(_asked);
        var wantedAt = ProcessGroup.Starts(_wanted);
        _processes.Trade<T>(_asked, Answer, (rank, offset, piece) => sources.Write<T>(wantedAt[rank] + offset, piece), memory);

        void Answer(int rank, long offset, Span<T> piece)
        {
            if (AskedNodes is null)
                vector.Read(offset, piece);
            else
                MeetAsked(askedAt[rank] + offset, piece, vector, writes: false, Pick, buffers);
        }
    }

    /// <summary>The other way: adds each source's value to its node's, in its owner's stripe of a vector.</summary>
    public void Return<TAdd>(Store sources, Store vector, Region memory)
        where TAdd : struct, IMonoid<double>
    {
        var buffers = memory.Take(2L * memory.BufferSize);
        var askedAt = ProcessGroup.Starts(_asked);
        var wantedAt = ProcessGroup.Starts(_wanted);
        _processes.Trade<double>(_wanted, (rank, offset, piece) => sources.Read(wantedAt[rank] + offset, piece), Add, memory);

        void Add(int rank, long offset, Span<double> piece)
        {
            if (AskedNodes is not null)
            {
                MeetAsked(askedAt[rank] + offset, piece, vector, writes: true, AddAt<TAdd>, buffers);
                return;
            }

            var sums = vector.View(offset, buffers.As<double>()[..piece.Length]);
            AddEach<TAdd>(piece, sums);
            vector.Write<double>(offset, sums);
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static void Pick<T>(ReadOnlySpan<int> nodes, Span<T> values, Span<T> window)
    {
        for (var i = 0; i < nodes.Length; i++)
            values[i] = window[nodes[i] - nodes[0]];
    }

    [MethodImpl(Compile.Optimized)]
    private static void AddAt<TAdd>(ReadOnlySpan<int> nodes, Span<double> values, Span<double> window)
        where TAdd : struct, IMonoid<double>
    {
        for (var i = 0; i < nodes.Length; i++)
            window[nodes[i] - nodes[0]] = TAdd.Invoke(window[nodes[i] - nodes[0]], values[i]);
    }

    [MethodImpl(Compile.Optimized)]
    private static void AddEach<TAdd>(Span<double> values, Span<double> sums)
        where TAdd : struct, IMonoid<double>
    {
        for (var i = 0; i < values.Length; i++)
            sums[i] = TAdd.Invoke(sums[i], values[i]);
    }

    /// <summary>Pairs a piece with the nodes that it stands for, in runs whose part of the vector fits in a buffer.</summary>
    private void MeetAsked<T>(long firstAsked, Span<T> piece, Store vector, bool writes, RunHandler<T> handle, Region buffers)
        where T : unmanaged
    {
        var nodes = AskedNodes!.View(firstAsked, buffers.TakeBuffer().As<int>()[..piece.Length]);
        var buffer = buffers.TakeBuffer().As<T>();
        while (!nodes.IsEmpty)
        {
            var found = nodes.BinarySearch((int)Math.Min((long)nodes[0] + buffer.Length, int.MaxValue));
            var count = found < 0 ? ~found : found;
            var window = vector.View(nodes[0] - FirstNode, buffer[..(nodes[count - 1] - nodes[0] + 1)]);
            handle(nodes[..count], piece[..count], window);
            if (writes)
                vector.Write<T>(nodes[0] - FirstNode, window);
            nodes = nodes[count..];
            piece = piece[count..];
        }
    }
}
