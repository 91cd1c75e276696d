using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Breadth-first search from both ends. Direct. The side with fewer edges ahead moves. In a small world the last level outweighs
/// all before it, so a level that does is first only read, up to the meeting, and recorded only if there is none.
/// </summary>
internal static class TwoWayHops
{
    [MethodImpl(Compile.Optimized)]
    public static Finding Search(Neighbours links, in PairQuery query, RunOptions options)
    {
        var reversed = links.Reversed;
        using var forward = Visits.Rent(links.NodeCount);
        using var backward = Visits.Rent(links.NodeCount);
        forward.Add(query.Source);
        backward.Add(query.Target);
        var edgesAhead = links.Degree(query.Source);
        var edgesBehind = reversed.Degree(query.Target);
        var edgesRead = 0L;
        var meeting = query.Source == query.Target ? query.Source : -1;
        var hops = 0;
        options.Step("Searching", hops);
        while (meeting < 0)
        {
            var edges = Math.Min(edgesAhead, edgesBehind);
            if (edges == 0 || ++hops > query.Limit)
                return new(double.PositiveInfinity, forward.Count + backward.Count);
            if (edges == edgesAhead)
                meeting = Move(forward, links, backward, looksFirst: edges > edgesRead, out edgesAhead);
            else
                meeting = Move(backward, reversed, forward, looksFirst: edges > edgesRead, out edgesBehind);
            edgesRead += edges;
            options.Step("Searching", hops);
        }

        if (query.Route is { } route)
        {
            forward.AppendWayBack(meeting, route);
            route.Reverse();
            route.RemoveAt(route.Count - 1);
            backward.AppendWayBack(meeting, route);
        }

        return new(hops, forward.Count + backward.Count);
    }

    /// <summary>Takes one side a level further. Returns a node that both sides have now visited, or -1.</summary>
    [MethodImpl(Compile.Optimized)]
    private static int Move(Visits side, in Neighbours links, Visits other, bool looksFirst, out int edgesNext)
    {
        edgesNext = 0;
        if (looksFirst && LookAhead(side, links, other) is >= 0 and var seen)
            return seen;
        side.Advance(links);
        if (!looksFirst && other.FirstOf(side.Level) is >= 0 and var reached)
            return reached;
        var edges = 0;
        foreach (var node in side.Level)
            edges += links.Degree(node);
        edgesNext = edges;
        return -1;
    }

    [MethodImpl(Compile.Optimized)]
    private static int LookAhead(Visits side, in Neighbours links, Visits other)
    {
        var nodes = side.Nodes;
        for (var place = side.LevelStart; place < nodes.Length; place++)
        {
            var meeting = other.FirstOf(links.Of(nodes[place]));
            if (meeting < 0)
                continue;
            side.Add(meeting, place);
            return meeting;
        }

        return -1;
    }
}
