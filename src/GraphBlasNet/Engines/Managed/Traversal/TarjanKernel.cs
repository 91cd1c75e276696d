using System.Runtime.CompilerServices;
using static GraphBlasNet.Runtime.Branchless;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Tarjan's depth-first search, with one number a node (Pearce) and its own stack in place of recursion.</summary>
internal sealed unsafe class TarjanKernel : IDisposable
{
    private const int StepsBetweenReports = 1 << 16;

    private readonly CsrPattern _links;
    private readonly RunOptions _options;

    // 0 before a visit, then the node's place among the waiting ones, from 1, and at last int.MaxValue - its block's name, which
    // lowers nothing.
    private readonly int[] _low;

    // Null if only the names are wanted. A block is then named by its least member, and otherwise by its place in the order.
    private readonly int[]? _members;
    private int[] _starts = [];
    private int _blockCount;
    private Frame[] _path;
    private int[] _waiting;
    private int _searched;

    private TarjanKernel(CsrPattern links, bool keepsOrder, RunOptions options)
    {
        _links = links;
        _options = options;
        _low = Buffers.New<int>(links.RowCount);
        _path = Buffers.Rent<Frame>(links.RowCount);
        _waiting = Buffers.Rent<int>(links.RowCount);
        Array.Clear(_low);
        if (!keepsOrder)
            return;
        _members = Buffers.New<int>(links.RowCount);
        _starts = Buffers.Rent<int>(links.RowCount + 1);
        _starts[0] = 0;
    }

    /// <summary>The blocks that the roots reach, sinks first. With no roots, all of them.</summary>
    public static (int[] BlockOf, int[] Members, int[] Starts) Order(
        CsrPattern links, ReadOnlySpan<int> roots, RunOptions options)
    {
        using var search = new TarjanKernel(links, keepsOrder: true, options);
        if (roots.IsEmpty)
            search.FromEveryNode();
        foreach (var root in roots)
        {
            if (search._low[root] == 0)
                search.From(root);
        }

        return (search.Names(), search._members!, search._starts[..(search._blockCount + 1)]);
    }

    /// <summary>For each node, the least member of its block.</summary>
    public static int[] LeastMembers(CsrPattern links, RunOptions options)
    {
        using var search = new TarjanKernel(links, keepsOrder: false, options);
        search.FromEveryNode();
        return search.Names();
    }

    public void Dispose()
    {
        Buffers.Return(ref _path);
        Buffers.Return(ref _waiting);
        Buffers.Return(ref _starts);
    }

    [MethodImpl(Compile.Optimized)]
    private void FromEveryNode()
    {
        fixed (int* offsets = _links.Offsets, columns = _links.Count > 0 ? _links.Columns : [0], low = _low)
        {
            for (int root = 0, count = _low.Length; root < count; root++)
            {
                if (low[root] != 0)
                    continue;

                // Every earlier node is finished, so one that links to no later node is a block without a search.
                var end = offsets[root + 1];
                if (end != offsets[root] & columns[end - OneIf(end > 0)] > root)
                    From(root);
                else if (_members is null)
                    low[root] = int.MaxValue - root;
                else
                    CloseAlone(root, low);
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void From(int root)
    {
        fixed (int* offsets = _links.Offsets, columns = _links.Columns, low = _low, waiting = _waiting)
        fixed (Frame* bottom = _path)
        {
            var frame = bottom;
            var waitingCount = 0;
            var node = root;
            while (true)
            {
                waiting[waitingCount++] = node;
                low[node] = waitingCount;
                *frame = new() { Entry = offsets[node], End = offsets[node + 1], Visit = waitingCount, Least = waitingCount };
                if (++_searched % StepsBetweenReports == 0)
                    _options.Step("Finding strong components", _searched, (double)_searched / _low.Length);
                while ((node = NextUnvisited(frame, columns, low)) < 0)
                {
                    if (frame->Least == frame->Visit)
                    {
                        Close(waiting + frame->Visit - 1, waitingCount - frame->Visit + 1, low);
                        waitingCount = frame->Visit - 1;
                    }

                    if (frame == bottom)
                        return;
                    frame[-1].Least = Least(frame[-1].Least, frame->Least);
                    frame--;
                }

                frame++;
            }
        }
    }

    /// <summary>Reads on along a node's row, lowering the frame's least visit. Returns -1 at the end.</summary>
    [MethodImpl(Compile.Inline)]
    private static int NextUnvisited(Frame* frame, int* columns, int* low)
    {
        var least = frame->Least;
        for (nint entry = frame->Entry, end = frame->End; entry < end; entry++)
        {
            var next = columns[entry];
            var seen = low[(uint)next];
            if (seen == 0)
            {
                frame->Entry = (int)entry + 1;
                frame->Least = least;
                return next;
            }

            least = Least(least, seen);
        }

        frame->Least = least;
        return -1;
    }

    [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
    private void CloseAlone(int node, int* low) => Close(&node, 1, low);

    [MethodImpl(Compile.Inline)]
    private void Close(int* members, int count, int* low)
    {
        var name = _members is null ? members[0] : _blockCount;
        if (_members is null)
        {
            for (var i = 1; i < count; i++)
                name = Least(name, members[i]);
        }
        else
        {
            var start = _starts[_blockCount];
            for (var i = 0; i < count; i++)
                _members[start + i] = members[i];
            _starts[++_blockCount] = start + count;
        }

        for (var i = 0; i < count; i++)
            low[members[i]] = int.MaxValue - name;
    }

    /// <summary>Each node's block, or -1.</summary>
    [MethodImpl(Compile.Optimized)]
    private int[] Names()
    {
        foreach (ref var number in _low.AsSpan())
            number = (int.MaxValue - number) | -OneIf(number == 0);
        return _low;
    }

    private struct Frame
    {
        public int Entry;
        public int End;
        public int Visit;
        public int Least;
    }
}
