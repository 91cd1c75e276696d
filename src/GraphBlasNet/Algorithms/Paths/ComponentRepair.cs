using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Weak components from those of an earlier version. Direct. A lost edge is checked by a search from both its ends, which stops
/// when they meet or when one side runs out and so is a whole component (Even and Shiloach, 1981). A gained edge joins two.
/// </summary>
internal sealed class ComponentRepair
{
    private readonly Neighbours _outgoing;
    private readonly Neighbours? _incoming;
    private readonly RunOptions _options;

    // The ends of lost edges that once hung together, and for each such set an end that may still be in the rest of its
    // component. Removed nodes are ends too, numbered below zero.
    private readonly Joins _ends = new();
    private readonly Dictionary<int, int> _anchors = [];
    private readonly HashSet<int> _allEnds = [];
    private readonly Queue<(int, int)> _unchecked = new();

    // The components that a search has gone all through.
    private readonly List<int[]> _pieces = [];
    private readonly HashSet<int> _inPieces = [];
    private long _budget;

    private ComponentRepair(Graph graph, RunOptions options)
    {
        _outgoing = graph.Current.Links;
        _incoming = graph.IsDirected ? _outgoing.Reversed : null;
        _options = options;
        _budget = graph.EdgeCount / 4 + 4096;
    }

    /// <summary>For each node, the first member of its component; null where starting afresh is needed, or as quick.</summary>
    public static int[]? TryRepair<TNode>(Graph<TNode> graph, Components<TNode> earlier, RunOptions options)
        where TNode : notnull
    {
        if (earlier.WeakIn is null || graph.History?.Since(earlier.WeakIn) is not var (gained, lost))
            return null;
        options.Step("Finding components", 0);
        var nodes = graph.Nodes;
        var gone = new Dictionary<TNode, int>(nodes.Comparer);
        int End(TNode node)
        {
            if (nodes.TryGetIndex(node, out var position))
                return position;
            gone.TryAdd(node, ~gone.Count);
            return gone[node];
        }

        var repair = new ComponentRepair(graph, options);
        if (!repair.TryFindPieces([.. lost.Select(edge => (End(edge.From), End(edge.To)))]))
            return null;
        var groups = EarlierGroups(nodes, earlier, out var groupCount);
        foreach (var piece in repair._pieces)
        {
            foreach (var node in piece)
                groups[node] = groupCount;
            groupCount++;
        }

        var joined = new Joins();
        foreach (var (from, to) in gained.Where(edge => graph.HasEdge(edge.From, edge.To)))
            joined.Join(groups[nodes.IndexOf(from)], groups[nodes.IndexOf(to)]);
        NameByFirstMembers(groups, groupCount, joined);
        return groups;
    }

    /// <summary>A number for each node's earlier component, and one of its own for each new node.</summary>
    [MethodImpl(Compile.Optimized)]
    private static int[] EarlierGroups<TNode>(NodeIndex<TNode> nodes, Components<TNode> earlier, out int groupCount)
        where TNode : notnull
    {
        var before = earlier.FirstMembers;
        var groups = Buffers.New<int>(nodes.Count);
        groupCount = before.Length;
        if (nodes == earlier.Nodes)
        {
            before.CopyTo(groups, 0);
            return groups;
        }

        Array.Fill(groups, -1);
        var positions = nodes.PositionsOf(earlier.Nodes);
        for (var old = 0; old < positions.Length; old++)
        {
            if (positions[old] >= 0)
                groups[positions[old]] = before[old];
        }

        foreach (ref var group in groups.AsSpan())
            group = group < 0 ? groupCount++ : group;
        return groups;
    }

    [MethodImpl(Compile.Optimized)]
    private static void NameByFirstMembers(int[] groups, int groupCount, Joins joined)
    {
        var names = Buffers.Rent<int>(groupCount);
        names.AsSpan(0, groupCount).Fill(-1);
        for (var node = 0; node < groups.Length; node++)
        {
            var group = groups[node];
            if (names[group] < 0)
            {
                var root = joined.RootOf(group);
                names[root] = names[root] < 0 ? node : names[root];
                names[group] = names[root];
            }

            groups[node] = names[group];
        }

        Buffers.Return(ref names);
    }

    /// <summary>
    /// Afterwards, what the pieces leave of each earlier component still hangs together: any path that went over lost edges or
    /// through pieces began and ended at ends of one set, and those have been shown to be joined.
    /// </summary>
    private bool TryFindPieces((int, int)[] lost)
    {
        foreach (var (from, to) in lost)
        {
            _allEnds.Add(from);
            _allEnds.Add(to);
            _unchecked.Enqueue((from, to));
        }

        while (_budget > 0 && _unchecked.TryDequeue(out var pair))
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            var first = _ends.RootOf(pair.Item1);
            var second = _ends.RootOf(pair.Item2);
            if (first != second)
                _anchors[_ends.Join(first, second)] = Survivor(AnchorOf(first), AnchorOf(second));
        }

        return _budget > 0;
    }

    /// <summary>Negative if all the set's ends are removed or in pieces.</summary>
    private int AnchorOf(int set)
    {
        var anchor = _anchors.GetValueOrDefault(set, set);
        return _inPieces.Contains(anchor) ? -1 : anchor;
    }

    /// <summary>One of two nodes, after the other has been shown to be joined to it or has been put in a piece.</summary>
    private int Survivor(int first, int second)
    {
        if (first < 0 || second < 0)
            return Math.Max(first, second);
        using var left = Visits.Rent(_outgoing.NodeCount);
        using var right = Visits.Rent(_outgoing.NodeCount);
        left.Add(first);
        right.Add(second);
        while (_budget > 0)
        {
            var (near, far) = left.Count <= right.Count ? (left, right) : (right, left);
            if (AdvanceMeets(near, far))
                return first;
            if (!near.Level.IsEmpty)
                continue;
            AddPiece(near.Nodes.ToArray());
            return far.Nodes[0];
        }

        return first;
    }

    [MethodImpl(Compile.Optimized)]
    private bool AdvanceMeets(Visits near, Visits far)
    {
        var (start, end) = near.CloseLevel();
        for (var place = start; place < end; place++)
        {
            var targets = _outgoing.Of(near.Nodes[place]);
            var sources = _incoming is { } incoming ? incoming.Of(near.Nodes[place]) : [];
            if (far.FirstOf(targets) >= 0 || far.FirstOf(sources) >= 0)
                return true;
            _budget -= 1 + targets.Length + sources.Length;
            near.Add(targets);
            near.Add(sources);
        }

        return false;
    }

    /// <summary>Paths went through the piece, so the sets of all the ends in it must now be checked against each other.</summary>
    private void AddPiece(int[] members)
    {
        _pieces.Add(members);
        _inPieces.UnionWith(members);
        _budget -= 8L * members.Length;
        foreach (var end in members.Where(_allEnds.Contains))
            _unchecked.Enqueue((members[0], end));
    }

    /// <summary>Disjoint sets among a few of many numbers.</summary>
    private sealed class Joins
    {
        private readonly Dictionary<int, int> _parents = [];

        public int RootOf(int member)
        {
            while (_parents.TryGetValue(member, out var parent))
            {
                var grandparent = _parents.GetValueOrDefault(parent, parent);
                _parents[member] = grandparent;
                member = grandparent;
            }

            return member;
        }

        /// <summary>Returns the root of the joined set.</summary>
        public int Join(int first, int second)
        {
            var root = RootOf(first);
            var other = RootOf(second);
            if (other != root)
                _parents[other] = root;
            return root;
        }
    }
}
