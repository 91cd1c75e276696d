namespace GraphBlasNet;

/// <summary>What is known of a version's edges without reading them.</summary>
/// <param name="EdgeCount">The distinct edges.</param>
/// <param name="RepeatCount">The weights listed for an edge that already had one.</param>
/// <param name="IsWeighted">Whether the edges have weights.</param>
internal readonly record struct EdgeTotals(long EdgeCount, long RepeatCount, bool IsWeighted)
{
    /// <summary>No weight that a change has written is less.</summary>
    public double LeastWritten { get; init; } = double.PositiveInfinity;

    /// <summary>No weight that a change has written is greater.</summary>
    public double GreatestWritten { get; init; } = double.NegativeInfinity;
}

/// <summary>
/// The edges of one version of a graph: stored edges, and the changes that wait beside them, by source and by target. It refers
/// to no earlier version, so those are freed as their readers finish.
/// </summary>
internal sealed class EdgeVersion(
    StoredEdges stored, PendingChanges<double> outgoing, PendingChanges<double> incoming, Renumbering numbering,
    EdgeTotals totals)
{
    private readonly Lock _merging = new();
    private EdgeVersion? _merged;
    private ChangedRows<double>? _links;
    private ChangedRows<double>? _least;
    private ChangedRows<double>? _summed;

    public StoredEdges Stored => stored;

    public PendingChanges<double> Outgoing => outgoing;

    /// <summary>In an undirected graph, the same object as <see cref="Outgoing"/>.</summary>
    public PendingChanges<double> Incoming => incoming;

    public Renumbering Numbering => numbering;

    public EdgeTotals Totals => totals;

    public bool HasChanges { get; private init; } = true;

    /// <summary>True once reading through the changes has cost as much as merging them would.</summary>
    public bool IsReadOften => (_links?.ReadCost ?? 0) + (_least?.ReadCost ?? 0) + (_summed?.ReadCost ?? 0) > MergeCost;

    /// <summary>The same edges with no pending changes. They are merged once, whoever asks.</summary>
    public EdgeVersion Merged
    {
        get
        {
            if (!HasChanges)
                return this;
            lock (_merging)
                return _merged ??= Of(Merge());
        }
    }

    /// <summary>No listed weight lies outside these. After changes they may be wider than need be.</summary>
    public (double Least, double Greatest) WeightBounds =>
        (Math.Min(stored.Bounds.Least, totals.LeastWritten), Math.Max(stored.Bounds.Greatest, totals.GreatestWritten));

    /// <summary>The work of a merge, in stored entries.</summary>
    public long MergeCost => (long)stored.Listed.Count + stored.Listed.RowCount + 4096;

    public Neighbours Links => HasChanges ? new(_links ??= Over(Ones, Op<double>.First)) : new(stored.Edges.Pattern);

    private Csr<double> Ones => new(stored.Edges.Pattern, [1]);

    public static EdgeVersion Of(EdgeSet edges)
    {
        var outgoing = new PendingChanges<double>();
        var repeats = edges.Repeats is null ? 0 : edges.Repeats.Count - edges.Pattern.Count;
        var totals = new EdgeTotals(edges.Pattern.Count, repeats, edges.Weights is not null);
        return new(new(edges), outgoing, edges.IsDirected ? new() : outgoing, new(edges.Pattern.RowCount), totals)
        {
            HasChanges = false,
        };
    }

    /// <summary>The edges with their weights, and any repeats merged by their least or else by their sum.</summary>
    public Neighbours<double> Weights(bool least)
    {
        stored.Edges.WithUsableWeights();
        var weights = stored.Weights(least ? DuplicateRule.Min : DuplicateRule.Sum);
        if (!HasChanges)
            return new(weights);
        return new(least ? _least ??= Over(weights, Op<double>.Min) : _summed ??= Over(weights, Op<double>.Plus));
    }

    /// <summary>
    /// Adds the weights that are listed between two slots to a list. An edge without weights has the one weight 1.
    /// </summary>
    public void ReadListing(int from, int to, List<double> weights)
    {
        var edits = outgoing[from] is { } row ? row.Between(to, to) : [];
        foreach (var edit in edits)
        {
            if (!edit.IsRemoval)
                weights.Add(edit.Value);
        }

        var listed = stored.Listed;
        if (!edits.IsEmpty || from >= listed.RowCount)
            return;
        var targets = listed.Pattern.Row(from);
        for (var i = Ascending.CountBelow(targets, to); i < targets.Length && targets[i] == to; i++)
            weights.Add(listed.ValueAt(listed.Offsets[from] + i));
    }

    private ChangedRows<double> Over(Csr<double> rows, Op<double> repeats) =>
        new(rows, outgoing, incoming, numbering, repeats, totals.EdgeCount);

    private EdgeSet Merge()
    {
        var listed = new ChangedRows<double>(
            stored.Listed, outgoing, incoming, numbering, null, totals.EdgeCount + totals.RepeatCount).Merged;
        var edges = stored.Edges.Like(listed, totals.IsWeighted, isDistinct: totals.RepeatCount == 0);
        if (edges.IsDirected && stored.Edges.Pattern.HasTranspose)
            CarryTranspose(edges.Pattern);
        return edges;
    }

    /// <summary>Merging the changes into the old transpose is several times quicker than making a new one.</summary>
    private void CarryTranspose(CsrPattern pattern)
    {
        var transpose = Over(Ones, Op<double>.First).Transpose.MergedPattern;
        var isSymmetric = transpose.Offsets.AsSpan().SequenceEqual(pattern.Offsets)
            && transpose.Columns.AsSpan().SequenceEqual(pattern.Columns);
        pattern.Adopt(isSymmetric ? pattern : transpose);
    }
}
