namespace GraphBlasNet;

/// <summary>A graph's edges, without its labels.</summary>
/// <param name="Pattern">Who links to whom.</param>
/// <param name="Weights">On that pattern; null if there are none.</param>
/// <param name="IsDirected">False if every edge was mirrored.</param>
/// <param name="Repeats">
/// Every listed weight, sorted with repeats side by side, when the way to merge them is left to each algorithm.
/// </param>
internal sealed record EdgeSet(CsrPattern Pattern, Csr<double>? Weights, bool IsDirected, Csr<double>? Repeats = null)
{
    /// <summary>Every edge with its weight, or with 1, and any repeats that await merging. No kernel may see those.</summary>
    public Csr<double> Listed => Repeats ?? Weights ?? new(Pattern, [1]);

    /// <summary>What becomes of an edge that a later change lists again.</summary>
    public DuplicateRule Rule { get; init; }

    /// <summary>An entry of a Matrix Market file that leaves the edges sound but the weights unusable.</summary>
    public (string File, string Text)? InfiniteEntry { get; init; }

    /// <summary>These edges, for whatever computes with their weights.</summary>
    public EdgeSet WithUsableWeights() => InfiniteEntry is var (file, text)
        ? throw new InputException($"the weight in the entry {text} is not finite; --unweighted ignores the weights", file)
        : this;

    /// <summary>
    /// Builds from positions below <paramref name="nodeCount"/>. Weights are finite: one for each edge, or none.
    /// </summary>
    public static EdgeSet Build(
        int nodeCount, ReadOnlyMemory<int> sources, ReadOnlyMemory<int> targets, ReadOnlyMemory<double> weights,
        GraphOptions options,
            Func<int, object> labelOf)
    {
        var isWeighted = !weights.IsEmpty && !options.Unweighted;
        if (Mirroring.NeedsOneDirection(options))
        {
            var lower = sources.ToArray();
            var upper = targets.ToArray();
            Mirroring.PointUpwards(lower, upper);
            sources = lower;
            targets = upper;
        }

        return FromSorted(
            MatrixBuilder.Sort(nodeCount, nodeCount, sources, targets, isWeighted ? weights : new double[] { 1 }), isWeighted,
            options, labelOf);
    }

    /// <summary>
    /// Builds from sorted rows with repeats side by side in the order listed. Without weights their one value is 1.
    /// </summary>
    /// <param name="sorted">The rows, which may be changed.</param>
    /// <param name="isWeighted">Whether the values are weights.</param>
    /// <param name="options">How to mirror and merge.</param>
    /// <param name="labelOf">For messages.</param>
    /// <param name="isDistinct">True if it is known that there are no repeats.</param>
    /// <param name="isMirrored">True if the rows are undirected already.</param>
    public static EdgeSet FromSorted(
        Csr<double> sorted, bool isWeighted, GraphOptions options, Func<int, object> labelOf, bool isDistinct = false,
        bool isMirrored = false)
    {
        var rule = Enum.IsDefined(options.Duplicates)
            ? options.Duplicates
            : throw new ArgumentException($"Unknown duplicate rule {options.Duplicates}.");
        var isUndirected = options.Undirected || isMirrored;
        options.CancellationToken.ThrowIfCancellationRequested();
        if (isUndirected && !isMirrored)
        {
            // Mirroring loses the order of repeats.
            sorted = Mirroring.Mirror(Mirroring.NeedsOneDirection(options) ? MatrixBuilder.Merge(sorted, Merger(rule)) : sorted);
            isDistinct &= !isWeighted;
        }

        var repeated = isDistinct ? null : MatrixBuilder.FindDuplicate(sorted.Pattern);
        if (repeated is var (from, to) && rule == DuplicateRule.Error)
            throw EdgeChecks.Repeated(labelOf(from), labelOf(to));

        var merged = repeated is null
            ? sorted
            : MatrixBuilder.Merge(sorted, isWeighted || rule == DuplicateRule.Sum ? Merger(rule) : Op<double>.First);
        if (isUndirected)
            merged.MarkSymmetric();
        var keepsRepeats = repeated is not null && isWeighted && rule == DuplicateRule.Auto;
        var hasWeights = isWeighted || !merged.IsIso || merged.Values[0] != 1;
        return new(merged.Pattern, hasWeights ? merged : null, !isUndirected, keepsRepeats ? sorted : null) { Rule = rule };
    }

    /// <summary>Other edges with the direction and the rule of these. They are sorted, and already mirrored if need be.</summary>
    public EdgeSet Like(Csr<double> listed, bool isWeighted, bool isDistinct)
    {
        var edges = FromSorted(listed, isWeighted, new(), position => position, isDistinct, isMirrored: !IsDirected);
        return edges with { Rule = Rule, InfiniteEntry = InfiniteEntry };
    }

    /// <summary>The weights with repeats merged another way than by their sum.</summary>
    public Csr<double> Remerge(DuplicateRule rule)
    {
        var merged = new Csr<double>(Pattern, MatrixBuilder.Merge(Repeats!, Merger(rule)).Values);
        return IsDirected ? merged : merged.MarkSymmetric();
    }

    public static Op<double> Merger(DuplicateRule rule) => rule switch
    {
        DuplicateRule.Min => Op<double>.Min,
        DuplicateRule.Max => Op<double>.Max,
        DuplicateRule.First => Op<double>.First,
        DuplicateRule.Last => Op<double>.Second,
        _ => Op<double>.Plus,
    };
}
