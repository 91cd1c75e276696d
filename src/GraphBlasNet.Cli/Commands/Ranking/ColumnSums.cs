using GraphBlasNet.Algebra;

namespace GraphBlasNet.Cli;

/// <summary>Half the textbooks write a chain with a column for each state that is left, and this command reads a row.</summary>
internal static class ColumnSums
{
    public const string Note =
        "the columns of the matrix sum to 1 and its rows do not, so it may be written the other way round; "
        + "--transpose turns it";

    /// <summary>Published probabilities are rounded.</summary>
    private const double Slack = 0.011;

    public static bool SuggestTransposing(Graph graph) =>
        graph is { IsWeighted: true, IsDirected: true } && AreAllOne(graph.Weights.T, graph.NodeCount, out var columnError)
        && (!AreAllOne(graph.Weights, graph.NodeCount, out var rowError) || rowError > 1e-4 + 10 * columnError);

    private static bool AreAllOne(MatrixView<double> weights, int rows, out double error)
    {
        using var sums = weights.ReduceRows(Monoid<double>.Plus).ToVector();
        error = Math.Max(sums.Reduce(Monoid<double>.Max) - 1, 1 - sums.Reduce(Monoid<double>.Min));
        return sums.EntryCount == rows && error < Slack;
    }
}
