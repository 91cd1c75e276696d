namespace GraphBlasNet;

/// <summary>
/// The closure of the parent matrix P by doubling: I + P + P² + … = (I + P)(I + P²)(I + P⁴)…, which ends when a power is empty.
/// In a forest each power has at most one entry a row, so the products cost what the result does, however deep it is.
/// </summary>
internal static class AncestryClosure
{
    public static SparseMatrix<bool> Of(Neighbours parents, int[] heights, RunOptions options)
    {
        // A node has at least as many descendants as its height, and each step holds the result three times over.
        var fewestEntries = heights.Sum(height => height + 1L);
        Limits.RequireArray<(int, int, int)>(fewestEntries, "The ancestry matrix of so deep a hierarchy");

        using var ancestry = Matrices.Identity<bool>(parents.NodeCount);
        foreach (var jump in Jumps(parents, options))
            ancestry[.., .., accumulate: Op<bool>.Or] = jump.Multiply(ancestry, Semiring<bool>.AnyPair);
        return ancestry.Neighbours().ToMatrix();
    }

    /// <summary>
    /// Multiplies rows of amounts by the ancestry matrix without forming it. That counts routes, so only a forest may use it.
    /// </summary>
    public static void SumUpForest(SparseMatrix<long> amounts, Neighbours parents, RunOptions options)
    {
        foreach (var jump in Jumps(parents, options))
            amounts[.., .., accumulate: Op<long>.WrappingPlus] = amounts.Multiply(
                jump.Ones<long>(), Semiring<long>.WrappingPlusTimes);
    }

    /// <summary>P, P², P⁴ and so on, each in the same matrix.</summary>
    private static IEnumerable<MatrixView<bool>> Jumps(Neighbours parents, RunOptions options)
    {
        using var jump = parents.ToMatrix();
        for (var length = 1L; jump.EntryCount > 0; length *= 2)
        {
            options.Step("Climbing the hierarchy", length);
            yield return jump;
            jump[.., ..] = jump.Multiply(jump, Semiring<bool>.AnyPair);
        }
    }
}
