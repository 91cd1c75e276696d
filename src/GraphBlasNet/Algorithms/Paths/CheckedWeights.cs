namespace GraphBlasNet;

/// <summary>A graph's weights for the algorithms that have no meaning for a negative one.</summary>
internal static class CheckedWeights
{
    /// <summary>The weights, of which repeats keep the least. The purpose, such as "closeness", is for the message.</summary>
    public static MatrixView<double> Lengths(Graph graph, string purpose)
    {
        var weights = graph.WeightsMergedBy(DuplicateRule.Min);
        if (graph.IsWeighted && weights.ValueRange().Least < 0)
        {
            var (edge, weight) = FirstEdge(graph, weights, weight => weight < 0);
            throw new InputException(
                $"The edge {edge} has the negative weight {Labels.Text(weight)}, which {purpose} cannot use.");
        }

        return Finite(graph, weights);
    }

    /// <summary>The weights, of which repeats add up.</summary>
    public static MatrixView<double> Amounts(Graph graph, string purpose)
    {
        var least = Lengths(graph, purpose);
        return graph.RepeatedWeightCount == 0 ? least : Finite(graph, graph.Weights);
    }

    /// <summary>Refuses weights that overflowed as their repeats were summed.</summary>
    public static MatrixView<double> Finite(Graph graph, MatrixView<double> weights)
    {
        var (least, greatest) = weights.ValueRange();
        if (double.IsFinite(least) && double.IsFinite(greatest))
            return weights;
        var (edge, _) = FirstEdge(graph, weights, weight => !double.IsFinite(weight));
        throw new InputException($"The edge {edge} has repeated weights whose sum overflows.");
    }

    private static (string Edge, double Weight) FirstEdge(Graph graph, MatrixView<double> weights, Func<double, bool> isWrong)
    {
        var (from, to, weight) = weights.First(entry => isWrong(entry.Value));
        return ($"{Labels.Text(graph.LabelOf((int)from))} -> {Labels.Text(graph.LabelOf((int)to))}", weight);
    }
}
