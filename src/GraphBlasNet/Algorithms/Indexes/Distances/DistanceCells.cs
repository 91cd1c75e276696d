namespace GraphBlasNet;

/// <summary>A distance table without its labels.</summary>
/// <param name="Cells">The distances, with either infinity where there is no path.</param>
/// <param name="Weights">The edges, from which paths are recovered.</param>
/// <param name="IsLongest">Whether the distances are the greatest sums.</param>
/// <param name="Limit">
/// Greater distances are left out. They may still be in the cells, since a path can come back over negative weights.
/// </param>
internal sealed record DistanceCells(DenseMatrix<double> Cells, Neighbours<double> Weights, bool IsLongest, double Limit)
{
    /// <summary>The distance, or the worst infinity if there is none within the limit.</summary>
    public double this[int from, int to] => Cells[from, to] is var distance && double.IsFinite(distance) && distance <= Limit
        ? distance + 0.0
        : IsLongest ? double.NegativeInfinity : double.PositiveInfinity;

    /// <summary>
    /// A best path between nodes that have a distance, found backwards over edges whose weight is just the difference of their
    /// ends' distances. Taking the edge that misses that by least needs no tolerance for rounding, and no table of predecessors.
    /// </summary>
    public List<int>? Route(int from, int to)
    {
        var into = Weights.Reversed;
        var nextOf = new Dictionary<int, int>();
        var offers = new PriorityQueue<(int Node, int Next), (double Slack, int Age)>([((to, to), default)]);
        var distances = Cells.Row(from);
        while (!nextOf.ContainsKey(from) && offers.TryDequeue(out var offer, out _))
        {
            if (!nextOf.TryAdd(offer.Node, offer.Next))
                continue;
            foreach (var (previous, weight) in into.Of(offer.Node))
            {
                var slack = Math.Abs(distances[previous] + weight - distances[offer.Node]);
                if (double.IsFinite(slack) && !nextOf.ContainsKey(previous))
                    offers.Enqueue((previous, offer.Node), (slack, previous == from ? int.MinValue : -nextOf.Count));
            }
        }

        if (!nextOf.ContainsKey(from))
            return null;
        List<int> route = [from];
        while (route[^1] != to)
            route.Add(nextOf[route[^1]]);
        return route;
    }
}
