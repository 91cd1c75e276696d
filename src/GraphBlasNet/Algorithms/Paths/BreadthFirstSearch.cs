namespace GraphBlasNet;

/// <summary>Choices for a breadth-first search.</summary>
public sealed record SearchOptions : RunOptions
{
    /// <summary>The most edges to follow.</summary>
    public int MaxDepth { get; init; } = int.MaxValue;
}

/// <summary>
/// Breadth-first search: each level is the one before times the adjacency matrix, masked by the nodes not yet seen.
/// The engine pushes from a small frontier and pulls into the unseen nodes from a large one.
/// </summary>
public static class BreadthFirstSearch
{
    /// <summary>The fewest edges from the source to each node that it reaches.</summary>
    public static NodeValues<TNode, int> Hops<TNode>(this Graph<TNode> graph, TNode source, SearchOptions? options = null)
        where TNode : notnull => graph.HopsFromNearest([source], options);

    /// <summary>The fewest edges from any of the sources to each node that one of them reaches, in one search.</summary>
    public static NodeValues<TNode, int> HopsFromNearest<TNode>(
        this Graph<TNode> graph, IEnumerable<TNode> sources, SearchOptions? options = null)
        where TNode : notnull
    {
        int[] starts = [.. Require.NotNull(sources).Select(Require.NotNull(graph).Nodes.IndexOf).Distinct()];
        options ??= new();
        if (Vicinity.Hops(graph, starts, RequireDepth(options), options) is { } few)
            return few;
        using var levels = Levels(graph.Adjacency, [.. starts], options);
        return graph.Nodes.Label(levels);
    }

    /// <summary>
    /// The hops from each source by itself, in the order given. Where it pays, up to 64 searches share each pass.
    /// </summary>
    public static IReadOnlyList<NodeValues<TNode, int>> HopsFromEach<TNode>(
        this Graph<TNode> graph, IEnumerable<TNode> sources, SearchOptions? options = null)
        where TNode : notnull
    {
        int[] starts = [.. Require.NotNull(sources).Select(Require.NotNull(graph).Nodes.IndexOf)];
        var maxDepth = RequireDepth(options ??= new());
        var results = new List<NodeValues<TNode, int>>();
        var keptBytes = 0L;
        foreach (var batch in starts.Chunk(BatchedSearch.Width))
        {
            Limits.RequireMemory(
                keptBytes + 3L * sizeof(int) * batch.Length * graph.NodeCount, $"Keeping the hops from {starts.Length} sources");
            results.AddRange(BatchedSearch.Suits(graph.Adjacency, batch.Length)
                ? BatchedSearch.Levels(graph.Adjacency, batch, maxDepth, options)
                    .Select(levels => ReachedNodes.Label(graph.Nodes, levels, -1))
                : batch.Select(start => graph.Hops(graph.Nodes[start], options)));
            keptBytes += results.TakeLast(batch.Length).Sum(hops => 2L * sizeof(int) * hops.Count);
        }

        return results;
    }

    /// <summary>
    /// The fewest edges from the source to the target, or null if no path leads there. It searches from both ends.
    /// </summary>
    public static int? HopsBetween<TNode>(this Graph<TNode> graph, TNode source, TNode target, SearchOptions? options = null)
        where TNode : notnull
    {
        var start = Require.NotNull(graph).Nodes.IndexOf(source);
        var end = graph.Nodes.IndexOf(target);
        var query = new PairQuery(start, end, options is null ? int.MaxValue : RequireDepth(options));
        var hops = TwoWayHops.Search(SearchGraph.LinksOf(graph), query, options ?? RunOptions.None).Distance;
        return double.IsFinite(hops) ? (int)hops : null;
    }

    /// <summary>The hops, and for each reached node a parent one hop nearer to the source.</summary>
    public static SearchTree<TNode> BreadthFirstTree<TNode>(this Graph<TNode> graph, TNode source, SearchOptions? options = null)
        where TNode : notnull
    {
        var start = Require.NotNull(graph).Nodes.IndexOf(source);
        options ??= new();
        if (Vicinity.Tree(graph, start, RequireDepth(options), options) is { } small)
            return new(small.Hops, small.Parents);
        using var parents = new SparseVector<int>(graph.NodeCount);
        using var levels = LevelSearch.Run(graph.Adjacency, [start], new(RequireDepth(options)), parents, options);
        return new(graph.Nodes.Label(levels), parents.StoredValues());
    }

    /// <summary>The hops from the nearest source to each node reached, as far as the target's level if there is one.</summary>
    internal static SparseVector<int> Levels(
        MatrixView<bool> links, ReadOnlySpan<long> sources, SearchOptions options, int? target = null) =>
        LevelSearch.Run(links, sources, new(RequireDepth(options), target), parents: null, options);

    internal static int RequireDepth(SearchOptions options) =>
        options.MaxDepth >= 0
            ? options.MaxDepth
            : throw new ArgumentOutOfRangeException(null, $"The depth must not be negative, but is {options.MaxDepth}.");
}
