namespace GraphBlasNet;

/// <summary>The nodes that a breadth-first search reached, and a route of fewest edges to each.</summary>
public sealed class SearchTree<TNode>
    where TNode : notnull
{
    private readonly int[] _parents;

    internal SearchTree(NodeValues<TNode, int> hops, int[] parents)
    {
        Hops = hops;
        _parents = parents;
    }

    /// <summary>The fewest edges to each reached node.</summary>
    public NodeValues<TNode, int> Hops { get; }

    /// <summary>The node before each reached node. The source is its own parent. Which of several is chosen may vary.</summary>
    public NodeValues<TNode, TNode> Parents =>
        field ??= new(Hops.Nodes, Array.ConvertAll(_parents, parent => Hops.Nodes[parent]), Hops.Positions);

    /// <summary>The nodes from the source to the target, or null if the search did not reach it.</summary>
    public IReadOnlyList<TNode>? PathTo(TNode target)
    {
        var position = Hops.Nodes.IndexOf(target);
        if (Hops.SlotOf(position) is not (>= 0 and var slot))
            return null;
        var path = new TNode[Hops.StoredValues[slot] + 1];
        for (var step = path.Length - 1; step >= 0; step--, position = _parents[Hops.SlotOf(position)])
            path[step] = Hops.Nodes[position];
        return path;
    }
}
