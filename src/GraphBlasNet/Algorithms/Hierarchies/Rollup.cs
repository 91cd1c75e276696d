namespace GraphBlasNet;

/// <summary>Choices for a roll-up.</summary>
public sealed record RollupOptions : RunOptions
{
    /// <summary>
    /// Counts a record once for each of its distinct values in a cell, or each pair of them, and not once in all.
    /// </summary>
    public bool Mentions { get; init; }
}

/// <summary>
/// Counts over hierarchies are (Ra A)' (Rb B), where R marks each record's values and A and B are ancestry matrices. The inner
/// products are Boolean when records are counted, and arithmetic when mentions are. Arithmetic products can be regrouped, so an
/// ancestry matrix is applied to the small table of counts instead of to the records wherever no record can fall under a node
/// twice or may count twice.
/// </summary>
public static class Rollup
{
    private static readonly Semiring<long> Counting = Semiring<long>.WrappingPlusTimes;

    /// <summary>For every node, the records that have a value at or below it. Values outside the hierarchy are skipped.</summary>
    /// <exception cref="NodeNotFoundException">The records have no such field.</exception>
    public static NodeValues<string, long> RollUp(
        this RecordSet records, string field, Hierarchy hierarchy, RollupOptions? options = null)
    {
        options ??= new();
        using var side = new Side(Require.NotNull(records).Field(field), Require.NotNull(hierarchy), options);
        using var counts = Count(side, 1, options, batch => Matrices.RowOfOnes<bool>(side.Batches[batch].RowCount));
        using var row = counts.Row(0).ToVector();
        return new(hierarchy.Nodes, row.ToArray());
    }

    /// <summary>For each pair of nodes, the records that fall under both. Values outside their hierarchy are skipped.</summary>
    /// <exception cref="NodeNotFoundException">The records have no such field.</exception>
    public static RollupTable RollUp(
        this RecordSet records, string firstField, Hierarchy first, string secondField, Hierarchy second,
        RollupOptions? options = null)
    {
        options ??= new();
        using var a = new Side(Require.NotNull(records).Field(firstField), Require.NotNull(first), options);
        using var b = new Side(records.Field(secondField), Require.NotNull(second), options);

        // Records are grouped by one side and counted along the other. Few groups, and no record in two, are cheapest.
        var isSwapped = (!b.IsAdditive, b.NodeCount).CompareTo((!a.IsAdditive, a.NodeCount)) < 0;
        var (rows, columns) = isSwapped ? (b, a) : (a, b);
        using var above = rows.Match.Multiply(rows.Ancestry, Semiring<bool>.AnyPair).ToMatrix();
        using var counts = Count(columns, rows.IsAdditive ? rows.ValueCount : rows.NodeCount, options, batch =>
        {
            if (rows.IsAdditive)
                return rows.Batches[batch].Transpose(rows.ValueCount);
            using var byValue = rows.Batches[batch].Transpose(rows.ValueCount);
            return above.T.Multiply(byValue, Semiring<bool>.AnyPair).ToMatrix();
        });
        using var summed = rows.IsAdditive ? above.Ones<long>().T.Multiply(counts, Counting).ToMatrix() : null;
        var table = summed ?? counts;
        return new(first.Nodes, second.Nodes, (isSwapped ? table.T : table).WeightedNeighbours());
    }

    /// <summary>For each group of records, the count under each node of a side.</summary>
    private static SparseMatrix<long> Count(
        Side side, int groupCount, RunOptions options, Func<int, SparseMatrix<bool>> groupsOfBatch)
    {
        using var above = side.IsAdditive ? null : side.Match.Multiply(side.Ancestry, Semiring<bool>.AnyPair).ToMatrix();
        var counts = new SparseMatrix<long>(groupCount, side.NodeCount);
        for (var batch = 0; batch < side.Batches.Count; batch++)
        {
            options.Step("Rolling up", batch, (double)batch / side.Batches.Count);
            using var groups = groupsOfBatch(batch);
            using var part = CoverCounts.Of(groups, side.Batches[batch], above ?? side.Match);
            counts[.., .., accumulate: batch > 0 ? Op<long>.WrappingPlus : null] = part;
        }

        if (side.IsAdditive)
            counts[.., ..] = counts.Multiply(side.Ancestry.Ones<long>(), Counting);
        return counts;
    }

    /// <summary>A field and its hierarchy.</summary>
    private sealed class Side(RecordField values, Hierarchy hierarchy, RollupOptions options) : IDisposable
    {
        public IReadOnlyList<PagedLists> Batches { get; } = values.Batches;

        public int ValueCount => values.ValueCount;

        public int NodeCount => hierarchy.Nodes.Count;

        public MatrixView<bool> Ancestry { get; } = hierarchy.AncestryFor(options);

        /// <summary>From each value to its node.</summary>
        public SparseMatrix<bool> Match { get; } = values.Match(hierarchy.Nodes);

        /// <summary>
        /// Whether a node's count is the sum of those of the values under it, so that ancestry can be applied last.
        /// </summary>
        public bool IsAdditive { get; } = options.Mentions || !values.Batches.Any(batch => batch.HasLists);

        public void Dispose() => Match.Dispose();
    }
}
