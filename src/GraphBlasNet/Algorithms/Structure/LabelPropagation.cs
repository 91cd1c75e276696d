namespace GraphBlasNet;

/// <summary>Choices for label propagation.</summary>
public sealed record CommunityOptions : RunOptions
{
    /// <summary>The number of steps. The run ends sooner only if no label changes.</summary>
    public int Iterations { get; init; } = 10;
}

/// <summary>
/// Label propagation (Raghavan, Albert and Kumara, 2007) in the synchronous form of LDBC Graphalytics: every node starts with its
/// own label, and at each step takes the commonest among its in- and out-neighbours, the first in label order on a tie.
/// </summary>
public static class LabelPropagation
{
    /// <summary>
    /// The label that each node ends with. Weights and self-loops are ignored. The residual in each report of progress is the
    /// number of labels that the step changed.
    /// </summary>
    public static NodeValues<TNode, TNode> Communities<TNode>(this Graph<TNode> graph, CommunityOptions? options = null)
        where TNode : notnull
    {
        options ??= new();
        if (options.Iterations < 0)
            throw new ArgumentOutOfRangeException(
                null, $"The number of iterations must not be negative, but is {options.Iterations}.");
        using var votes = Require.NotNull(graph).Adjacency.Ones<int>().Select(Selector<int>.OffDiagonal()).ToMatrix();
        if (graph.IsDirected)
            votes[.., .., accumulate: Op<int>.WrappingPlus] = votes.T;

        using var labels = SparseVector<int>.FromDense([.. Enumerable.Range(0, graph.NodeCount)]);
        for (var step = 0; step < options.Iterations; step++)
        {
            using var chosen = votes.FindCommonest(labels);
            using var changes = chosen.Intersect(labels, Op<int>.IsNotEqual).ToVector();
            var changed = changes.Reduce(Monoid<int>.WrappingPlus);
            options.Step("Propagating", step + 1, (step + 1.0) / options.Iterations, residual: changed);
            if (changed == 0)
                break;
            labels[.., accumulate: Op<int>.Second] = chosen;
        }

        return new(graph.Nodes, Array.ConvertAll(labels.ToArray(), label => graph.Nodes[label]));
    }
}
