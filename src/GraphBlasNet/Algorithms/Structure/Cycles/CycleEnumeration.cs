namespace GraphBlasNet;

/// <summary>Choices for listing cycles.</summary>
public sealed record CycleOptions : RunOptions
{
    /// <summary>Leaves out the cycles of more edges than this.</summary>
    public int MaxLength { get; init; } = int.MaxValue;
}

/// <summary>
/// Every simple cycle, by Johnson's method (1975), which is direct. Each node in turn gives the cycles through it, and is then
/// taken out of the graph.
/// </summary>
public static class CycleEnumeration
{
    private const int CyclesPerReport = 1 << 12;

    /// <summary>
    /// Streams each cycle that repeats no node once, in walking order from its first member, and in order of that member.
    /// A self-loop is a cycle. In an undirected graph a cycle comes one way round, and an edge there and back is none.
    /// </summary>
    public static IEnumerable<IReadOnlyList<TNode>> SimpleCycles<TNode>(this Graph<TNode> graph, CycleOptions? options = null)
        where TNode : notnull =>
        Find(Require.NotNull(graph), options ?? new()).Select(cycle => Label(cycle.Span, graph.Nodes));

    /// <summary>The number of cycles that <see cref="SimpleCycles"/> gives. Each is still visited.</summary>
    public static long SimpleCycleCount<TNode>(this Graph<TNode> graph, CycleOptions? options = null)
        where TNode : notnull => Find(Require.NotNull(graph), options ?? new()).LongCount();

    private static TNode[] Label<TNode>(ReadOnlySpan<int> cycle, NodeIndex<TNode> nodes)
        where TNode : notnull
    {
        var labels = new TNode[cycle.Length];
        for (var place = 0; place < labels.Length; place++)
            labels[place] = nodes[cycle[place]];
        return labels;
    }

    private static IEnumerable<ReadOnlyMemory<int>> Find(Graph graph, CycleOptions options) => options.MaxLength >= 0
        ? Find(graph.Adjacency.Neighbours(), graph.IsDirected, options)
        : throw new ArgumentOutOfRangeException(null, $"The greatest length must be 0 or more, not {options.MaxLength}.");

    /// <summary>Each cycle is valid until the next.</summary>
    private static IEnumerable<ReadOnlyMemory<int>> Find(Neighbours links, bool isDirected, CycleOptions options)
    {
        options.Step("Listing cycles", 0);
        var pieces = new CyclePieces(links, isDirected, options);
        var count = 0L;
        for (var node = 0; node < links.NodeCount && options.MaxLength > 0; node++)
        {
            if (links.Links(node, node))
                yield return new[] { node };
            while (pieces.TakeStartingAt(node) is { } search)
            {
                while (search.MoveNext())
                {
                    if (++count % CyclesPerReport == 0)
                        options.Step("Listing cycles", count);
                    yield return search.Cycle;
                }

                pieces.PutBack(search);
            }
        }
    }
}
