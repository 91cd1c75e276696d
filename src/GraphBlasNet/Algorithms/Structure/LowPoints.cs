using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// A depth-first forest of a symmetric graph, with the earliest node that each subtree links back to (Hopcroft and Tarjan, 1973).
/// It shows the blocks: the largest sets of edges that no single node's removal separates.
/// </summary>
internal sealed class LowPoints
{
    private const int NodesPerReport = 1 << 16;

    // Times count from 1, so that 0 means unseen.
    private readonly int[] _arrival;
    private readonly int[] _low;
    private readonly int[] _order;
    private int _time;

    [MethodImpl(Compile.Optimized)]
    public LowPoints(Neighbours links, RunOptions options)
    {
        _arrival = new int[links.NodeCount];
        _low = Buffers.New<int>(links.NodeCount);
        _order = Buffers.New<int>(links.NodeCount);
        Parents = Buffers.New<int>(links.NodeCount);
        var scanned = new int[links.NodeCount];
        for (var root = 0; root < links.NodeCount; root++)
        {
            if (_arrival[root] == 0)
                Search(links, root, scanned, options);
        }
    }

    /// <summary>Each node's parent, or -1 for a root.</summary>
    public int[] Parents { get; }

    /// <summary>True if only the edge to its parent joins a node's subtree to the rest.</summary>
    public bool HangsByBridge(int node) => Parents[node] >= 0 && _low[node] > _arrival[Parents[node]];

    /// <summary>True if only its parent joins a node's subtree to the rest.</summary>
    public bool StartsBlock(int node) => Parents[node] >= 0 && _low[node] >= _arrival[Parents[node]];

    /// <summary>An edge lies in the same block as the edge from this end of it to that end's parent.</summary>
    public int DeeperOf(int first, int second) => _arrival[first] > _arrival[second] ? first : second;

    /// <summary>For each node but the roots, the block of the edge to its parent.</summary>
    public (int[] BlockOf, int Count) NumberBlocks()
    {
        var blockOf = new int[_order.Length];
        var count = 0;
        foreach (var node in _order)
        {
            if (Parents[node] >= 0)
                blockOf[node] = StartsBlock(node) ? count++ : blockOf[Parents[node]];
        }

        return (blockOf, count);
    }

    [MethodImpl(Compile.Optimized)]
    private void Search(Neighbours links, int root, int[] scanned, RunOptions options)
    {
        Enter(root, -1, options);
        var node = root;
        while (node >= 0)
        {
            var child = NextChild(node, links.Of(node), ref scanned[node]);
            if (child >= 0)
            {
                Enter(child, node, options);
                node = child;
                continue;
            }

            var parent = Parents[node];
            if (parent >= 0)
                _low[parent] = Math.Min(_low[parent], _low[node]);
            node = parent;
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Enter(int node, int parent, RunOptions options)
    {
        if (_time % NodesPerReport == 0)
            options.Step("Searching in depth", _time, (double)_time / _order.Length);
        Parents[node] = parent;
        _order[_time++] = node;
        _arrival[node] = _time;
        _low[node] = _time;
    }

    /// <summary>The next unseen neighbour, or -1. Those passed on the way lower the node's low point.</summary>
    [MethodImpl(Compile.Inline)]
    private int NextChild(int node, ReadOnlySpan<int> neighbours, ref int scanned)
    {
        var low = _low[node];
        var parent = Parents[node];
        var place = scanned;
        for (; place < neighbours.Length && _arrival[neighbours[place]] != 0; place++)
        {
            if (neighbours[place] != parent)
                low = Math.Min(low, _arrival[neighbours[place]]);
        }

        _low[node] = low;
        scanned = place + 1;
        return place < neighbours.Length ? neighbours[place] : -1;
    }
}
