namespace GraphBlasNet;

/// <summary>
/// A batch of changes for <see cref="Graph{TNode}.With"/>, which applies them in order. In an undirected graph, a change to an
/// edge changes both its directions.
/// </summary>
public sealed class GraphChanges<TNode>
    where TNode : notnull
{
    /// <summary>The number of changes.</summary>
    public int Count => Steps.Count;

    internal List<Change<TNode>> Steps { get; } = [];

    /// <summary>Adds a node, unless it is there already.</summary>
    public void AddNode(TNode node) => Record(ChangeKind.AddNode, node, node);

    /// <summary>Removes a node, which must be there, and all its edges.</summary>
    public void RemoveNode(TNode node) => Record(ChangeKind.RemoveNode, node, node);

    /// <summary>
    /// Lists an edge once more, and adds its ends if they are new. The graph's <see cref="DuplicateRule"/> says what becomes of
    /// an edge that is there already. In a weighted graph it has the weight 1.
    /// </summary>
    public void AddEdge(TNode from, TNode to) => Record(ChangeKind.AddEdge, from, to);

    /// <summary>Lists an edge once more, with a weight. A graph that had no weights gets 1 on its other edges.</summary>
    public void AddEdge(TNode from, TNode to, double weight) => Record(ChangeKind.AddEdge, from, to, weight);

    /// <summary>Gives an edge, which must be there, this one weight in place of all that were listed for it.</summary>
    public void SetWeight(TNode from, TNode to, double weight) => Record(ChangeKind.SetWeight, from, to, weight);

    /// <summary>Removes an edge, which must be there, however often it was listed. Its ends stay.</summary>
    public void RemoveEdge(TNode from, TNode to) => Record(ChangeKind.RemoveEdge, from, to);

    private void Record(ChangeKind kind, TNode from, TNode to, double? weight = null)
    {
        EdgeChecks.RequireSound(from, to, weight ?? 1);
        Steps.Add(new(kind, from, to, weight));
    }
}

internal enum ChangeKind
{
    AddNode,
    RemoveNode,
    AddEdge,
    SetWeight,
    RemoveEdge,
}

/// <summary>One change. That of a node has the node at both ends.</summary>
internal readonly record struct Change<TNode>(ChangeKind Kind, TNode From, TNode To, double? Weight);
