using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// A* (Hart, Nilsson and Raphael, 1968): Dijkstra's algorithm in order of distance plus an estimate of what remains. Direct.
/// A node whose distance falls is settled again, so the estimate need only never be too high.
/// </summary>
internal static class GuidedSearch
{
    [MethodImpl(Compile.Optimized)]
    public static double Search(Neighbours<double> edges, in PairQuery query, Func<int, double> estimate, RunOptions options)
    {
        using var front = Wavefront.Rent(edges.NodeCount);
        using var remaining = Wavefront.Rent(edges.NodeCount);
        remaining.Lower(query.Target, 0);
        remaining.Lower(query.Source, 0);
        front.Offer(query.Source, 0);
        for (var settled = 0; front.Waiting.Count > 0; settled++)
        {
            if (settled % SearchGraph.ReportInterval == 0)
                options.Step("Searching", settled);
            var promise = front.Waiting.LeastKey;
            var node = front.Waiting.Pop();
            if (node == query.Target)
                break;
            if (promise > front[node] + remaining[node])
                continue;
            foreach (var (next, weight) in edges.Of(node))
            {
                var distance = front[node] + weight;
                if (distance > query.Limit || !front.Lower(next, distance))
                    continue;
                if (double.IsInfinity(remaining[next]))
                    remaining.Lower(next, Math.Clamp(estimate(next), 0, double.MaxValue / 2));
                front.Waiting.Push(next, distance + remaining[next]);
            }
        }

        var found = front[query.Target] <= query.Limit ? front[query.Target] : double.PositiveInfinity;
        if (query.Route is not null && double.IsFinite(found))
            TightEdges.Trace(edges, front, query);
        return found;
    }
}
