namespace GraphBlasNet.Benchmarks;

/// <summary>
/// The textbook searches from both ends, as a careful user would write them: flat arrays, reused from pair to pair.
/// </summary>
internal sealed class PlainSearch(Graph<int> graph)
{
    private readonly Side _forward = new(graph.Weights.ToStoredCsr());
    private readonly Side _backward = new(graph.Weights.ToStoredCsr().Transpose);
    private int _stamp;
    private int _meeting;

    public double Distance(int source, int target) => graph.IsWeighted ? Dijkstra(source, target) : Hops(source, target);

    public List<int>? Path(int source, int target, out double distance)
    {
        distance = Distance(source, target);
        if (double.IsInfinity(distance))
            return null;
        List<int> path = [_meeting];
        while (path[^1] != source)
            path.Add(_forward.Parents[path[^1]]);
        path.Reverse();
        while (path[^1] != target)
            path.Add(_backward.Parents[path[^1]]);
        return path;
    }

    public double Hops(int source, int target)
    {
        Start(source, target);
        if (source == target)
            return 0;
        for (var hops = 1; _forward.Frontier.Count > 0 && _backward.Frontier.Count > 0; hops++)
        {
            var (side, other) = _forward.Frontier.Count <= _backward.Frontier.Count
                ? (_forward, _backward)
                : (_backward, _forward);
            if (Advance(side, other))
                return hops;
        }

        return double.PositiveInfinity;
    }

    private bool Advance(Side side, Side other)
    {
        side.Next.Clear();
        foreach (var node in side.Frontier)
        {
            foreach (var next in side.Rows.Pattern.Row(node))
            {
                if (side.Stamps[next] == _stamp)
                    continue;
                side.Stamps[next] = _stamp;
                side.Parents[next] = node;
                if (other.Stamps[next] == _stamp)
                {
                    _meeting = next;
                    return true;
                }

                side.Next.Add(next);
            }
        }

        (side.Frontier, side.Next) = (side.Next, side.Frontier);
        return false;
    }

    private double Dijkstra(int source, int target)
    {
        Start(source, target);
        var best = source == target ? 0 : double.PositiveInfinity;
        while (_forward.Heap.TryPeek(out _, out var ahead) && _backward.Heap.TryPeek(out _, out var behind)
            && ahead + behind < best)
        {
            var (side, other) = ahead <= behind ? (_forward, _backward) : (_backward, _forward);
            side.Heap.TryDequeue(out var node, out var distance);
            if (distance > side.Distances[node])
                continue;
            for (var edge = side.Rows.Offsets[node]; edge < side.Rows.Offsets[node + 1]; edge++)
            {
                var next = side.Rows.Columns[edge];
                var offer = distance + side.Rows.ValueAt(edge);
                if (side.Stamps[next] == _stamp && side.Distances[next] <= offer)
                    continue;
                side.Stamps[next] = _stamp;
                side.Distances[next] = offer;
                side.Parents[next] = node;
                side.Heap.Enqueue(next, offer);
                if (other.Stamps[next] == _stamp && offer + other.Distances[next] < best)
                {
                    best = offer + other.Distances[next];
                    _meeting = next;
                }
            }
        }

        return best;
    }

    private void Start(int source, int target)
    {
        _stamp++;
        _meeting = source;
        _forward.Start(source, _stamp);
        _backward.Start(target, _stamp);
    }

    private sealed class Side(Csr<double> rows)
    {
        public Csr<double> Rows { get; } = rows;

        public int[] Stamps { get; } = new int[rows.RowCount];

        public int[] Parents { get; } = new int[rows.RowCount];

        public double[] Distances { get; } = new double[rows.RowCount];

        public PriorityQueue<int, double> Heap { get; } = new();

        public List<int> Frontier { get; set; } = [];

        public List<int> Next { get; set; } = [];

        public void Start(int node, int stamp)
        {
            Stamps[node] = stamp;
            Distances[node] = 0;
            Heap.Clear();
            Heap.Enqueue(node, 0);
            Frontier.Clear();
            Frontier.Add(node);
        }
    }
}
