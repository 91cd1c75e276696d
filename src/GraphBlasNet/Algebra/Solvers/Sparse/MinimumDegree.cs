using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// An order of elimination that makes little fill: always a node with about the fewest neighbours (approximate minimum degree;
/// Amestoy, Davis and Duff, 1996). An eliminated node becomes a clique, kept as a list of members, so the fill itself is never
/// formed. Nodes that come to have the same neighbours are merged, and go as one group.
/// </summary>
internal sealed class MinimumDegree
{
    private const int None = -1;

    private readonly Node[] _nodes;

    // Each node's cliques and then its other neighbours, in the place of its original list, which they never outgrow.
    private readonly int[] _lists;
    private readonly int[] _firstOfDegree;
    private readonly int[] _firstOfHash;
    private readonly List<int> _hubs = [];
    private int[] _members;
    private int _memberCount;
    private int _remaining;
    private int _leastDegree;
    private long _stamp;

    [MethodImpl(Compile.Optimized)]
    private MinimumDegree(Neighbours links)
    {
        var n = links.NodeCount;
        _nodes = new Node[n];
        _lists = Buffers.New<int>(links.EdgeCount);
        _members = Buffers.New<int>(links.EdgeCount + 1);
        _firstOfDegree = new int[n + 1];
        _firstOfHash = Buffers.New<int>(2 * n + 2);
        Array.Fill(_firstOfDegree, None);

        // A hub would be scanned at every step, and comes last in any case.
        var mostLinks = 16 + 10 * Math.Sqrt(n);
        for (var node = n - 1; node >= 0; node--)
        {
            ref var entry = ref _nodes[node];
            entry.Start = links.FirstEdge(node);
            entry.NextInGroup = node;
            if (links.Degree(node) > mostLinks)
            {
                _hubs.Add(node);
                continue;
            }

            foreach (var other in links.Of(node))
            {
                if (other != node && links.Degree(other) <= mostLinks)
                    _lists[entry.Start + entry.Length++] = other;
            }

            entry.Size = 1;
            Enqueue(node, entry.Length);
        }

        _remaining = n - _hubs.Count;
    }

    /// <summary>The nodes that were eliminated, in order.</summary>
    public List<int> Order { get; } = [];

    /// <summary>Where each group starts in <see cref="Order"/>, and where the last one ends.</summary>
    public List<int> GroupStarts { get; } = [0];

    /// <summary>Orders a symmetric pattern, and stops where every node left has at least this many neighbours.</summary>
    [MethodImpl(Compile.Optimized)]
    public static MinimumDegree Of(Neighbours links, int degreeLimit, RunOptions options)
    {
        var state = new MinimumDegree(links);
        var mostWork = Math.Max(Math.Pow(degreeLimit, 3), (double)degreeLimit * degreeLimit * links.NodeCount / 64);
        var work = 0.0;
        for (var step = 0; state._remaining > 0; step++)
        {
            if (step % 1024 == 0)
                options.Step("Ordering", state.Order.Count, (double)state.Order.Count / links.NodeCount);
            var pivot = state.Cheapest();
            var degree = (double)state._nodes[pivot].Degree;
            work += degree * degree;
            if (degree >= degreeLimit || work > mostWork)
                return state;
            state.Eliminate(pivot);
        }

        if (state._hubs.Count > 0 && state._hubs.Count <= degreeLimit)
        {
            state.Order.AddRange(state._hubs);
            state.GroupStarts.Add(state.Order.Count);
        }

        return state;
    }

    [MethodImpl(Compile.Inline)]
    private int Cheapest()
    {
        while (_firstOfDegree[_leastDegree] == None)
            _leastDegree++;
        return _firstOfDegree[_leastDegree];
    }

    [MethodImpl(Compile.Optimized)]
    private void Eliminate(int pivot)
    {
        Dequeue(pivot);
        Retire(pivot);
        var clique = FormClique(pivot);
        CountMembersOutside(clique);
        foreach (var member in clique)
            Prune(member, pivot);
        MergeTwins(clique);
        Requeue(clique, pivot);
        GroupStarts.Add(Order.Count);
    }

    /// <summary>Puts a node and those merged into it in the order.</summary>
    [MethodImpl(Compile.Inline)]
    private void Retire(int node)
    {
        var member = node;
        do
        {
            Order.Add(member);
            member = _nodes[member].NextInGroup;
        }
        while (member != node);
        _remaining -= _nodes[node].Size;
        _nodes[node].Size = 0;
    }

    /// <summary>Lists and stamps the pivot's neighbours. The new clique absorbs those that held the pivot.</summary>
    [MethodImpl(Compile.Optimized)]
    private Span<int> FormClique(int pivot)
    {
        ref var entry = ref _nodes[pivot];
        if (_members.Length - _memberCount <= entry.Degree)
            Array.Resize(ref _members, checked(_members.Length + _members.Length / 2 + entry.Degree + 1));
        var start = _memberCount;
        _stamp++;
        foreach (var clique in _lists.AsSpan(entry.Start, entry.CliqueCount))
        {
            ref var absorbed = ref _nodes[clique];
            if (absorbed.CliqueSize > 0)
                Collect(_members.AsSpan(absorbed.Start, absorbed.Length));
            absorbed.CliqueSize = 0;
        }

        Collect(_lists.AsSpan(entry.Start + entry.CliqueCount, entry.Length - entry.CliqueCount));
        entry.Start = start;
        return _members.AsSpan(start.._memberCount);
    }

