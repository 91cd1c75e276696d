namespace GraphBlasNet;

/// <summary>
/// A graph's nodes by importance, and the arcs between them. Everything here is numbered by rank, with 0 the highest.
/// </summary>
/// <param name="NodeAt">The node of each rank.</param>
/// <param name="Up">The arcs that lead to a higher rank.</param>
/// <param name="Down">The arcs that lead to a lower rank, turned round.</param>
/// <param name="Middles">For each arc that is a shortcut, the rank that it passes through, which is below both its ends.</param>
internal sealed record RankedGraph(int[] NodeAt, Neighbours<double> Up, Neighbours<double> Down, Neighbours<double> Middles)
{
    public int[] RankOf { get; } = Invert(NodeAt);

    public long Bytes => 2L * sizeof(int) * NodeAt.Length + BytesOf(Up) + BytesOf(Down) + BytesOf(Middles);

    public static long BytesOf(Neighbours<double> rows) =>
        (long)sizeof(int) * rows.NodeCount + (long)(sizeof(int) + sizeof(double)) * rows.EdgeCount;

    /// <summary>Ranks the nodes that were not contracted by their degree, and the others below them.</summary>
    public static RankedGraph Of(int nodeCount, List<Arc> arcs, List<int> contracted)
    {
        var leaving = new int[nodeCount];
        var entering = new int[nodeCount];
        foreach (var arc in arcs)
        {
            leaving[arc.From]++;
            entering[arc.To]++;
        }

        // Ties are broken at random, since landmarks taken in order along a chain would each label all the rest of it.
        var left = new SplitMix(1).Permutation(nodeCount).Except(contracted)
            .OrderByDescending(node => (leaving[node] + 1L) * (entering[node] + 1L));
        int[] nodeAt = [.. left, .. Enumerable.Reverse(contracted)];
        var rankOf = Invert(nodeAt);
        var ranked = arcs.Select(
            arc => new Arc(rankOf[arc.From], rankOf[arc.To], arc.Weight, arc.Middle < 0 ? -1 : rankOf[arc.Middle]));
        return new(
            nodeAt,
            Rows(nodeCount, ranked.Where(arc => arc.To < arc.From)),
            Rows(nodeCount, ranked.Where(arc => arc.To > arc.From).Select(arc => arc.Reversed)),
            Rows(nodeCount, ranked.Where(arc => arc.Middle >= 0).Select(arc => arc with { Weight = arc.Middle })));
    }

    public static List<Arc> ArcsOf(Neighbours<double> edges, int nodeCount)
    {
        var arcs = new List<Arc>();
        for (var node = 0; node < nodeCount; node++)
        {
            foreach (var (next, weight) in edges.Of(node))
                arcs.Add(new(node, next, weight));
        }

        return arcs;
    }

    /// <summary>The arcs among the highest ranks. If all below them were contracted, these keep their distances.</summary>
    public Neighbours<double> Core(int size) =>
        Rows(size, ArcsOf(Up, size).Concat(ArcsOf(Down, size).Select(arc => arc.Reversed)));

    /// <summary>The rank that a shortcut passes through, or -1 if the arc is an edge.</summary>
    public int MiddleOf(int from, int to)
    {
        var shortcuts = Middles.Of(from);
        var place = shortcuts.Targets.IndexOf(to);
        return place < 0 ? -1 : (int)shortcuts[place].Weight;
    }

    private static Neighbours<double> Rows(int size, IEnumerable<Arc> arcs)
    {
        List<int> from = [];
        List<int> to = [];
        List<double> weights = [];
        foreach (var arc in arcs)
        {
            from.Add(arc.From);
            to.Add(arc.To);
            weights.Add(arc.Weight);
        }

        using var matrix = Matrices.FromEntries<double>(size, [.. from], [.. to], [.. weights], Op<double>.Min);
        return matrix.WeightedNeighbours();
    }

    private static int[] Invert(int[] order)
    {
        var places = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return places;
    }
}
