using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>Turns a path of arcs between ranks into a path of edges between nodes.</summary>
internal static class Unpacking
{
    [MethodImpl(Compile.Optimized)]
    public static List<int> Unpack(this RankedGraph ranked, List<int> ranks, Neighbours links)
    {
        var route = new List<int>(ranks.Count) { ranked.NodeAt[ranks[0]] };
        var at = ranks[0];

        // The list becomes a stack of the ranks still to be passed, with the next on top.
        ranks.Reverse();
        ranks.RemoveAt(ranks.Count - 1);
        while (ranks.Count > 0)
        {
            var middle = ranked.MiddleOf(at, ranks[^1]);
            if (middle >= 0)
            {
                ranks.Add(middle);
                continue;
            }

            at = ranks[^1];
            ranks.RemoveAt(ranks.Count - 1);
            if (!links.Links(route[^1], ranked.NodeAt[at]) || route.Count > 64L * (links.EdgeCount + 1))
                throw DistanceOracle.Damaged();
            route.Add(ranked.NodeAt[at]);
        }

        DropLoops(route, links.NodeCount);
        return route;
    }

    /// <summary>Where weights are zero or lost in rounding, a shortest walk may pass a node twice.</summary>
    [MethodImpl(Compile.Optimized)]
    private static void DropLoops(List<int> route, int nodeCount)
    {
        using var visits = Visits.Rent(nodeCount);
        var place = Visits.Root;
        foreach (var node in route)
        {
            var isRepeat = visits.Contains(node);
            visits.Add(node, place);
            place = isRepeat ? visits.Nodes.LastIndexOf(node) : visits.Count - 1;
        }

        var target = route[^1];
        route.Clear();
        visits.AppendWayBack(target, route);
        route.Reverse();
    }
}
