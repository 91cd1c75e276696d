using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Personalised PageRank by forward push (Andersen, Chung and Lang, 2006). Direct. All rank starts as the seed's residual. A push
/// keeps 1 - d of a node's residual as its rank and hands the rest along its edges, or from a dead end back to the seed. What is
/// still residual at the end is exactly what the ranks lack. An instance is a pooled workspace, and belongs to no graph.
/// </summary>
internal sealed class ForwardPush : IDisposable
{
    private const double RoundingPerEdge = 1.0 / (1L << 52);

    /// <summary>
    /// The threshold falls in stages of this factor, so that far nodes gather their residual before they push it.
    /// </summary>
    private const double StageFactor = 8;

    private Cell[] _cells = [];
    private int[] _touched = [];
    private int[] _thisRound = [];
    private int[] _nextRound = [];
    private int _touchedCount;
    private int _nextCount;
    private int _seed;
    private double _damping;
    private double _threshold;

    /// <summary>The most by which all the ranks together fall short.</summary>
    public double ErrorBound { get; private set; }

    private ReadOnlySpan<int> Touched => _touched.AsSpan(0, _touchedCount);

    /// <summary>
    /// Pushes until each residual is below epsilon times the number of the node's edges, or of 1 at a dead end.
    /// </summary>
    public static ForwardPush Run(Graph graph, int seed, double damping, double epsilon, RunOptions options)
    {
        var edges = graph.IsWeighted
            ? graph.Cached(nameof(ForwardPush), static graph => RandomWalk.Of(graph).Weights.WeightedNeighbours())
            : SearchGraph.Of(graph).Edges;
        var push = Pool<ForwardPush>.Take();
        push.Reserve(graph.NodeCount);
        push._seed = seed;
        push._damping = damping;
        push.Spread(edges, epsilon, options);
        return push;
    }

    /// <summary>
    /// At most this many nodes other than the seed, highest rank first and ties in label order. None has rank 0.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public List<(int Node, double Rank)> Leaders(int count)
    {
        var best = new PriorityQueue<int, (double Rank, int Earliness)>();
        var least = double.Epsilon;
        foreach (var node in Touched)
        {
            // A node would keep its share of the residual whatever became of the rest.
            var rank = (1 - _damping) * (_cells[node].Pushed + _cells[node].Residual);
            if (rank < least || node == _seed)
                continue;
            best.Enqueue(node, (rank, -node));
            if (best.Count > count && best.TryDequeue(out _, out var dropped))
                least = dropped.Rank;
        }

        var leaders = new List<(int Node, double Rank)>(best.Count);
        while (best.TryDequeue(out var node, out var priority))
            leaders.Add((node, priority.Rank));
        leaders.Reverse();
        return leaders;
    }

    [MethodImpl(Compile.Optimized)]
    public void Dispose()
    {
        foreach (var node in Touched)
            _cells[node] = default;
        _touchedCount = 0;
        Pool<ForwardPush>.Return(this);
    }

    private void Reserve(int nodeCount)
    {
        if (_cells.Length > nodeCount)
            return;
        _cells = new Cell[Pool.RoomFor(nodeCount)];
        _touched = Buffers.New<int>(_cells.Length);
        _thisRound = Buffers.New<int>(_cells.Length);
        _nextRound = Buffers.New<int>(_cells.Length);
    }

    [MethodImpl(Compile.Optimized)]
    private void Spread(in Neighbours<double> edges, double epsilon, RunOptions options)
    {
        var edgesRead = 0L;
        _threshold = 1;
        Give(edges, _seed, 1, ref _nextCount);
        while (_threshold > epsilon)
        {
            _threshold = Math.Max(epsilon, _threshold / StageFactor);
            QueueAllDue();
            while (_nextCount > 0)
            {
                options.Step("Pushing", edgesRead);
                edgesRead += PushQueued(edges);
            }
        }

        var residual = 0.0;
        foreach (var node in Touched)
            residual += _cells[node].Residual;
        ErrorBound = _damping * residual + RoundingPerEdge * edgesRead;
    }

    [MethodImpl(Compile.Optimized)]
    private void QueueAllDue()
    {
        var queued = 0;
        foreach (var node in Touched)
        {
            _nextRound[queued] = node;
            queued += _cells[node].Residual >= _threshold * _cells[node].Degree ? 1 : 0;
        }

        _nextCount = queued;
    }

    /// <summary>Pushes the queued nodes, queues those that this makes due, and returns the number of edges read.</summary>
    [MethodImpl(Compile.Optimized)]
    private long PushQueued(in Neighbours<double> edges)
    {
        (_thisRound, _nextRound) = (_nextRound, _thisRound);
        var queued = 0;
        var edgesRead = 0L;
        foreach (var node in _thisRound.AsSpan(0, _nextCount))
        {
            ref var cell = ref _cells[node];
            var residual = cell.Residual;
            var leaving = edges.Of(node);
            if (cell.Pushed == 0)
                cell.SharePerWeight = Total(leaving) is > 0 and var total ? _damping / total : -1;
            cell.Pushed += residual;
            cell.Residual = 0;
            edgesRead += leaving.Length + 1;
            if (cell.SharePerWeight < 0)
            {
                Give(edges, _seed, _damping * residual, ref queued);
                continue;
            }

            var share = residual * cell.SharePerWeight;
            foreach (var (next, weight) in leaving)
                Give(edges, next, share * weight, ref queued);
        }

        _nextCount = queued;
        return edgesRead;
    }

    /// <summary>A node is queued at the moment its residual crosses its threshold, and so is never queued twice.</summary>
    [MethodImpl(Compile.Inline)]
    private void Give(in Neighbours<double> edges, int node, double amount, ref int queued)
    {
        ref var cell = ref _cells[node];
        if (cell.Degree == 0)
        {
            cell.Degree = Math.Max(1, edges.Unweighted.Degree(node));
            _touched[_touchedCount++] = node;
        }

        var before = cell.Residual;
        var threshold = _threshold * cell.Degree;
        cell.Residual = before + amount;
        _nextRound[queued] = node;
        queued += (before < threshold ? 1 : 0) & (before + amount >= threshold ? 1 : 0);
    }

    [MethodImpl(Compile.Inline)]
    private static double Total(EdgeList<double> edges)
    {
        var total = 0.0;
        foreach (var (_, weight) in edges)
            total += weight;
        return total;
    }

    private struct Cell
    {
        public double Residual;

        /// <summary>Zero until the node is touched, and then at least 1.</summary>
        public double Degree;

        /// <summary>The damping over the total weight of its edges, or -1 at a dead end. It is set at the first push.</summary>
        public double SharePerWeight;

        /// <summary>All the residual that the node has pushed.</summary>
        public double Pushed;
    }
}
