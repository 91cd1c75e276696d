using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>Recovers a path from a search's distances, so that the search itself need keep no parents.</summary>
internal static class TightEdges
{
    /// <summary>
    /// Searches breadth-first, back from the target, over the edges that account for their end's distance. Of the tied paths it
    /// takes one with the fewest edges, and of those the first in label order.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public static void Trace(Neighbours<double> edges, Wavefront distances, in PairQuery query)
    {
        var reversed = edges.Reversed;
        using var visits = Visits.Rent(edges.NodeCount);
        visits.Add(query.Target);
        while (!visits.Contains(query.Source) && !visits.Level.IsEmpty)
        {
            visits.SortLevel();
            var (start, end) = visits.CloseLevel();
            for (var place = start; place < end; place++)
            {
                var node = visits.Nodes[place];
                foreach (var (previous, weight) in reversed.Of(node))
                {
                    if (distances[previous] + weight <= distances[node])
                        visits.Add(previous, place);
                }
            }
        }

        visits.AppendWayBack(query.Source, query.Route!);
    }
}
