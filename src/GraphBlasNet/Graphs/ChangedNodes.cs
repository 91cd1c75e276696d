namespace GraphBlasNet;

/// <summary>A stored index with some nodes added and removed. It answers by position, as one built afresh would.</summary>
/// <param name="stored">The nodes before the changes.</param>
/// <param name="added">The label of each slot past the stored ones.</param>
/// <param name="addedSlots">The slots of those that are still there.</param>
/// <param name="numbering">Turns slots into positions.</param>
/// <param name="textCount">The labels that are text other than a plain integer.</param>
internal sealed class ChangedNodes<TNode>(
    NodeIndex<TNode> stored, List<TNode> added, Dictionary<TNode, int> addedSlots, Renumbering numbering, int textCount)
    : NodeIndex<TNode>(numbering.Count)
    where TNode : notnull
{
    private NodeIndex<TNode>? _flat;

    public NodeIndex<TNode> Stored => stored;

    public List<TNode> Added => added;

    public Dictionary<TNode, int> AddedSlots => addedSlots;

    public Renumbering Numbering => numbering;

    public int ChangeCount => added.Count + numbering.Removed.Length;

    internal override IComparer<TNode>? Order => stored.Order;

    internal override IEqualityComparer<TNode>? Comparer => stored.Comparer;

    internal override int TextCount => textCount;

    internal override NodeIndex<TNode> Flat => _flat ??= stored.Like([.. this]);

    public override bool TryGetIndex(TNode node, out int index)
    {
        var isKnown = addedSlots.TryGetValue(stored.Spell(node), out var slot) || stored.TryGetIndex(node, out slot);
        index = isKnown ? numbering.PositionOf(slot) : -1;
        return index >= 0;
    }

    internal override NodeIndex<TNode> Like(TNode[] labels) => stored.Like(labels);

    internal override int[] PositionsOf(NodeIndex<TNode> earlier)
    {
        var flat = earlier is ChangedNodes<TNode> changed ? changed._flat : earlier;
        return flat == stored ? numbering.Positions()[..stored.Count] : base.PositionsOf(earlier);
    }

    private protected override TNode LabelAt(int index)
    {
        var slot = numbering.SlotAt(index);
        return slot < stored.Count ? stored[slot] : added[slot - stored.Count];
    }
}
