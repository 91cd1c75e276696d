using GraphBlasNet.Algebra.Operators;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>The mode of each row, which no semiring can express.</summary>
public static class Voting
{
    /// <summary>
    /// A new vector with the commonest label in each row, and the least of them on a tie. Entry (i, j) casts that many votes in
    /// row i for <c>labels[j]</c>, if there is one. A row without votes has no entry.
    /// </summary>
    /// <param name="votes">Numbers above zero.</param>
    /// <param name="labels">Numbers from zero up, one for each column or for some.</param>
    public static SparseVector<int> FindCommonest(this MatrixView<int> votes, VectorView<int> labels)
    {
        if (Require.NotNull(votes).ColumnCount != Require.NotNull(labels).Length)
            throw new ArgumentException($"A {votes.Shape} matrix cannot vote on a vector of length {labels.Length}.");
        using var access = new Access(null, votes.Operand.State, labels.State);
        if (votes.Reduce(Monoid<int>.Min) is var fewest and < 1)
            throw new ArgumentException($"Every entry must cast at least one vote, but one casts {fewest}.");
        if (labels.Reduce(Monoid<int>.Min) is var least and < 0)
            throw new ArgumentException($"Labels must not be negative, but one is {least}.");

        // The kernel keeps a counter for every label, and an answer for every row.
        var labelCount = Math.Max(labels.Reduce(Monoid<int>.Max) + 1L, 0);
        return !EnginePolicy.UsesGraphBlas && labelCount <= labels.Length + 1024
            && votes.Operand.Managed<int>() is { Pattern.IsPlain: true } rows
            ? new(VotingKernel.Run(rows.Csr, labels.ToArray(missing: (int)labelCount), (int)labelCount))
            : ByProducts(votes, labels, labelCount);
    }

    /// <summary>
    /// Multiplies by the matrix that has a one at (j, label of j), and takes the first column where each row peaks.
    /// </summary>
    private static SparseVector<int> ByProducts(MatrixView<int> votes, VectorView<int> labels, long labelCount)
    {
        var (places, values) = labels.ToTuples();
        using var choices = SparseMatrix<long>.FromTuples(
            labels.Length, labelCount, places, Array.ConvertAll(values, label => (long)label), [1]);
        using var wideVotes = votes.Convert<long>().ToMatrix();
        using var tally = wideVotes.Multiply(choices, Semiring<long>.Create<WrappingPlus<long>, First<long>>()).ToMatrix();
        using var peaks = tally.ReduceRows(Monoid<long>.Max).ToVector();
        using var diagonal = peaks.AsDiagonal().ToMatrix();
        tally[.., ..] = diagonal.Multiply(tally, Semiring<long>.Create<Any<long>, WrappingMinus<long>>());
        tally[.., ..] = tally.Select(Selector<long>.Equal(0));
        using var winners = tally.Ones<int>().ColumnPositions().ToMatrix();
        return winners.ReduceRows(Monoid<int>.Min).ToVector();
    }
}
