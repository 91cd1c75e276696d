using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The pooled workspace of a breadth-first search: the nodes in the order of their visits, each with the place of the one that it
/// was reached from. It belongs to no graph, and cleaning it costs only as much as the search reached.
/// </summary>
internal sealed class Visits : IDisposable
{
    /// <summary>The parent of a node that the search starts from.</summary>
    public const int Root = -1;

    private const int ShortRow = 6;

    private ulong[] _seen = [];
    private int[] _nodes = [];
    private int[] _parents = [];

    public int Count { get; private set; }

    /// <summary>The place at which the newest level starts.</summary>
    public int LevelStart { get; private set; }

    public ReadOnlySpan<int> Nodes => _nodes.AsSpan(0, Count);

    /// <summary>The nodes added since <see cref="CloseLevel"/> was last called.</summary>
    public ReadOnlySpan<int> Level => _nodes.AsSpan(LevelStart, Count - LevelStart);

    public static Visits Rent(int nodeCount)
    {
        var visits = Pool<Visits>.Take();
        if (visits._nodes.Length <= nodeCount)
        {
            var room = Pool.RoomFor(nodeCount);
            visits._seen = new ulong[Bits.WordsFor(room)];
            visits._nodes = Buffers.New<int>(room);
            visits._parents = Buffers.New<int>(room);
        }

        return visits;
    }

    [MethodImpl(Compile.Inline)]
    public bool Contains(int node) => Bits.Get(_seen, node);

    /// <summary>The first of these nodes that has been visited, or -1.</summary>
    [MethodImpl(Compile.Inline)]
    public int FirstOf(ReadOnlySpan<int> nodes)
    {
        var seen = _seen;
        foreach (var node in nodes)
        {
            if ((seen[node >> 6] >> node & 1) != 0)
                return node;
        }

        return -1;
    }

    [MethodImpl(Compile.Inline)]
    public void Add(int node, int parent = Root) => Add(new ReadOnlySpan<int>(in node), parent);

    /// <summary>Adds those that are new. Each is written either way and counted only if new, which needs no branch.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(ReadOnlySpan<int> nodes, int parent = Root)
    {
        var seen = _seen;
        var order = _nodes;
        var parents = _parents;
        var count = Count;
        foreach (var node in nodes)
        {
            ref var word = ref seen[node >> 6];
            order[count] = node;
            parents[count] = parent;
            count += (int)(~word >> node & 1);
            word |= 1UL << node;
        }

        Count = count;
    }

    /// <summary>Ends the newest level, and returns the places of its nodes.</summary>
    [MethodImpl(Compile.Inline)]
    public (int Start, int End) CloseLevel()
    {
        var start = LevelStart;
        LevelStart = Count;
        return (start, Count);
    }

    /// <summary>Visits the next level.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Advance(Neighbours links)
    {
        var (start, end) = CloseLevel();
        for (var place = start; place < end; place++)
        {
            var targets = links.Of(_nodes[place]);
            if (targets.Length <= ShortRow)
            {
                Add(targets, place);
                continue;
            }

            // A long row is mostly all new or all seen, so a branch is foreseen and spares the writes.
            var seen = _seen;
            foreach (var node in targets)
            {
                if ((seen[node >> 6] >> node & 1) == 0)
                    Add(node, place);
            }
        }
    }

    /// <summary>The node that the one at this place was reached from, or itself if the search started there.</summary>
    public int ParentAt(int place) => _nodes[_parents[place] == Root ? place : _parents[place]];

    public void SortLevel() => _nodes.AsSpan(LevelStart..Count).Sort(_parents.AsSpan(LevelStart..Count));

    /// <summary>Appends a visited node, the one that it was reached from, and so on to where the search started.</summary>
    public void AppendWayBack(int node, List<int> route)
    {
        for (var place = Nodes.LastIndexOf(node); place != Root; place = _parents[place])
            route.Add(_nodes[place]);
    }

    [MethodImpl(Compile.Optimized)]
    public void Clear()
    {
        var seen = _seen;
        if (Count > seen.Length / 8)
        {
            Array.Clear(seen);
        }
        else
        {
            foreach (var node in Nodes)
                seen[node >> 6] = 0;
        }

        Count = 0;
        LevelStart = 0;
    }

    public void Dispose()
    {
        Clear();
        Pool<Visits>.Return(this);
    }
}
