using System.Collections.ObjectModel;

namespace GraphBlasNet;

/// <summary>
/// The nodes with the highest personalised PageRank, other than its seed, as far as local pushes have found it.
/// </summary>
public sealed class LocalRanks<TNode> : ReadOnlyCollection<KeyValuePair<TNode, double>>
    where TNode : notnull
{
    internal LocalRanks(KeyValuePair<TNode, double>[] ranks, double errorBound)
        : base(ranks) => ErrorBound = errorBound;

    /// <summary>No score is too high, and those of all the graph's nodes together are too low by at most this.</summary>
    public double ErrorBound { get; }
}

/// <summary>Similarity that reads only the surroundings of a node.</summary>
public static class LocalSimilarity
{
    private const double DefaultEpsilon = 1e-6;

    /// <summary>
    /// What <see cref="Similarity.MostSimilar"/> gives with <see cref="SimilarityOptions.Epsilon"/>, and its error bound. The
    /// epsilon is 1e-6 unless one is given.
    /// </summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    public static LocalRanks<TNode> LocalPageRank<TNode>(this Graph<TNode> graph, TNode node, SimilarityOptions? options = null)
        where TNode : notnull
    {
        var seed = Require.NotNull(graph).Nodes.IndexOf(node);
        options ??= new();
        var epsilon = options.Epsilon ?? DefaultEpsilon;
        if (epsilon is not (>= 1e-300 and < 1))
            throw new ArgumentOutOfRangeException(
                null, $"The epsilon must lie between 1e-300 and 1, not {Labels.Text(epsilon)}.");
        if (options.Damping is not (>= 0 and < 1))
            throw new ArgumentOutOfRangeException(
                null, $"With an epsilon, the damping must be at least 0 and below 1, not {Labels.Text(options.Damping)}.");
        if (options.Count < 0)
            throw new ArgumentOutOfRangeException(null, "The count must not be negative.");

        using var push = ForwardPush.Run(graph, seed, options.Damping, epsilon, options);
        var leaders = push.Leaders(options.Count);
        return new(FillUp(graph.Nodes, seed, leaders, options.Count, unreached: 0), push.ErrorBound);
    }

    /// <summary>The nearest nodes by hops, from a search that ends with the level that completes the count.</summary>
    internal static KeyValuePair<TNode, double>[] ByHops<TNode>(Graph<TNode> graph, int source, SimilarityOptions options)
        where TNode : notnull
    {
        var links = SearchGraph.LinksOf(graph);
        var nearest = new List<(int Node, double Score)>();
        using var visits = Visits.Rent(graph.NodeCount);
        visits.Add(source);
        for (var hops = 1; nearest.Count < options.Count && !visits.Level.IsEmpty; hops++)
        {
            options.Step("Searching", hops);
            visits.Advance(links);
            visits.SortLevel();
            foreach (var node in visits.Level[..Math.Min(visits.Level.Length, options.Count - nearest.Count)])
                nearest.Add((node, hops));
        }

        return FillUp(graph.Nodes, source, nearest, options.Count, double.PositiveInfinity);
    }

    /// <summary>Labels the ranked nodes, and makes up the count with the first of the others.</summary>
    private static KeyValuePair<TNode, double>[] FillUp<TNode>(
        NodeIndex<TNode> nodes, int source, List<(int Node, double Score)> ranked, int count, double unreached)
        where TNode : notnull
    {
        if (ranked.Count < count)
        {
            HashSet<int> listed = [source, .. ranked.Select(entry => entry.Node)];
            var others = Enumerable.Range(0, nodes.Count).Where(node => !listed.Contains(node));
            ranked.AddRange(others.Take(count - ranked.Count).Select(node => (node, unreached)));
        }

        return [.. ranked.Select(entry => KeyValuePair.Create(nodes[entry.Node], entry.Score))];
    }
}
