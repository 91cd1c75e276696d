using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Transitive reduction from the reachability index, which is direct. An edge is needless if another successor of its source
/// reaches its target, or equally if its source reaches another predecessor of its target. The shorter list is the one tried.
/// </summary>
public static class EdgeReduction
{
    private const int NodesPerPart = 1024;

    /// <summary>The fewest edges with the same reachability, in label order.</summary>
    /// <exception cref="CycleException">The graph has a cycle, so that the answer is not unique.</exception>
    public static IReadOnlyList<(TNode From, TNode To)> TransitiveReduction<TNode>(
        this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        options ??= RunOptions.None;
        var levels = Require.NotNull(graph).TopologicalLevels(options).StoredValues;
        var links = graph.Adjacency.Neighbours();
        var test = new DetourTest(links, links.Reversed, levels, ReachabilityLabels.Of(graph.Adjacency, options));
        var kept = new List<(int From, int To)>[(graph.NodeCount + NodesPerPart - 1) / NodesPerPart];
        var done = 0;
        Workers.For(kept.Length, part =>
        {
            kept[part] = test.NeededEdges(Workers.Share(graph.NodeCount, part, kept.Length));
            lock (kept)
                options.Step("Reducing", ++done, (double)done / kept.Length);
        });

        var edges = kept.SelectMany(part => part).ToArray();
        return new NodePairs<TNode>(
            graph.Nodes, Array.ConvertAll(edges, edge => (long)edge.From), Array.ConvertAll(edges, edge => (long)edge.To));
    }

    private sealed class DetourTest(Neighbours links, Neighbours entering, int[] levels, ReachabilityLabels index)
    {
        [MethodImpl(Compile.Optimized)]
        public List<(int From, int To)> NeededEdges((int Start, int End) sources)
        {
            var needed = new List<(int From, int To)>();
            for (var from = sources.Start; from < sources.End; from++)
            {
                foreach (var to in links.Of(from))
                {
                    if (levels[to] == levels[from] + 1 || !HasDetour(from, to))
                        needed.Add((from, to));
                }
            }

            return needed;
        }

        [MethodImpl(Compile.Optimized)]
        private bool HasDetour(int from, int to)
        {
            var triesSuccessors = links.Degree(from) <= entering.Degree(to);
            foreach (var via in triesSuccessors ? links.Of(from) : entering.Of(to))
            {
                var liesBetween = levels[from] < levels[via] && levels[via] < levels[to];
                if (liesBetween && (triesSuccessors ? index.Reaches(via, to) : index.Reaches(from, via)))
                    return true;
            }

            return false;
        }
    }
}
