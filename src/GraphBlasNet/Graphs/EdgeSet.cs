using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet;

/// <summary>A graph's edges, without its labels.</summary>
/// <param name="Pattern">Who links to whom.</param>
/// <param name="Weights">On that pattern; null if there are none.</param>
/// <param name="IsDirected">False if every edge was mirrored.</param>
/// <param name="Repeats">Every listed weight, sorted with repeats side by side, when the way to merge them is left to each algorithm.</param>
internal sealed record EdgeSet(CsrPattern Pattern, Csr<double>? Weights, bool IsDirected, Csr<double>? Repeats = null)
{
    /// <summary>Builds from positions below <paramref name="nodeCount"/>. Weights are finite: one for each edge, or none.</summary>
    public static EdgeSet Build(
        int nodeCount, ReadOnlyMemory<int> sources, ReadOnlyMemory<int> targets, ReadOnlyMemory<double> weights, GraphOptions options, Func<int, object> labelOf)
    {
        var rule = Enum.IsDefined(options.Duplicates) ? options.Duplicates : throw new ArgumentException($"Unknown duplicate rule {options.Duplicates}.");
        var isWeighted = !weights.IsEmpty && !options.Unweighted;
        if (!isWeighted)
            weights = new double[] { 1 };
        if (options.Undirected)
            (sources, targets, weights) = Mirroring.Mirror(nodeCount, sources, targets, weights, countsRepeats: isWeighted || rule is DuplicateRule.Sum or DuplicateRule.Error);

        var sorted = MatrixBuilder.Sort(nodeCount, nodeCount, sources, targets, weights);
        options.CancellationToken.ThrowIfCancellationRequested();
        var repeated = MatrixBuilder.FindDuplicate(sorted.Pattern);
        if (repeated is var (from, to) && rule == DuplicateRule.Error)
            throw new InputException($"The edge {Labels.Text(labelOf(from))} -> {Labels.Text(labelOf(to))} is listed more than once.");

        var merged = repeated is null ? sorted : MatrixBuilder.Merge(sorted, isWeighted || rule == DuplicateRule.Sum ? Merger(rule) : Op<double>.First);
        if (options.Undirected)
            merged.MarkSymmetric();
        var keepsRepeats = repeated is not null && isWeighted && rule == DuplicateRule.Auto;
        return new(merged.Pattern, isWeighted || !merged.IsIso ? merged : null, !options.Undirected, keepsRepeats ? sorted : null);
    }

    /// <summary>The weights with repeats merged another way than by their sum.</summary>
    public Csr<double> Remerge(DuplicateRule rule)
    {
        var merged = new Csr<double>(Pattern, MatrixBuilder.Merge(Repeats!, Merger(rule)).Values);
        return IsDirected ? merged : merged.MarkSymmetric();
    }

    private static Op<double> Merger(DuplicateRule rule) => rule switch
    {
        DuplicateRule.Min => Op<double>.Min,
        DuplicateRule.Max => Op<double>.Max,
        DuplicateRule.First => Op<double>.First,
        DuplicateRule.Last => Op<double>.Second,
        _ => Op<double>.Plus,
    };
}
