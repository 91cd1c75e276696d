using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>The step of every peeling algorithm, in one pass over the frontier's rows.</summary>
public static class Countdown
{
    /// <summary>
    /// Lowers the counts by the plus-pair product of the frontier and the links, but none below the floor. Those that arrive at
    /// the floor become the new frontier. A count that is absent, or is already at the floor or under it, stays as it is.
    /// </summary>
    /// <param name="counts">One for each node, or for some.</param>
    /// <param name="frontier">Read for its structure, and then replaced.</param>
    /// <param name="links">A square matrix, read for its structure.</param>
    /// <param name="floor">Zero or more.</param>
    public static void CountDown(this SparseVector<int> counts, SparseVector<int> frontier, MatrixView<bool> links, int floor)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(floor);
        var length = Require.NotNull(counts).Length;
        if (Require.NotNull(frontier).Length != length || Require.NotNull(links).RowCount != length
            || links.ColumnCount != length)
            throw new ArgumentException(
                $"Cannot count down {length} places from a frontier of {frontier.Length} along a {links?.Shape} matrix.");
        if (frontier == counts)
            throw new ArgumentException("The frontier and the counts must be different vectors.");
        if (!EnginePolicy.UsesGraphBlas && TryInOnePass(counts.State, frontier.State, links.Operand, floor))
            return;

        using var losses = frontier.Multiply(links.Ones<int>(), Semiring<int>.PlusPair).ToVector();
        frontier[..] = counts.Intersect(losses, Op<int>.First);
        frontier[..] = frontier.Select(Selector<int>.Greater(floor));
        frontier[..] = frontier.Intersect(losses, Op<int>.WrappingMinus);
        frontier[..] = frontier.Apply(Op<int>.Max, floor);
        counts[.., accumulate: Op<int>.Second] = frontier;
        frontier[..] = frontier.Select(Selector<int>.Equal(floor));
    }

    private static bool TryInOnePass(VectorState<int> counts, VectorState<int> frontier, MatrixOperand links, int floor)
    {
        using Access countsAccess = new(counts, links.State);
        using Access frontierAccess = new(frontier);
        var pattern = links.IsTransposed ? links.State.Pattern.Transpose : links.State.Pattern;
        if (!pattern.IsPlain || !counts.Managed.IsFull)
            return false;
        CountdownKernel.Run(counts.WriteManaged().Values, frontier.WriteManaged(), pattern.Csr, floor);
        return true;
    }
}
