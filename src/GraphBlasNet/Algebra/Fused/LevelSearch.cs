using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>The limits of a search: how many levels it may take, and a node at whose level it may stop.</summary>
internal readonly record struct SearchLimits(int MaxDepth, int? Target = null);

/// <summary>
/// The fused loop level⟨frontier⟩ = depth; frontier⟨¬level⟩ = frontier · A. It pushes from a small frontier, and pulls into the
/// unseen nodes from a large one.
/// </summary>
internal static class LevelSearch
{
    /// <summary>What a pushed entry costs here, against the general product's: this push only tests and sets a bit.</summary>
    private const double PushCost = 0.5;

    /// <summary>
    /// Each reached node's level. If there is a vector for them, it receives the parents. The sources are distinct.
    /// </summary>
    public static SparseVector<int> Run(
        MatrixView<bool> links, ReadOnlySpan<long> sources, SearchLimits limits, SparseVector<int>? parents, RunOptions options)
    {
        var levels = new SparseVector<int>(links.RowCount);
        if (EnginePolicy.UsesGraphBlas || !levels.State.Managed.CanBeDense)
            ByProducts(links, sources, limits, levels, parents, options);
        else
            ByKernel(links, sources, limits, levels.State.WriteManaged(), parents?.State.WriteManaged(), options);
        return levels;
    }

    private static void ByProducts(
        MatrixView<bool> links, ReadOnlySpan<long> sources, SearchLimits limits, SparseVector<int> levels,
        SparseVector<int>? parents,
        RunOptions options)
    {
        var step = parents is null ? Semiring<int>.AnyPair : Semiring<int>.AnyFirst;
        using var frontier = SparseVector<int>.FromTuples(
            links.RowCount, sources, Array.ConvertAll(sources.ToArray(), node => (int)node));
        using var frontiers = new Frontiers(links.RowCount);
        for (var depth = 0; frontier.EntryCount > 0; depth++)
        {
            frontiers.Expect(frontier.EntryCount);
            levels[frontier.Structure] = depth;
            parents?[frontier.Structure] = frontier;
            if (depth == limits.MaxDepth || (limits.Target is { } target && levels.TryGetValue(target, out _)))
                break;
            options.Step("Searching", depth);
            if (parents is not null)
                frontier[..] = frontier.Positions();
            frontier[~levels.Structure, replace: true] = frontier.Multiply(links.Ones<int>(), step);
        }
    }

    private static void ByKernel(
        MatrixView<bool> links, ReadOnlySpan<long> sources, SearchLimits limits, VectorStore<int> levels,
        VectorStore<int>? parents,
        RunOptions options)
    {
        var pattern = links.ToStoredCsr().Pattern;
        parents?.ResetDense();
        using var search = new SearchKernel(pattern, sources, levels, parents?.Values);
        for (var depth = 0; search.FrontierSize > 0 && depth < limits.MaxDepth; depth++)
        {
            if (limits.Target is { } target && levels.Contains(target))
                break;
            options.Step("Searching", depth);
            var entries = search.FrontierEntries();
            if (Pulls(links.Operand.State, pattern, entries, levels.Count))
                search.Pull(depth + 1);
            else
                search.Push(depth + 1, entries);
        }

        parents?.ResetLike(levels);
    }

    private static bool Pulls(MatrixState matrix, CsrPattern pattern, double entries, int seenCount)
    {
        // With short rows a pull would read about as much as the push that it replaces.
        if (pattern.HasShortRows || ProductPlanner.IsTiny(entries, pattern.RowCount))
            return false;
        var unseen = pattern.RowCount - seenCount - (pattern.HasTranspose ? pattern.Transpose.EmptyRowCount : 0);
        var pushed = entries * PushCost;
        var shape = new ProductShape(pattern.RowCount, Math.Max(unseen, 0), pushed, StopsEarly: true, IsFullProduct: false);
        return ProductPlanner.Pulls(matrix, pushesAlongRows: true, pattern.HasTranspose, shape);
    }
}