    [MethodImpl(Compile.Inline)]
    private void Collect(ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            ref var entry = ref _nodes[node];
            if (entry.Size == 0 || entry.Stamp == _stamp)
                continue;
            entry.Stamp = _stamp;
            _members[_memberCount++] = node;
            Dequeue(node);
        }
    }

    /// <summary>For each older clique that meets the new one, counts its members outside that.</summary>
    [MethodImpl(Compile.Optimized)]
    private void CountMembersOutside(ReadOnlySpan<int> clique)
    {
        foreach (var member in clique)
        {
            ref var entry = ref _nodes[member];
            foreach (var other in _lists.AsSpan(entry.Start, entry.CliqueCount))
            {
                ref var older = ref _nodes[other];
                older.Outside = (older.Stamp == _stamp ? older.Outside : older.CliqueSize) - entry.Size;
                older.Stamp = _stamp;
            }
        }
    }

    /// <summary>Drops from a member's list what the new clique covers, and bounds its neighbours outside that clique.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Prune(int member, int pivot)
    {
        ref var entry = ref _nodes[member];
        var list = _lists.AsSpan(entry.Start, entry.Length);
        var kept = 0;
        var degree = 0L;
        foreach (var clique in list[..entry.CliqueCount])
        {
            ref var older = ref _nodes[clique];
            if (older.Outside <= 0)
            {
                older.CliqueSize = 0;
                continue;
            }

            list[kept++] = clique;
            degree += older.Outside;
        }

        var cliqueCount = kept;
        foreach (var neighbour in list[entry.CliqueCount..])
        {
            ref var other = ref _nodes[neighbour];
            if (other.Size == 0 || other.Stamp == _stamp)
                continue;
            list[kept++] = neighbour;
            degree += other.Size;
        }

        // With no neighbour outside the clique, it can follow the pivot at no cost.
        if (kept == 0)
        {
            Retire(member);
            return;
        }

        list[kept] = list[cliqueCount];
        list[cliqueCount] = pivot;
        entry.CliqueCount = cliqueCount + 1;
        entry.Length = kept + 1;
        entry.Degree = (int)Math.Min(entry.Degree, degree);
    }

    [MethodImpl(Compile.Optimized)]
    private void MergeTwins(ReadOnlySpan<int> clique)
    {
        var buckets = _firstOfHash.AsSpan(0, (int)BitOperations.RoundUpToPowerOf2((uint)clique.Length + 1));
        buckets.Fill(None);
        foreach (var member in clique)
        {
            ref var entry = ref _nodes[member];
            if (entry.Size == 0)
                continue;
            entry.Hash = 0;
            foreach (var item in _lists.AsSpan(entry.Start, entry.Length))
                entry.Hash += item;
            ref var first = ref buckets[entry.Hash & (buckets.Length - 1)];
            var twin = first;
            while (twin != None && !HaveSameList(ref entry, ref _nodes[twin]))
                twin = _nodes[twin].Next;
            if (twin == None)
            {
                entry.Next = first;
                first = member;
                continue;
            }

            ref var survivor = ref _nodes[twin];
            (survivor.NextInGroup, entry.NextInGroup) = (entry.NextInGroup, survivor.NextInGroup);
            survivor.Size += entry.Size;
            entry.Size = 0;
        }
    }

    [MethodImpl(Compile.Inline)]
    private bool HaveSameList(ref Node first, ref Node second)
    {
        if (first.Hash != second.Hash || first.Length != second.Length)
            return false;
        _stamp++;
        foreach (var item in _lists.AsSpan(first.Start, first.Length))
            _nodes[item].Stamp = _stamp;
        foreach (var item in _lists.AsSpan(second.Start, second.Length))
        {
            if (_nodes[item].Stamp != _stamp)
                return false;
        }

        return true;
    }

    /// <summary>Closes the clique over the members that are left, and queues them by their new degrees.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Requeue(Span<int> clique, int pivot)
    {
        var kept = 0;
        var size = 0;
        foreach (var member in clique)
        {
            size += _nodes[member].Size;
            if (_nodes[member].Size > 0)
                clique[kept++] = member;
        }

        foreach (var member in clique[..kept])
            Enqueue(member, Math.Min(_nodes[member].Degree + size, _remaining) - _nodes[member].Size);
        _nodes[pivot].Length = kept;
        _nodes[pivot].CliqueSize = size;
        _memberCount -= clique.Length - kept;
    }

    [MethodImpl(Compile.Inline)]
    private void Enqueue(int node, int degree)
    {
        ref var entry = ref _nodes[node];
        entry.Degree = degree;
        entry.Previous = None;
        entry.Next = _firstOfDegree[degree];
        if (entry.Next != None)
            _nodes[entry.Next].Previous = node;
        _firstOfDegree[degree] = node;
        _leastDegree = Math.Min(_leastDegree, degree);
    }

    [MethodImpl(Compile.Inline)]
    private void Dequeue(int node)
    {
        ref var entry = ref _nodes[node];
        if (entry.Next != None)
            _nodes[entry.Next].Previous = entry.Previous;
        if (entry.Previous == None)
            _firstOfDegree[entry.Degree] = entry.Next;
        else
            _nodes[entry.Previous].Next = entry.Next;
    }

    /// <summary>A node, and after its elimination its clique. All of it lies together, since visits jump about.</summary>
    private struct Node
    {
        public long Stamp;

        // A node's part of the lists, or a clique's part of the members.
        public int Start;
        public int Length;
        public int CliqueCount;

        // How many nodes it stands for: none once it is merged or eliminated.
        public int Size;
        public int Degree;
        public int Hash;
        public int Next;
        public int Previous;
        public int NextInGroup;

        // How many nodes its clique holds: none once that is absorbed.
        public int CliqueSize;
        public int Outside;
    }
}
