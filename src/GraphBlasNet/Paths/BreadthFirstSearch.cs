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
        where TNode : notnull
    {
        using var levels = Levels(Require.NotNull(graph).Adjacency, [graph.Nodes.IndexOf(source)], options ?? new());
        return graph.Nodes.Label(levels);
    }

    /// <summary>The hops, and for each reached node a parent one hop nearer to the source.</summary>
    public static SearchTree<TNode> BreadthFirstTree<TNode>(this Graph<TNode> graph, TNode source, SearchOptions? options = null)
        where TNode : notnull
    {
        var (start, links) = (Require.NotNull(graph).Nodes.IndexOf(source), graph.Adjacency.Ones<int>());
        var maxDepth = RequireDepth(options ??= new());
        using SparseVector<int> level = new(graph.NodeCount), parent = new(graph.NodeCount), frontier = new(graph.NodeCount);
        frontier[start] = start;
        for (var depth = 0; frontier.EntryCount > 0; depth++)
        {
            level[frontier.Structure] = depth;
            parent[frontier.Structure] = frontier;
            if (depth == maxDepth)
                break;
            options.Step("Searching", depth);
            frontier[..] = frontier.Positions();
            frontier[~level.Structure, replace: true] = frontier.Multiply(links, Semiring<int>.AnyFirst);
        }

        return new(graph.Nodes.Label(level), NodeValues.Entries(parent).Values);
    }

    /// <summary>The hops from the nearest source to each node reached.</summary>
    internal static SparseVector<int> Levels(MatrixView<bool> links, ReadOnlySpan<long> sources, SearchOptions options)
    {
        var maxDepth = RequireDepth(options);
        var level = new SparseVector<int>(links.RowCount);
        using var frontier = new SparseVector<bool>(links.RowCount);
        frontier[Indices.Of(sources)] = true;
        for (var depth = 0; frontier.EntryCount > 0; depth++)
        {
            level[frontier.Structure] = depth;
            if (depth == maxDepth)
                break;
            options.Step("Searching", depth);
            frontier[~level.Structure, replace: true] = frontier.Multiply(links, Semiring<bool>.AnyPair);
        }

        return level;
    }

    private static int RequireDepth(SearchOptions options) =>
        options.MaxDepth >= 0 ? options.MaxDepth : throw new ArgumentOutOfRangeException(null, $"The depth must not be negative, but is {options.MaxDepth}.");
}
