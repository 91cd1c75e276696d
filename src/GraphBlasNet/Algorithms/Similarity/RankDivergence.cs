using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Distances between personalised PageRanks. All of them at once are the rows of (I - dP)⁻¹, each scaled to sum to 1. The
/// logarithms need tiny ranks to be right to several digits, which the fundamental matrix gives and a power iteration does not.
/// </summary>
internal static class RankDivergence
{
    private const double Negligible = 1e-100;

    /// <summary>
    /// The distance to each node. For those added to <paramref name="onlyBounded"/> ranks underflowed, and it is a lower bound.
    /// Nodes that are not among the closest that the options ask for may be left at infinity.
    /// </summary>
    public static double[] From(
        Graph graph, int source, SimilarityMeasure measure, HashSet<int> onlyBounded, SimilarityOptions options)
    {
        if (options.Damping is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(
                null, $"This measure needs a damping above 0 and below 1, not {Labels.Text(options.Damping)}.");

        // Kullback-Leibler is finite if a node reaches all that the source does, and Bhattacharyya if it reaches any of that.
        var links = RandomWalk.LinksOf(graph);
        var isDivergence = measure == SimilarityMeasure.KullbackLeibler;
        var candidates = Reach.From(links.T, isDivergence ? [source] : Reach.From(links, [source], options).Places(), options)
            .Places();
        var distances = FullVectors.Filled(graph.NodeCount, double.PositiveInfinity);
        if (candidates.Length == 1 || options.Count == 0)
            return distances;
        var nodes = Reach.From(links, candidates, options).Places();
        using var part = Subgraphs.Induced(graph, nodes);
        var start = Array.BinarySearch(nodes, source);
        if (nodes.Length > options.DenseLimit || (nodes.Length > 4 * options.DirectSize && options.Count < nodes.Length / 16))
        {
            using var search = new DivergenceSearch(part, start, isDivergence, options);
            int[] others = [.. candidates.Where(node => node != source).Select(node => Array.BinarySearch(nodes, node))];
            foreach (var (place, distance, isBound) in search.Closest(others))
                Record(nodes[place], distance, isBound);
            return distances;
        }

        options.RequireDense(nodes.Length, "Comparing the PageRank of every candidate", Similarity.Instead);
        var ranks = AllRanks(part, options);
        foreach (var candidate in candidates)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            Span<double> p = ranks.Row(start);
            Span<double> q = ranks.Row(Array.BinarySearch(nodes, candidate));
            var distance = isDivergence ? KullbackLeibler(p, q, out var isBound) : Bhattacharyya(p, q, out isBound);
            Record(candidate, distance, isBound);
        }

        return distances;

        void Record(int node, double distance, bool isBound)
        {
            distances[node] = distance;
            if (isBound)
                onlyBounded.Add(node);
        }
    }

    /// <summary>Restarting from a dead end only rescales a row, so here that rank leaks.</summary>
    private static DenseMatrix<double> AllRanks(Graph graph, SimilarityOptions options)
    {
        var walk = RandomWalk.Of(graph);
        var ranks = DenseMatrix<double>.FromSparse(walk.Weights);
        var scales = walk.Scales(options.Damping);
        for (var row = 0; row < ranks.RowCount; row++)
        {
            foreach (ref var cell in ranks.Row(row))
                cell *= scales[row];
        }

        options.Step("Inverting", 0);
        FundamentalMatrix.Invert(ranks, Array.ConvertAll(scales, scale => scale == 0 ? 1 : 1 - options.Damping), options);
        for (var row = 0; row < ranks.RowCount; row++)
            FullVectors.Normalize(ranks.Row(row));
        return ranks;
    }

    [MethodImpl(Compile.Optimized)]
    internal static double KullbackLeibler(Span<double> p, Span<double> q, out bool isBound)
    {
        const double Smallest = 1e-300;
        var sum = 0.0;
        isBound = false;
        for (var k = 0; k < p.Length; k++)
        {
            if (p[k] < Negligible)
                continue;
            isBound |= q[k] < Smallest && p[k] > 1e-20;
            sum += p[k] * Math.Log(p[k] / Math.Max(q[k], Smallest));
        }

        return Math.Max(sum, 0);
    }

    [MethodImpl(Compile.Optimized)]
    internal static double Bhattacharyya(Span<double> p, Span<double> q, out bool isBound)
    {
        var overlap = 0.0;
        for (var k = 0; k < p.Length; k++)
            overlap += Math.Sqrt(p[k]) * Math.Sqrt(q[k]);
        isBound = overlap < Negligible;
        return Math.Max(-Math.Log(Math.Max(overlap, Negligible)), 0);
    }
}
