using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Breadth-first search from both ends. Direct. The side with fewer edges ahead moves, and it looks for the other side before it
/// records anything, so the last and largest level is read only up to the meeting, and never written.
/// </summary>
internal static class TwoWayHops
{
    [MethodImpl(Compile.Optimized)]
    public static Finding Search(Neighbours links, in PairQuery query, RunOptions options)
    {
        options.Step("Searching", 0);
        if (query.Source == query.Target)
        {
            query.Route?.Add(query.Source);
            return new(0, 1);
        }

        var reversed = links.Reversed;
        using var forward = Visits.Rent(links.NodeCount);
        using var backward = Visits.Rent(links.NodeCount);
        forward.Add(query.Source);
        backward.Add(query.Target);
        var edgesAhead = EdgesLeaving(forward.Level, links);
        var edgesBehind = EdgesLeaving(backward.Level, reversed);
        for (var hops = 1; hops <= query.Limit && edgesAhead > 0 && edgesBehind > 0; hops++)
        {
            var goesForward = edgesAhead <= edgesBehind;
            var meets = goesForward
                ? Meets(forward.Level, links, backward, out var from, out var to)
                : Meets(backward.Level, reversed, forward, out to, out from);
            if (meets)
            {
                if (query.Route is { } route)
                {
                    forward.AppendWayBack(from, route);
                    route.Reverse();
                    backward.AppendWayBack(to, route);
                }

                return new(hops, forward.Count + backward.Count);
            }

            if (goesForward)
                edgesAhead = Advance(forward, links);
            else
                edgesBehind = Advance(backward, reversed);
            options.Step("Searching", hops);
        }

        return new(double.PositiveInfinity, forward.Count + backward.Count);
    }

    /// <summary>Finds an edge from the level to a node that the other side has visited.</summary>
    [MethodImpl(Compile.Optimized)]
    private static bool Meets(ReadOnlySpan<int> level, Neighbours links, Visits other, out int near, out int far)
    {
        foreach (var node in level)
        {
            near = node;
            far = other.FirstOf(links.Of(node));
            if (far >= 0)
                return true;
        }

        near = -1;
        far = -1;
        return false;
    }

    private static int Advance(Visits side, Neighbours links)
    {
        side.Advance(links);
        return EdgesLeaving(side.Level, links);
    }

    [MethodImpl(Compile.Optimized)]
    private static int EdgesLeaving(ReadOnlySpan<int> level, Neighbours links)
    {
        var edges = 0;
        foreach (var node in level)
            edges += links.Degree(node);
        return edges;
    }
}
