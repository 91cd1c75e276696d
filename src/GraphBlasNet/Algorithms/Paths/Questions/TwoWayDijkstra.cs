using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Dijkstra's algorithm from both ends. Direct. Once the two sides have passed each other, the forward one goes on to the target
/// along the best paths alone. So the weights are added in walking order, and the distance is a one-way search's to the last bit.
/// </summary>
internal ref struct TwoWayDijkstra
{
    /// <summary>How much the order of addition may change a sum, relatively, for each of its terms.</summary>
    private const double Rounding = 1.0 / (1L << 50);

    private readonly Neighbours<double> _edges;
    private readonly Wavefront _forward;
    private readonly Wavefront _backward;
    private readonly List<int> _meetings;
    private readonly double _margin;

    // No path that is longer than this can be the answer.
    private double _bound;

    private TwoWayDijkstra(Neighbours<double> edges, Wavefront forward, Wavefront backward, List<int> meetings, double limit)
    {
        _edges = edges;
        _forward = forward;
        _backward = backward;
        _meetings = meetings;
        _margin = 1 + edges.NodeCount * Rounding;
        _bound = Math.Min(limit * _margin, double.MaxValue);
    }

    public static Finding Search(Neighbours<double> edges, in PairQuery query, RunOptions options)
    {
        using var forward = Wavefront.Rent(edges.NodeCount);
        using var backward = Wavefront.Rent(edges.NodeCount);
        var meetings = Pool<List<int>>.Take();
        var search = new TwoWayDijkstra(edges, forward, backward, meetings, query.Limit);
        forward.Offer(query.Source, 0);
        backward.Offer(query.Target, 0);
        search.NoteMeeting(query.Source, backward[query.Source]);
        search.Approach(options);
        search.FinishForward();
        meetings.Clear();
        Pool<List<int>>.Return(meetings);

        var distance = forward[query.Target];
        if (query.Route is not null && double.IsFinite(distance))
            TightEdges.Trace(edges, forward, query);
        return new(distance, forward.Reached.Length + backward.Reached.Length);
    }

    /// <summary>Runs until each node of each best path has been settled by one side or the other.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Approach(RunOptions options)
    {
        var reversed = _edges.Reversed;
        for (var settled = 0; _forward.Waiting.LeastKey + _backward.Waiting.LeastKey <= _bound; settled++)
        {
            if (settled % SearchGraph.ReportInterval == 0)
                options.Step("Searching", settled);
            if (_forward.Waiting.Count <= _backward.Waiting.Count)
                SettleOne(_forward, _edges, _backward);
            else
                SettleOne(_backward, reversed, _forward);
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void SettleOne(Wavefront side, in Neighbours<double> edges, Wavefront other)
    {
        if (!side.TrySettle(out var node, out var distance))
            return;
        foreach (var (next, weight) in edges.Of(node))
        {
            if (side.Offer(next, distance + weight))
                NoteMeeting(next, distance + weight + other[next]);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void NoteMeeting(int node, double length)
    {
        if (length > _bound)
            return;
        _meetings.Add(node);
        _bound = Math.Min(_bound, length * _margin);
    }

    [MethodImpl(Compile.Optimized)]
    private readonly void FinishForward()
    {
        _forward.Waiting.Clear();
        foreach (var node in _meetings)
        {
            if (_forward[node] + _backward[node] <= _bound)
                _forward.Waiting.Push(node, _forward[node]);
        }

        while (_forward.TrySettle(out var node, out var distance))
        {
            foreach (var (next, weight) in _edges.Of(node))
            {
                if (distance + weight + _backward[next] <= _bound)
                    _forward.Offer(next, distance + weight);
            }
        }
    }
}
