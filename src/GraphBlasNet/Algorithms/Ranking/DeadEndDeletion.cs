namespace GraphBlasNet;

/// <summary>
/// Deletes dead ends until none is left (Leskovec, Rajaraman and Ullman, Mining of Massive Datasets). In the order of deletion P
/// is triangular on those nodes, so restoring their ranks is one substitution.
/// </summary>
internal sealed class DeadEndDeletion : IDisposable
{
    private readonly Neighbours<double> _incoming;
    private readonly double[] _scales;
    private readonly List<int> _deleted;

    public DeadEndDeletion(Graph graph)
    {
        var walk = RandomWalk.Of(graph);
        _incoming = walk.Weights.T.WeightedNeighbours();
        _scales = walk.Scales();
        _deleted = Order(graph);
        var isDeleted = new bool[graph.NodeCount];
        _deleted.ForEach(node => isDeleted[node] = true);
        Kept = [.. Enumerable.Range(0, graph.NodeCount).Where(node => !isDeleted[node])];
        if (Kept.Length == 0)
            throw new NoAnswerException(
                "Deleting dead ends leaves no node, because the graph has no cycle. Let dead ends teleport or leak instead.");
        Rest = Subgraphs.Induced(graph, Kept);
    }

    /// <summary>The nodes that are left, ascending.</summary>
    public int[] Kept { get; }

    /// <summary>The graph on <see cref="Kept"/>.</summary>
    public Graph Rest { get; }

    /// <summary>The nodes from which every walk comes to a dead end, each after all its successors.</summary>
    public static List<int> Order(Graph graph)
    {
        var links = RandomWalk.LinksOf(graph).Neighbours();
        int[] exits = [.. Enumerable.Range(0, links.NodeCount).Select(links.Degree)];
        List<int> deleted = [.. Enumerable.Range(0, links.NodeCount).Where(node => exits[node] == 0)];
        for (var next = 0; next < deleted.Count; next++)
        {
            foreach (var predecessor in links.Reversed.Of(deleted[next]))
            {
                if (--exits[predecessor] == 0)
                    deleted.Add(predecessor);
            }
        }

        return deleted;
    }

    public Distribution SeedsLeft(Distribution seeds) => seeds.Within(Kept)?.Normalized()
        ?? throw new NoAnswerException("Deleting dead ends deletes every seed. Let dead ends teleport or leak instead.");

    /// <summary>Extends the ranks of <see cref="Rest"/> to the whole graph.</summary>
    public Ranks Restore(Ranks rest)
    {
        var ranks = new double[_scales.Length];
        for (var i = 0; i < Kept.Length; i++)
            ranks[Kept[i]] = rest.Values[i];
        for (var i = _deleted.Count - 1; i >= 0; i--)
        {
            var node = _deleted[i];
            var sum = 0.0;
            foreach (var (source, weight) in _incoming.Of(node))
                sum += ranks[source] * (_scales[source] * weight);
            ranks[node] = sum;
        }

        return rest with { Values = ranks };
    }

    public void Dispose() => Rest.Dispose();
}
