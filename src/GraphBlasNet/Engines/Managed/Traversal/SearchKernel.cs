using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// The steps of a breadth-first search, written straight into the dense vectors of levels and parents. A push reads the frontier
/// from a queue. A pull needs no frontier, since an unseen node's seen predecessors can only lie in it.
/// </summary>
internal sealed unsafe class SearchKernel : IDisposable
{
    private const int RowsAhead = 16;
    private const int FewestEntriesForThreads = 1 << 14;
    private const int RunsPerThread = 16;

    private readonly CsrPattern _links;
    private readonly VectorStore<int> _levels;
    private readonly int[]? _parents;
    private int[] _queue;

    // What the last step on threads found. After a pull it is queued only if a push follows.
    private ulong[] _pulled = [];
    private bool _isQueued = true;
    private int _head;
    private int _tail;

    /// <summary>The sources are distinct. Parents are written only for the nodes that have a level.</summary>
    public SearchKernel(CsrPattern links, ReadOnlySpan<long> sources, VectorStore<int> levels, int[]? parents)
    {
        _links = links;
        _levels = levels;
        _parents = parents;
        _queue = Buffers.Rent<int>(links.RowCount + 1);
        levels.ResetDense();
        foreach (var source in sources)
        {
            levels.Set(source, 0);
            parents?[source] = (int)source;
            _queue[_tail++] = (int)source;
        }

        FrontierSize = sources.Length;
    }

    public int FrontierSize { get; private set; }

    /// <summary>The entries in the frontier's rows: exact after a push along long rows, and otherwise by the mean.</summary>
    [MethodImpl(Compile.Optimized)]
    public double FrontierEntries()
    {
        if (!_isQueued || _links.HasShortRows)
            return (double)FrontierSize * _links.Count / _links.RowCount;
        var entries = 0L;
        foreach (var node in _queue.AsSpan(_head.._tail))
            entries += _links.RowLength(node);
        return entries;
    }

    /// <summary>Pushes from a frontier whose rows hold about this many entries.</summary>
    public void Push(int depth, double entries)
    {
        if (!_isQueued)
            QueuePulled();
        if (entries > Math.Max(_links.RowCount / 16, FewestEntriesForThreads))
        {
            PushOnThreads(depth);
            return;
        }

        var end = _tail;
        if (_links.HasShortRows)
            PushFlat(depth);
        else
            _tail += PushRows(_queue.AsSpan(_head.._tail), _levels.Words, depth, _queue.AsSpan(_tail));
        _head = end;
        Found(_tail - end);
    }

    public void Pull(int depth)
    {
        var incoming = _links.Transpose;
        var filled = incoming.FilledRows;
        var seen = _levels.Words;
        Buffers.Reserve(ref _pulled, seen.Length);
        var words = seen.Length;
        var parts = Workers.PartsFor(4L * (incoming.RowCount - incoming.EmptyRowCount - _levels.Count) + 32L * words);
        Workers.For(parts, part => Pull(incoming, filled, Workers.Share(words, part, parts), depth));
        Bits.Unite(seen, _pulled.AsSpan(0, words));
        _isQueued = false;
        Found(Bits.Count(_pulled.AsSpan(0, words)));
    }

    public void Dispose()
    {
        Buffers.Return(ref _queue);
        Buffers.Return(ref _pulled);
    }

    /// <summary>
    /// Each thread marks a copy of the seen nodes, so none waits for another. Two may give a node different parents, both right.
    /// The new frontier is queued in order of node, so that the next step reads its rows in order too.
    /// </summary>
    private void PushOnThreads(int depth)
    {
        var words = _levels.Words.Length;
        var copies = new ulong[Workers.Count][];
        var runs = RunsPerThread * copies.Length;
        var taken = -1;
        Workers.For(copies.Length, thread =>
        {
            var seen = copies[thread] = Buffers.Rent<ulong>(words);
            _levels.Words.CopyTo(seen);
            while (Interlocked.Increment(ref taken) is var run && run < runs)
            {
                var (start, end) = Workers.Share(_tail - _head, run, runs);
                PushRows(_queue.AsSpan((_head + start)..(_head + end)), seen, depth, found: []);
            }
        });

        Buffers.Reserve(ref _pulled, words);
        var pulled = _pulled.AsSpan(0, words);
        pulled.Clear();
        foreach (ref var copy in copies.AsSpan())
        {
            Bits.Unite(pulled, copy.AsSpan(0, words));
            Buffers.Return(ref copy);
        }

        Bits.Subtract(pulled, _levels.Words);
        Bits.Unite(_levels.Words, pulled);
        QueuePulled();
        Found(_tail - _head);
    }

