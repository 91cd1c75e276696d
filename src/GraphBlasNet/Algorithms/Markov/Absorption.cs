namespace GraphBlasNet;

/// <summary>
/// The chance of ending in each closed class: B = NR, for the fundamental matrix N of the transient nodes and their steps R into
/// the classes (Kemeny and Snell). A row of B or a column is one solve.
/// </summary>
internal static class Absorption
{
    /// <summary>For each of <see cref="ChainClasses.Closed"/>, the chance that a walk from the source ends there.</summary>
    public static double[] From(Graph graph, int source, MarkovOptions options)
    {
        var classes = ChainClasses.Of(graph, options);
        if (classes.DestinationOf(source) is var only and >= 0)
            return Array.ConvertAll(classes.Closed, closed => closed == only ? 1.0 : 0);

        var reached = Reach.From(RandomWalk.LinksOf(graph), [source], options).Places();
        var undecided = Array.FindAll(reached, node => classes.DestinationOf(node) < 0);
        using var solver = new AbsorbingSolver(graph, undecided, options);

        // Whatever a residual adds is absorbed in the end, so its sum bounds the error.
        var start = FullVectors.Indicator(undecided.Length, Array.BinarySearch(undecided, source));
        var stays = solver.Solve(
            start, transposed: true, new(FullVectors.Filled(start.Length, 1), IsSum: true), options.Tolerance / 2);
        var rows = RandomWalk.Of(graph).Weights.WeightedNeighbours();
        var chances = new double[classes.Count];
        foreach (var (i, node) in undecided.Index())
        {
            // A stay may be too long for a double where the chance that comes of it is ordinary.
            foreach (var (next, weight) in rows.Of(node))
            {
                if (classes.DestinationOf(next) is var closed and >= 0)
                    chances[closed] += (stays[i] * weight).ToDouble();
            }
        }

        return FullVectors.Normalize(FullVectors.Gather(chances, classes.Closed));
    }

    /// <summary>For each node, the chance that a walk from it ends in the closed class of <paramref name="member"/>.</summary>
    public static double[] Into(Graph graph, int member, MarkovOptions options)
    {
        var classes = ChainClasses.Of(graph, options);
        if (!classes.IsRecurrent(member))
            throw new NoAnswerException($"No walk ends at '{Labels.Text(graph.LabelOf(member))}': it is not in a closed class.");
        var reaching = Reach.From(RandomWalk.LinksOf(graph).T, [member], options).Places();
        var undecided = Array.FindAll(reaching, node => classes.DestinationOf(node) < 0);
        var chances = FullVectors.Indicator(graph.NodeCount, Array.FindAll(reaching, node => classes.DestinationOf(node) >= 0));

        using var solver = new AbsorbingSolver(graph, undecided, options);
        var entries = FullVectors.Gather(FullVectors.Multiply(RandomWalk.Of(graph).Weights, chances), undecided);
        var solved = solver.Solve(
            entries, transposed: false, solver.PerStep(solver.TimeBounds().DefaultIfEmpty().Max()), options.Tolerance);
        return FullVectors.Scatter(Array.ConvertAll(solved, chance => Math.Min(chance.ToDouble(), 1)), undecided, chances);
    }
}
