namespace GraphBlasNet;

/// <summary>Choices for the part of a graph that is a component.</summary>
public sealed record ComponentOptions : RunOptions
{
    /// <summary>Takes a strong component and not a weak one.</summary>
    public bool Strong { get; init; }
}

// The parts of a graph that a search finds.
public static partial class GraphParts
{
    /// <summary>The nodes within some hops of a node, along the edges' direction, and all the edges among them.</summary>
    public static Graph<TNode> Neighborhood<TNode>(this Graph<TNode> graph, TNode node, int hops, RunOptions? options = null)
        where TNode : notnull
    {
        ArgumentOutOfRangeException.ThrowIfNegative(hops);
        options ??= RunOptions.None;
        var search = new SearchOptions
        {
            MaxDepth = hops,
            CancellationToken = options.CancellationToken,
            Progress = options.Progress,
        };
        return graph.Subgraph(graph.Hops(node, search).Keys);
    }

    /// <summary>The component that holds a node.</summary>
    public static Graph<TNode> ComponentOf<TNode>(this Graph<TNode> graph, TNode node, ComponentOptions? options = null)
        where TNode : notnull
    {
        var position = Require.NotNull(graph).Nodes.IndexOf(node);
        var firstMembers = FirstMembers(graph, options);
        return graph.Keeping(Members(firstMembers, firstMembers[position]));
    }

    /// <summary>The component with the most nodes. Of several, it is the one whose first member comes first.</summary>
    public static Graph<TNode> LargestComponent<TNode>(this Graph<TNode> graph, ComponentOptions? options = null)
        where TNode : notnull
    {
        var firstMembers = FirstMembers(graph, options);
        var sizes = new int[graph.NodeCount];
        foreach (var first in firstMembers)
            sizes[first]++;
        return graph.Keeping(Members(firstMembers, Array.IndexOf(sizes, sizes.DefaultIfEmpty().Max())));
    }

    /// <summary>
    /// The graph of strong components, which has no cycle. Each is a node named by its first member, and the weights of the edges
    /// between two of them become repeats of one edge.
    /// </summary>
    public static Graph<TNode> Condense<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull => graph.Contract(graph.StrongComponents(options).FirstMembers, options);

    private static int[] FirstMembers<TNode>(Graph<TNode> graph, ComponentOptions? options)
        where TNode : notnull =>
        (options is { Strong: true } ? graph.StrongComponents(options) : graph.WeakComponents(options)).FirstMembers;

    private static int[] Members(int[] firstMembers, int first) =>
        [.. Enumerable.Range(0, firstMembers.Length).Where(node => firstMembers[node] == first)];
}