    /// <summary>
    /// Returns how many nodes it finds, and lists them if there is room. In long rows most have been seen, so the test is
    /// predicted.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private int PushRows(ReadOnlySpan<int> frontier, Span<ulong> seenWords, int depth, Span<int> found)
    {
        var count = 0;
        fixed (int* offsets = _links.Offsets, columns = _links.Columns, levels = _levels.Values, parents = _parents, list = found)
        fixed (ulong* seen = seenWords)
        {
            for (var place = 0; place < frontier.Length; place++)
            {
                var row = frontier[place];
                if (place + RowsAhead < frontier.Length)
                    Prefetch.Row(columns, offsets + frontier[place + RowsAhead]);
                for (int* next = columns + offsets[row], stop = columns + offsets[row + 1]; next < stop; next++)
                {
                    var node = (uint)*next;
                    if ((seen[node >> 6] & 1UL << (int)node) != 0)
                        continue;
                    seen[node >> 6] |= 1UL << (int)node;
                    levels[node] = depth;
                    if (parents != null)
                        parents[node] = row;
                    if (list != null)
                        list[count] = (int)node;
                    count++;
                }
            }
        }

        return count;
    }

    [SkipLocalsInit]
    [MethodImpl(Compile.Optimized)]
    private void PushFlat(int depth)
    {
        var scratch = stackalloc int[FlatEntries.ScratchLength];
        fixed (int* offsets = _links.Offsets, columns = _links.Columns, queue = _queue)
        fixed (ulong* seen = _levels.Words)
        {
            var batch = new FlatEntries(offsets, columns, queue + _head, _tail - _head, scratch);
            while (batch.Next() is var count and > 0)
            {
                for (var first = 0; first < count; first += 64)
                {
                    var unseen = FindUnseen(batch.Entries + first, Math.Min(64, count - first), columns, seen);
                    Visit(batch.Entries + first, batch.Places + first, unseen, seen, depth);
                }
            }
        }
    }

    /// <summary>Turns up to 64 entries into their columns, and returns a bit for each that has not been seen.</summary>
    [MethodImpl(Compile.Inline)]
    private static ulong FindUnseen(int* entries, nint count, int* columns, ulong* seen)
    {
        var unseen = 0UL;
        for (var i = count - 1; i >= 0; i--)
        {
            var node = columns[(uint)entries[i]];
            entries[i] = node;
            unseen = 2 * unseen + (~seen[(uint)node >> 6] >> node & 1);
        }

        return unseen;
    }

    /// <summary>A node may come twice, and then takes the later parent, which is as good.</summary>
    [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
    private void Visit(int* nodes, int* places, ulong chosen, ulong* seen, int depth)
    {
        nint tail = _tail;
        fixed (int* queue = _queue, offsets = _links.Offsets, levels = _levels.Values, parents = _parents)
        {
            var frontier = queue + _head;
            for (; chosen != 0; chosen &= chosen - 1)
            {
                var i = BitOperations.TrailingZeroCount(chosen);
                var node = (uint)nodes[i];
                var word = seen[node >> 6];
                Prefetch.Line(offsets + node);
                seen[node >> 6] = word | 1UL << (int)node;
                levels[node] = depth;
                if (parents != null)
                    parents[node] = frontier[(uint)places[i]];
                queue[tail] = (int)node;
                tail += (nint)(~word >> (int)node & 1);
            }
        }

        _tail = (int)tail;
    }

    [MethodImpl(Compile.Optimized)]
    private void Pull(CsrPattern incoming, ulong[] filled, (int Start, int End) words, int depth)
    {
        var lastRow = incoming.RowCount;
        fixed (int* offsets = incoming.Offsets, columns = incoming.Columns, levels = _levels.Values, parents = _parents)
        fixed (ulong* seen = _levels.Words)
        {
            for (var word = words.Start; word < words.End; word++)
            {
                var found = 0UL;
                for (var bits = filled[word] & ~seen[word]; bits != 0; bits &= bits - 1)
                {
                    var node = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    if (node < lastRow - RowsAhead)
                        Prefetch.Line(columns + offsets[node + RowsAhead]);
                    var last = columns + offsets[node + 1] - 1;
                    var parent = FirstSeen(columns + offsets[node], last, seen);
                    found |= (seen[(uint)parent >> 6] >> parent & 1) << node;
                    levels[node] = depth;
                    if (parents != null)
                        parents[node] = parent;
                }

                _pulled[word] = found;
            }
        }
    }

    /// <summary>Or else the last. Both reasons to stop share one branch, which is most often taken at once.</summary>
    [MethodImpl(Compile.Inline)]
    private static int FirstSeen(int* next, int* last, ulong* seen)
    {
        while (((seen[(uint)*next >> 6] >> *next & 1) | (next == last ? 1UL : 0)) == 0)
            next++;
        return *next;
    }

    [MethodImpl(Compile.Optimized)]
    private void QueuePulled()
    {
        _head = _tail;
        foreach (var node in new VectorPattern.SlotEnumerator(_pulled.AsSpan(0, _levels.Words.Length), 0))
            _queue[_tail++] = node;
        _isQueued = true;
    }

    private void Found(int count)
    {
        FrontierSize = count;
        _levels.Count += count;
    }
}
