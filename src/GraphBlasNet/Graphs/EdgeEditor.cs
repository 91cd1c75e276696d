using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>
/// The edges that a batch touches, each with its listed weights. Nothing is written until all have been accepted.
/// </summary>
internal sealed class EdgeEditor<TNode>(EdgeVersion before)
    where TNode : notnull
{
    private readonly Dictionary<(int From, int To), Listing> _touched = [];
    private readonly bool _isDirected = before.Stored.Edges.IsDirected;
    private readonly DuplicateRule _rule = before.Stored.Edges.Rule;
    private bool _isWeighted = before.Totals.IsWeighted;

    /// <summary>The edges that were not there before the batch and are now.</summary>
    public List<(TNode From, TNode To)> Gained { get; } = [];

    /// <summary>The edges that were there before the batch and are not now.</summary>
    public List<(TNode From, TNode To)> Lost { get; } = [];

    /// <summary>Applies a change to the edge between two slots.</summary>
    public void Apply(in Change<TNode> change, int from, int to)
    {
        var edge = Touch(from, to, change.From, change.To);
        _isWeighted |= change.Weight is not null;
        if (change.Kind == ChangeKind.AddEdge)
        {
            if (_isDirected || !IsRestated(edge, from.CompareTo(to), change.Weight ?? 1))
                Add(edge, change.Weight ?? 1);
            return;
        }

        if (edge.Weights.Count == 0)
            throw EdgeChecks.Missing(change.From, change.To);
        edge.Weights.Clear();
        edge.Unanswered = null;
        if (change.Weight is { } weight)
            edge.Weights.Add(weight);
    }

    /// <summary>Notes every edge that a node had before the batch, so that <see cref="Finish"/> can drop it.</summary>
    public void TouchEdgesOf(int slot, NodeIndex<TNode> nodes)
    {
        if (slot >= before.Numbering.SlotCount)
            return;
        var position = before.Numbering.PositionOf(slot);
        var node = nodes[position];
        foreach (var target in before.Links.Of(position))
            Touch(slot, before.Numbering.SlotAt(target), node, nodes[target]);
        foreach (var source in _isDirected ? before.Links.Reversed.Of(position) : [])
            Touch(before.Numbering.SlotAt(source), slot, nodes[source], node);
    }

    public EdgeVersion Finish(Renumbering numbering, Func<int, bool> isRemoved)
    {
        var totals = before.Totals with { IsWeighted = _isWeighted };
        var bySource = new List<(long Key, Listing Edge)>(_touched.Count);
        var byTarget = _isDirected ? new(_touched.Count) : bySource;
        foreach (var ((from, to), edge) in _touched)
        {
            if (isRemoved(from) || isRemoved(to))
                edge.Weights.Clear();
            if (edge.CountBefore == 0 && edge.Weights.Count == 0)
                continue;
            if (!_isDirected)
                edge.Weights.Sort();
            if (edge.Growth != 0)
                (edge.Growth > 0 ? Gained : Lost).Add((edge.From, edge.To));
            totals = Count(totals, edge, _isDirected || from == to ? 1 : 2);
            bySource.Add(((long)from << 32 | (uint)to, edge));
            if (_isDirected || from != to)
                byTarget.Add(((long)to << 32 | (uint)from, edge));
        }

        var outgoing = Write(before.Outgoing.Fork(), bySource);
        return new(before.Stored, outgoing, _isDirected ? Write(before.Incoming.Fork(), byTarget) : outgoing, numbering, totals);
    }

    private static EdgeTotals Count(EdgeTotals totals, Listing edge, int directions)
    {
        foreach (var weight in edge.Weights)
        {
            totals = totals with
            {
                LeastWritten = Math.Min(totals.LeastWritten, weight),
                GreatestWritten = Math.Max(totals.GreatestWritten, weight),
            };
        }

        return totals with
        {
            EdgeCount = totals.EdgeCount + directions * edge.Growth,
            RepeatCount = totals.RepeatCount + directions * (edge.Weights.Count - edge.CountBefore - edge.Growth),
        };
    }

    /// <summary>Writes the edges a row at a time. A key holds the row and then the column.</summary>
    private static PendingChanges<double> Write(PendingChanges<double> changes, List<(long Key, Listing Edge)> edges)
    {
        edges.Sort(static (left, right) => left.Key.CompareTo(right.Key));
        var edits = new List<Edit<double>>();
        var growth = 0;
        for (var i = 0; i < edges.Count; i++)
        {
            var (key, edge) = edges[i];
            if (edge.Weights.Count == 0)
                edits.Add(Edit<double>.Removal((int)key));
            foreach (var weight in edge.Weights)
                edits.Add(new((int)key, weight));
            growth += edge.Growth;
            if (i + 1 < edges.Count && edges[i + 1].Key >> 32 == key >> 32)
                continue;
            changes.Write(key >> 32, CollectionsMarshal.AsSpan(edits), growth);
            edits.Clear();
            growth = 0;
        }

        return changes;
    }

    private Listing Touch(int from, int to, TNode source, TNode target)
    {
        var key = _isDirected || from <= to ? (from, to) : (to, from);
        ref var edge = ref CollectionsMarshal.GetValueRefOrAddDefault(_touched, key, out _);
        if (edge is not null)
            return edge;
        var weights = new List<double>(1);
        before.ReadListing(from, to, weights);
        edge = new(source, target, weights);
        return edge;
    }

    /// <summary>As in a file, an undirected edge that a batch lists once each way with one weight is one edge.</summary>
    private bool IsRestated(Listing edge, int direction, double weight)
    {
        if (direction == 0 || _rule == DuplicateRule.Last)
            return false;
        edge.Unanswered ??= [];
        ref var balance = ref CollectionsMarshal.GetValueRefOrAddDefault(edge.Unanswered, weight, out _);
        var isRestated = Math.Sign(balance) == -direction;
        balance += direction;
        return isRestated;
    }

    private void Add(Listing edge, double weight)
    {
        if (edge.Weights.Count == 0 || (_rule == DuplicateRule.Auto && _isWeighted))
        {
            edge.Weights.Add(weight);
            return;
        }

        if (_rule == DuplicateRule.Error)
            throw EdgeChecks.Repeated(edge.From, edge.To);
        if (_rule == DuplicateRule.Auto)
            return;
        edge.Weights[0] = EdgeSet.Merger(_rule).Invoke(edge.Weights[0], weight);
        EdgeChecks.RequireSound(edge.From, edge.To, edge.Weights[0]);
        _isWeighted |= edge.Weights[0] != 1;
    }

    private sealed class Listing(TNode from, TNode to, List<double> weights)
    {
        public TNode From => from;

        public TNode To => to;

        /// <summary>Empty if there is no such edge.</summary>
        public List<double> Weights => weights;

        public int CountBefore { get; } = weights.Count;

        /// <summary>For each weight, how much more often the batch has listed it in one direction than in the other.</summary>
        public Dictionary<double, int>? Unanswered { get; set; }

        public int Growth => Math.Sign(Weights.Count) - Math.Sign(CountBefore);
    }
}
