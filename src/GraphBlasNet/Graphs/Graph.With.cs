namespace GraphBlasNet;

// Later versions of a graph.
public sealed partial class Graph<TNode>
{
    /// <summary>The work since the last merge of copying the added and removed nodes, which each batch with more does.</summary>
    private long NodeCopyCost { get; init; }

    /// <summary>Names this version in results and histories, without keeping its memory alive.</summary>
    internal object Identity { get; } = new();

    internal GraphHistory<TNode>? History { get; private init; }

    /// <summary>
    /// A new version of the graph with the changes applied in order. It shares this one's storage, so it costs about what the
    /// batch does. This graph stays as it is, even if a change is refused, and either may be disposed first.
    /// </summary>
    /// <exception cref="KeyNotFoundException">A node or an edge to remove, or an edge to weigh, is not there.</exception>
    /// <exception cref="InputException">An edge is repeated under <see cref="DuplicateRule.Error"/>.</exception>
    public Graph<TNode> With(GraphChanges<TNode> changes, RunOptions? options = null)
    {
        var before = VersionToChange();
        var nodesBefore = before.HasChanges ? Nodes : Nodes.Flat;
        var nodes = new NodeEditor<TNode>(nodesBefore, before.Numbering);
        var edges = new EdgeEditor<TNode>(before);
        var steps = Require.NotNull(changes).Steps;
        for (var done = 0; done < steps.Count; done++)
        {
            if (done % (1 << 12) == 0)
                options?.Step("Changing", done, (double)done / steps.Count);
            Apply(steps[done], nodes, edges, nodesBefore);
        }

        var isInOrder = true;
        var changedNodes = nodes.HasChanged ? nodes.Finish(out isInOrder) : null;
        var version = edges.Finish(changedNodes?.Numbering ?? before.Numbering, nodes.IsRemoved);
        var next = new Graph<TNode>(changedNodes ?? nodesBefore, version, Notes)
        {
            History = new(this, edges.Gained, edges.Lost),
            NodeCopyCost = (before.HasChanges ? NodeCopyCost : 0) + (changedNodes?.ChangeCount ?? 0),
        };
        return isInOrder ? next : next.Keeping([.. Enumerable.Range(0, next.NodeCount)]);
    }

    /// <summary>The graph of the nodes at these positions, which ascend, and of the edges among them.</summary>
    internal Graph<TNode> Keeping(int[] kept)
    {
        var nodes = Nodes.Take(kept, out var positions);
        var listed = CsrRenumbering.Apply(Edges.Listed, positions, nodes.Count);
        return new(nodes, Edges.Like(listed, IsWeighted, isDistinct: RepeatedWeightCount == 0), Notes);
    }

    private static void Apply(in Change<TNode> change, NodeEditor<TNode> nodes, EdgeEditor<TNode> edges, NodeIndex<TNode> before)
    {
        switch (change.Kind)
        {
            case ChangeKind.AddNode:
                nodes.Add(change.From);
                break;
            case ChangeKind.RemoveNode:
                var slot = nodes.SlotOf(change.From);
                edges.TouchEdgesOf(slot, before);
                nodes.Remove(slot);
                break;
            case ChangeKind.AddEdge:
                edges.Apply(change, nodes.Add(change.From), nodes.Add(change.To));
                break;
            default:
                edges.Apply(change, nodes.SlotOf(change.From), nodes.SlotOf(change.To));
                break;
        }
    }

    /// <summary>Merges first once the pending changes have cost as much as a merge, which bounds their time and memory.</summary>
    private EdgeVersion VersionToChange()
    {
        var version = Version;
        var cost = version.Outgoing.Cost + version.Incoming.Cost + NodeCopyCost;
        return cost > version.MergeCost ? MergedVersion : version;
    }
}
