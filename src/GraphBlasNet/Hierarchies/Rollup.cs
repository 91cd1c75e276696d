using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet;

/// <summary>Choices for a roll-up.</summary>
public sealed record RollupOptions : RunOptions
{
    /// <summary>Counts a record once for each of its distinct values in a cell, or each pair of them, and not once in all.</summary>
    public bool Mentions { get; init; }
}

/// <summary>
/// Counts over hierarchies are (Ra A)' (Rb B), where R marks each record's values and A and B are ancestry matrices. The inner products
/// are Boolean when records are counted, and arithmetic when mentions are. Arithmetic products can be regrouped, so an ancestry matrix
/// is applied to the small table of counts instead of to the records wherever no record can fall under a node twice or may count twice.
/// </summary>
public static class Rollup
{
    private static readonly Semiring<long> Counting = Semiring<long>.WrappingPlusTimes;

    /// <summary>For every node, the records that have a value at or below it. Values outside the hierarchy are skipped.</summary>
    /// <exception cref="NodeNotFoundException">The records have no such field.</exception>
    public static NodeValues<string, long> RollUp(this RecordSet records, string field, Hierarchy hierarchy, RollupOptions? options = null)
    {
        options ??= new();
        using var side = new Side(Require.NotNull(records).Field(field), Require.NotNull(hierarchy), options);
        using var counts = Count(side, 1, options, batch =>
        {
            var count = side.Field.Batches[batch].RowCount;
            using var everyRecord = new SparseMatrix<bool>(new Csr<bool>(count, [0, count], [.. Enumerable.Range(0, count)], [true]));
            return side.CountIn(everyRecord, batch);
        });
        using var row = counts.Row(0).ToVector();
        return new(hierarchy.Nodes, row.ToArray());
    }

    /// <summary>For each pair of nodes, the records that fall under both. Values outside their hierarchy are skipped.</summary>
    /// <exception cref="NodeNotFoundException">The records have no such field.</exception>
    public static RollupTable RollUp(
        this RecordSet records, string firstField, Hierarchy first, string secondField, Hierarchy second, RollupOptions? options = null)
    {
        options ??= new();
        using var a = new Side(Require.NotNull(records).Field(firstField), Require.NotNull(first), options);
        using var b = new Side(records.Field(secondField), Require.NotNull(second), options);

        // Records are grouped by one side and counted along the other. Few groups, and no record in two, are cheapest.
        var isSwapped = (!b.IsAdditive, b.NodeCount).CompareTo((!a.IsAdditive, a.NodeCount)) < 0;
        var (rows, columns) = isSwapped ? (b, a) : (a, b);
        using var counts = Count(columns, rows.NodeCount, options, batch =>
        {
            using var byValue = rows.Field.Batches[batch].Transpose(rows.Field.ValueCount);
            using var groups = rows.Reach.T.Multiply(byValue, Semiring<bool>.AnyPair).ToMatrix();
            return columns.CountIn(groups, batch);
        });
        if (rows.IsAdditive)
            counts[.., ..] = rows.Ancestry.T.Multiply(counts, Counting);
        return new(first.Nodes, second.Nodes, (isSwapped ? counts.T : counts).ToStoredCsr());
    }

    private static SparseMatrix<long> Count(Side columns, int rowCount, RunOptions options, Func<int, SparseMatrix<long>> countBatch)
    {
        var (counts, batchCount) = (new SparseMatrix<long>(rowCount, columns.NodeCount), columns.Field.Batches.Count);
        for (var batch = 0; batch < batchCount; batch++)
        {
            options.Step("Rolling up", batch, (double)batch / batchCount);
            using var part = countBatch(batch);
            counts[.., .., accumulate: batch > 0 ? Op<long>.WrappingPlus : null] = part;
        }

        if (columns.IsAdditive)
            counts[.., ..] = counts.Multiply(columns.Ancestry, Counting);
        return counts;
    }

    /// <summary>A field and its hierarchy.</summary>
    private sealed class Side : IDisposable
    {
        public Side(RecordField field, Hierarchy hierarchy, RollupOptions options)
        {
            var ancestry = hierarchy.AncestryFor(options);
            (Field, NodeCount, Ancestry, Reach) = (field, hierarchy.Nodes.Count, ancestry.Ones<long>(), field.Match(hierarchy.Nodes));
            IsAdditive = options.Mentions || !field.Batches.Any(batch => batch.HasLists);
            if (!IsAdditive)
                Reach[.., ..] = Reach.Multiply(ancestry, Semiring<bool>.AnyPair);
        }

        public RecordField Field { get; }

        public int NodeCount { get; }

        public MatrixView<long> Ancestry { get; }

        /// <summary>Whether a node's count is the sum of those of the values under it, so that ancestry can be applied last.</summary>
        public bool IsAdditive { get; }

        /// <summary>From each value to its node and, unless the side is additive, to that node's ancestors.</summary>
        public SparseMatrix<bool> Reach { get; }

        public SparseMatrix<long> CountIn(MatrixView<bool> groups, int batch) => CoverCounts.Of(groups, Field.Batches[batch], Reach);

        public void Dispose() => Reach.Dispose();
    }
}
