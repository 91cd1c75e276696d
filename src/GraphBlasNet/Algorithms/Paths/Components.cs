namespace GraphBlasNet;

/// <summary>A graph's nodes, divided into components. A component is named by its first member in label order.</summary>
public sealed class Components<TNode>
    where TNode : notnull
{
    private readonly NodeIndex<TNode> _nodes;
    private readonly int[] _firstMembers;
    private int _count = -1;

    internal Components(NodeIndex<TNode> nodes, int[] firstMembers)
    {
        _nodes = nodes;
        _firstMembers = firstMembers;
    }

    /// <summary>The number of components.</summary>
    public int Count =>
        _count >= 0 ? _count : _count = Enumerable.Range(0, _firstMembers.Length).Count(node => _firstMembers[node] == node);

    /// <summary>Each node's component.</summary>
    public NodeValues<TNode, TNode> Membership => field ??= new(_nodes, Array.ConvertAll(_firstMembers, first => _nodes[first]));

    /// <summary>The number of nodes in each component.</summary>
    public NodeValues<TNode, int> Sizes => field ??= CountMembers();

    internal NodeIndex<TNode> Nodes => _nodes;

    /// <summary>For each position, that of its component's first member.</summary>
    internal int[] FirstMembers => _firstMembers;

    /// <summary>The version of a graph whose weak components these are, if they are.</summary>
    internal object? WeakIn { get; init; }

    /// <summary>Whether two nodes are in one component.</summary>
    public bool AreTogether(TNode first, TNode second) =>
        _firstMembers[_nodes.IndexOf(first)] == _firstMembers[_nodes.IndexOf(second)];

    private NodeValues<TNode, int> CountMembers()
    {
        var sizes = new int[_firstMembers.Length];
        foreach (var first in _firstMembers)
            sizes[first]++;
        int[] names = [.. Enumerable.Range(0, sizes.Length).Where(node => sizes[node] > 0)];
        return new(_nodes, Array.ConvertAll(names, name => sizes[name]), names);
    }
}

/// <summary>Weak and strong components.</summary>
public static class Connectivity
{
    /// <summary>The groups of nodes that are joined when direction is ignored.</summary>
    public static Components<TNode> WeakComponents<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull =>
        AsWeak(Require.NotNull(graph), GraphBlasNet.WeakComponents.Find(graph.Adjacency, options ?? RunOptions.None));

    /// <summary>
    /// The weak components, from those of an earlier version of the graph, by looking only near the changes since. Given any
    /// other result, or after very many changes, it starts afresh; the answer is the same either way.
    /// </summary>
    public static Components<TNode> WeakComponentsAfter<TNode>(
        this Graph<TNode> graph, Components<TNode> earlier, RunOptions? options = null)
        where TNode : notnull
    {
        if (Require.NotNull(earlier).WeakIn == Require.NotNull(graph).Identity)
            return earlier;
        var repaired = ComponentRepair.TryRepair(graph, earlier, options ?? RunOptions.None);
        return repaired is null ? graph.WeakComponents(options) : AsWeak(graph, repaired);
    }

    /// <summary>The groups of nodes that all reach each other.</summary>
    public static Components<TNode> StrongComponents<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull => Require.NotNull(graph).IsDirected
        ? new(graph.Nodes, GraphBlasNet.StrongComponents.FirstMembers(graph.Adjacency, options ?? RunOptions.None))
        : graph.WeakComponents(options);

    private static Components<TNode> AsWeak<TNode>(Graph<TNode> graph, int[] firstMembers)
        where TNode : notnull => new(graph.Nodes, firstMembers) { WeakIn = graph.Identity };
}
