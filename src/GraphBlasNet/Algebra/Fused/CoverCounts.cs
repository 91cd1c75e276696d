using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Two products fused: G plus.times (L any.pair R). The C# kernels never store the inner one, which has a row for every list.
/// </summary>
internal static class CoverCounts
{
    private const int ShortestPiece = 1024;

    /// <summary>
    /// For each group and each column of <paramref name="reach"/>, how many of the group's lists hold a value that reaches the
    /// column.
    /// </summary>
    public static SparseMatrix<long> Of(MatrixView<bool> groups, PagedLists lists, MatrixView<bool> reach)
    {
        if (!EnginePolicy.UsesGraphBlas)
            return Fused(groups.ToStoredCsr().Pattern, lists, reach.ToStoredCsr().Pattern);
        using var byValue = lists.Transpose((int)reach.RowCount);
        using var covers = byValue.T.Multiply(reach, Semiring<bool>.AnyPair).ToMatrix();
        return groups.Ones<long>().Multiply(covers.Ones<long>(), Semiring<long>.WrappingPlusTimes).ToMatrix();
    }

    private static SparseMatrix<long> Fused(CsrPattern groups, PagedLists lists, CsrPattern reach)
    {
        var rowsRead = groups.Count * (1L + (lists.EntryCount / Math.Max(lists.RowCount, 1)));
        using var panels = BitPanels.Suit(reach, rowsRead) ? new BitPanels(reach) : null;
        var (pieces, piecesOfGroup) = Split(groups);
        var counts = new SparseMatrix<long>(RowAssembler.Assemble<long>(pieces, reach.ColumnCount, rowsRead, null,
            () => panels is null ? new MarkCoverKernel(pieces, lists, reach) : new BitCoverKernel(pieces, lists, panels)));
        if (piecesOfGroup is null)
            return counts;
        using (counts)
        using (piecesOfGroup)
            return piecesOfGroup.Multiply(counts, Semiring<long>.WrappingPlusTimes).ToMatrix();
    }

    /// <summary>Cuts up any group too large for threads to share evenly, and says which pieces make each group.</summary>
    private static (CsrPattern Pieces, SparseMatrix<long>? PiecesOfGroup) Split(CsrPattern groups)
    {
        var longest = Workers.Count == 1 ? groups.Count : Math.Max(ShortestPiece, groups.Count / (2 * Workers.Count));
        var starts = new List<int>();
        var firstPieces = new int[groups.RowCount + 1];
        var isCut = false;
        for (var group = 0; group < groups.RowCount; firstPieces[++group] = starts.Count)
        {
            isCut |= groups.RowLength(group) > longest;
            for (var start = groups.Offsets[group]; start < groups.Offsets[group + 1]; start += longest)
                starts.Add(start);
        }

        return isCut
            ? (new(groups.ColumnCount, [.. starts, groups.Count], groups.Columns),
                new(new Csr<long>(starts.Count, firstPieces, [.. Enumerable.Range(0, starts.Count)], [1])))
            : (groups, null);
    }
}
