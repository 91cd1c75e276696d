namespace GraphBlasNet;

/// <summary>The nodes of a graph while a batch adds and removes some. A node that comes back takes a new slot.</summary>
internal sealed class NodeEditor<TNode>
    where TNode : notnull
{
    private readonly NodeIndex<TNode> _before;
    private readonly NodeIndex<TNode> _stored;
    private readonly Renumbering _numbering;
    private readonly HashSet<int> _removed = [];
    private List<TNode> _added;
    private Dictionary<TNode, int> _addedSlots;
    private int _textCount;

    public NodeEditor(NodeIndex<TNode> before, Renumbering numbering)
    {
        var changed = before as ChangedNodes<TNode>;
        _before = before;
        _numbering = numbering;
        _stored = changed?.Stored ?? before;
        _added = changed?.Added ?? [];
        _addedSlots = changed?.AddedSlots ?? new(before.Comparer);
    }

    public bool HasChanged { get; private set; }

    public bool IsRemoved(int slot) => _removed.Contains(slot);

    public int SlotOf(TNode node) => TryFind(node, out var slot) ? slot : throw _before.NotFound(node);

    /// <summary>A node's slot, which is a new one if the node is not there.</summary>
    public int Add(TNode node)
    {
        if (TryFind(node, out var slot))
            return slot;
        BeginChange();
        node = _stored.Spell(node);
        slot = _stored.Count + _added.Count;
        Limits.RequireArray<int>(slot + 2L, "A graph of that many nodes");
        _added.Add(node);
        _addedSlots[node] = slot;
        _textCount += Labels.IsOtherText(node) ? 1 : 0;
        return slot;
    }

    public void Remove(int slot)
    {
        BeginChange();
        var node = LabelOf(slot);
        _removed.Add(slot);
        _addedSlots.Remove(node);
        _textCount -= Labels.IsOtherText(node) ? 1 : 0;
    }

    /// <summary>
    /// The nodes after the batch. They are out of order if the batch changed what label order means, as the first name among
    /// numbers does.
    /// </summary>
    public ChangedNodes<TNode> Finish(out bool isInOrder)
    {
        isInOrder = _textCount == 0 == (_stored.TextCount == 0);
        try
        {
            return Arrange(isInOrder ? _stored.Order : null);
        }
        catch (Exception failure) when (Labels.ShowsNoOrder<TNode>(failure))
        {
            isInOrder = false;
            return Arrange(null);
        }
    }

    private TNode LabelOf(int slot) => slot < _stored.Count ? _stored[slot] : _added[slot - _stored.Count];

    private bool TryFind(TNode node, out int slot) =>
        (_addedSlots.Count > 0 && _addedSlots.TryGetValue(_stored.Spell(node), out slot))
        || (_stored.TryGetIndex(node, out slot) && _numbering.PositionOf(slot) >= 0 && !IsRemoved(slot));

    /// <summary>Takes copies of what the earlier version still reads.</summary>
    private void BeginChange()
    {
        if (HasChanged)
            return;
        HasChanged = true;
        _added = [.. _added];
        _addedSlots = new(_addedSlots, _addedSlots.Comparer);
        _textCount = _before.TextCount;
    }

    private ChangedNodes<TNode> Arrange(IComparer<TNode>? order)
    {
        var slotCount = _stored.Count + _added.Count;
        var newSlots = Enumerable.Range(_numbering.SlotCount, slotCount - _numbering.SlotCount).Where(slot => !IsRemoved(slot));
        var earlier = _numbering.InsertedSlots.ToArray();
        var slots = new List<int>(_added.Count);
        var ranks = new List<int>(_added.Count);
        var copied = 0;
        foreach (var slot in order is null ? newSlots : newSlots.OrderBy(LabelOf, order))
        {
            CopyEarlier(CountBefore(LabelOf(slot), earlier.Length, place => LabelOf(earlier[place]), order));
            slots.Add(slot);
            ranks.Add(CountBefore(LabelOf(slot), _stored.Count, LabelOf, order));
        }

        CopyEarlier(earlier.Length);
        int[] removed = [.. _numbering.Removed, .. _removed.Where(slot => slot < _stored.Count)];
        if (removed.Length > _numbering.Removed.Length)
            Array.Sort(removed);
        return new(_stored, _added, _addedSlots, new(_stored.Count, slotCount, removed, [.. slots], [.. ranks]), _textCount);

        void CopyEarlier(int end)
        {
            for (; copied < end; copied++)
            {
                if (IsRemoved(earlier[copied]))
                    continue;
                slots.Add(earlier[copied]);
                ranks.Add(_numbering.InsertedRanks[copied]);
            }
        }
    }

    /// <summary>How many of some labels in label order come before a new one. Without an order, all do.</summary>
    private static int CountBefore(TNode node, int count, Func<int, TNode> labelAt, IComparer<TNode>? order)
    {
        var low = order is null ? count : 0;
        var high = count;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (order!.Compare(labelAt(middle), node) <= 0)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
