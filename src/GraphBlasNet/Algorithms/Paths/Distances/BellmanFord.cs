using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Bellman-Ford, for weights of any sign. Strong components are solved in topological order, so what is acyclic takes one pass.
/// Inside one, lowering a node takes its subtree out of the tree of paths (Tarjan's subtree disassembly, 1981): that spares
/// relaxing labels which are about to fall, and meets a negative cycle the moment it closes.
/// Direct: the sums are <see cref="PathLength"/>s, which GraphBLAS has no type for.
/// </summary>
internal sealed class BellmanFord
{
    private const int Detached = -1;
    private const int ScansBetweenReports = 1 << 14;

    private readonly Neighbours<double> _rows;
    private readonly double _sign;
    private readonly double[] _distances;
    private readonly PathLength[] _lengths;
    private readonly int[] _parents;

    // The current component's trees as one ring in preorder, through an extra node of depth 0.
    private readonly TreeLink[] _tree;
    private readonly bool[] _isQueued;
    private readonly Queue<int> _queue = new();
    private long _scans;

    private BellmanFord(Neighbours<double> rows, double sign, double[] distances)
    {
        var n = distances.Length;
        _rows = rows;
        _sign = sign;
        _distances = distances;
        _lengths = Buffers.New<PathLength>(n);
        _parents = Buffers.New<int>(n);
        _tree = Buffers.New<TreeLink>(n + 1);
        _isQueued = new bool[n];
        Array.Fill(_lengths, PathLength.Infinite);
        Array.Fill(_parents, -1);
    }

    /// <summary>
    /// Lowers distances that start at infinity, over the weights times a sign. Returns a negative cycle if the sources reach one;
    /// with a target, only if it also leads there.
    /// </summary>
    public static int[]? Run(
        MatrixView<double> weights, double sign, in DistanceQuery query, double[] distances, RunOptions options)
    {
        var routes = new Routes(weights.Ones<bool>(), query.Sources, query.Target, options);
        var search = new BellmanFord(weights.WeightedNeighbours(), sign, distances);
        foreach (var source in query.Sources)
        {
            distances[source] = 0;
            search._lengths[source] = default;
        }

        return search.Solve(routes, options);
    }

    [MethodImpl(Compile.Optimized)]
    private int[]? Solve(Routes routes, RunOptions options)
    {
        for (var block = routes.Blocks.Count - 1; block >= 0; block--)
        {
            if (!routes.Includes(block))
                continue;
            Plant(routes.Blocks.Members(block));
            while (_queue.TryDequeue(out var node))
            {
                _isQueued[node] = false;
                if (_scans++ % ScansBetweenReports == 0)
                    options.Step("Relaxing", _scans);
                if (_tree[node].Depth != Detached && Scan(node, routes.Blocks.BlockOf) is { } cycle)
                    return cycle;
            }
        }

        return null;
    }

    /// <summary>Makes a root of each member that a path from outside the component has reached.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Plant(ReadOnlySpan<int> members)
    {
        var top = _distances.Length;
        _tree[top] = new() { Previous = top, Next = top };
        foreach (var node in members)
        {
            _tree[node].Depth = Detached;
            _parents[node] = top;
            if (double.IsFinite(_distances[node]))
                Attach(node, top);
        }
    }

    [MethodImpl(Compile.Optimized)]
    private int[]? Scan(int node, int[] blockOf)
    {
        var length = _lengths[node];
        foreach (var (next, listedWeight) in _rows.Of(node))
        {
            var weight = _sign * listedWeight;
            var offer = length.Plus(weight);
            if (!double.IsFinite(offer.High) && (weight < 0 || !double.IsFinite(_distances[next])))
                throw DistanceSolver.Overflow();
            var isLower = offer.IsBelow(_lengths[next]);
            var isInside = blockOf[next] == blockOf[node];

            // A child follows its parent even if rounding has swallowed its gain.
            if (!isLower && _parents[next] != node)
                continue;
            if (isInside)
            {
                if (_tree[next].Depth != Detached && !TryDetach(next, node))
                {
                    if (CycleSearch.Route(_parents, next, node) is var cycle && IsNegative(cycle))
                        return cycle;
                    continue;
                }

                Attach(next, node);
            }

            _distances[next] = _distances[node] + weight;
            _parents[next] = node;
            if (isLower)
                _lengths[next] = offer;
        }

        return null;
    }

    /// <summary>Takes a subtree out, unless it holds the node that would become its parent.</summary>
    [MethodImpl(Compile.Inline)]
    private bool TryDetach(int root, int newParent)
    {
        var tree = _tree;
        var depth = _tree[root].Depth;
        var after = root;
        do
        {
            if (after == newParent)
                return false;
            after = tree[after].Next;
        }
        while (tree[after].Depth > depth);

        for (var node = root; node != after; node = tree[node].Next)
            tree[node].Depth = Detached;
        tree[tree[root].Previous].Next = after;
        tree[after].Previous = tree[root].Previous;
        return true;
    }

    [MethodImpl(Compile.Inline)]
    private void Attach(int node, int parent)
    {
        var tree = _tree;
        var after = _tree[parent].Next;
        tree[node] = new() { Previous = parent, Next = after, Depth = tree[parent].Depth + 1 };
        tree[parent].Next = node;
        tree[after].Previous = node;
        if (!_isQueued[node])
            _queue.Enqueue(node);
        _isQueued[node] = true;
    }

    /// <summary>Sums the cycle from zero, so that the rounding of the path to it plays no part.</summary>
    private bool IsNegative(int[] cycle)
    {
        var length = default(PathLength);
        for (var i = 0; i < cycle.Length; i++)
            length = length.Plus(_sign * _rows.Of(cycle[i]).WeightTo(cycle[(i + 1) % cycle.Length]));
        return length.High < 0;
    }

    private struct TreeLink
    {
        public int Previous;
        public int Next;
        public int Depth;
    }
}
