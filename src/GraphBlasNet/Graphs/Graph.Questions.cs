namespace GraphBlasNet;

// Single nodes and edges, by label. These read through pending changes.
public sealed partial class Graph<TNode>
{
    /// <summary>The nodes that a node links to, in label order.</summary>
    /// <exception cref="NodeNotFoundException">There is no such node.</exception>
    public IReadOnlyList<TNode> Successors(TNode node) => LabelsAt(Current.Links.Of(Nodes.IndexOf(node)));

    /// <summary>The nodes that link to a node, in label order.</summary>
    /// <exception cref="NodeNotFoundException">There is no such node.</exception>
    public IReadOnlyList<TNode> Predecessors(TNode node) => LabelsAt(Current.Links.Reversed.Of(Nodes.IndexOf(node)));

    /// <summary>The number of edges that leave a node. <see cref="Graph.OutDegrees"/> goes by position instead.</summary>
    /// <exception cref="NodeNotFoundException">There is no such node.</exception>
    public int OutDegree(TNode node) => Current.Links.Degree(Nodes.IndexOf(node));

    /// <summary>The number of edges that enter a node. <see cref="Graph.InDegrees"/> goes by position instead.</summary>
    /// <exception cref="NodeNotFoundException">There is no such node.</exception>
    public int InDegree(TNode node) => Current.Links.Reversed.Degree(Nodes.IndexOf(node));

    /// <summary>Whether there is an edge from one node to another. It is false if either is not a node.</summary>
    public bool HasEdge(TNode from, TNode to) => ListedWeights(from, to).Count > 0;

    /// <summary>Gets an edge's weight, if there is such an edge. As in <see cref="Graph.Weights"/>, repeats are summed.</summary>
    public bool TryGetWeight(TNode from, TNode to, out double weight)
    {
        Version.Stored.Edges.WithUsableWeights();
        var listed = ListedWeights(from, to);
        weight = listed.Sum();
        return listed.Count > 0;
    }

    /// <summary>Like <see cref="EnumerateEdges"/>, but an edge with repeated weights appears once for each.</summary>
    public IEnumerable<(TNode From, TNode To, double Weight)> EnumerateListedEdges() =>
        new MatrixStore<double>(Edges.WithUsableWeights().Listed).Entries()
            .Select(entry => (Nodes[(int)entry.Row], Nodes[(int)entry.Column], entry.Value));

    private List<double> ListedWeights(TNode from, TNode to)
    {
        var version = Version;
        var weights = new List<double>();
        if (Nodes.TryGetIndex(from, out var source) && Nodes.TryGetIndex(to, out var target))
            version.ReadListing(version.Numbering.SlotAt(source), version.Numbering.SlotAt(target), weights);
        return weights;
    }

    private TNode[] LabelsAt(ReadOnlySpan<int> positions)
    {
        var labels = new TNode[positions.Length];
        for (var i = 0; i < labels.Length; i++)
            labels[i] = Nodes[positions[i]];
        return labels;
    }
}
