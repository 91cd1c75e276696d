namespace GraphBlasNet;

/// <summary>Where a node lies in relation to the largest strong component.</summary>
public enum BowTiePart
{
    /// <summary>In it.</summary>
    Core,

    /// <summary>It reaches the core.</summary>
    In,

    /// <summary>The core reaches it.</summary>
    Out,

    /// <summary>On a path from <see cref="In"/> to <see cref="Out"/> that avoids the core.</summary>
    Tube,

    /// <summary>Otherwise joined to the core when direction is ignored.</summary>
    Tendril,

    /// <summary>Not joined to the core at all.</summary>
    Disconnected,
}

/// <summary>The shape of a link graph: the bow tie (Broder and others, 2000), and the places where a surfer gets stuck.</summary>
public static class WebStructure
{
    /// <summary>
    /// Each node's part of the bow tie. Of equally large components, the one with the first node is the core. Weights are
    /// ignored.
    /// </summary>
    public static NodeValues<TNode, BowTiePart> BowTie<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        if (Require.NotNull(graph).NodeCount == 0)
            return new(graph.Nodes, []);
        var links = graph.Adjacency;
        var nodes = Enumerable.Range(0, graph.NodeCount);
        var strong = StrongComponents.Find(links, options ??= RunOptions.None);
        var centre = nodes.MaxBy(node => strong.Members(strong.BlockOf[node]).Length);
        bool[] upstream = Reach.From(links.T, [centre], options);
        bool[] downstream = Reach.From(links, [centre], options);
        bool[] fedByIn = Reach.From(links, upstream.Places(), options);
        bool[] feedsOut = Reach.From(links.T, downstream.Places(), options);
        var weak = WeakComponents.Find(links, options);
        return new(graph.Nodes, [.. nodes.Select(node => (upstream[node], downstream[node]) switch
        {
            (true, true) => BowTiePart.Core,
            (true, false) => BowTiePart.In,
            (false, true) => BowTiePart.Out,
            _ when fedByIn[node] && feedsOut[node] => BowTiePart.Tube,
            _ => weak[node] == weak[centre] ? BowTiePart.Tendril : BowTiePart.Disconnected,
        })]);
    }

    /// <summary>The nodes with no outgoing weight, in label order.</summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    public static IReadOnlyList<TNode> DeadEnds<TNode>(this Graph<TNode> graph)
        where TNode : notnull =>
        Array.ConvertAll(RandomWalk.Of(Require.NotNull(graph)).DeadEnds.ToArray().Places(), node => graph.Nodes[node]);

    /// <summary>
    /// The groups, short of the whole graph, in which a surfer circles for ever: the closed classes other than dead ends.
    /// </summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    public static IReadOnlyList<IReadOnlyList<TNode>> SpiderTraps<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        var classes = ChainClasses.Of(Require.NotNull(graph), options ?? RunOptions.None);
        var isDeadEnd = RandomWalk.Of(graph).DeadEnds.ToArray();
        return [.. classes.Closed.Select(classes.Members)
            .Where(members => members.Length < graph.NodeCount && !isDeadEnd[members[0]])
            .Select(members => Array.ConvertAll(members, node => graph.Nodes[node]))];
    }
}
