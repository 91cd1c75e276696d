namespace GraphBlasNet;

/// <summary>PageRank (Brin and Page): the fixed point of v' = d vP + (1 - d) s, where s says where the surfer restarts.</summary>
public static class PageRanking
{
    /// <summary>The share of its time that a random surfer spends at each node.</summary>
    /// <param name="graph">The links.</param>
    /// <param name="options">A <see cref="PageRankOptions{TNode}"/> can add seeds and a warm start.</param>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="ConvergenceException">The ranks did not settle.</exception>
    /// <exception cref="NoAnswerException">Deleting dead ends left no node, or no seed.</exception>
    public static PageRankResult<TNode> PageRank<TNode>(this Graph<TNode> graph, PageRankOptions? options = null)
        where TNode : notnull
    {
        (options ??= new()).Validate();
        var (restart, start) = options.Resolve(Require.NotNull(graph).Nodes);
        if (options.DeadEnds != DeadEndRule.Delete)
            return graph.Label(PageRankIteration.Run(graph, restart, Scaled(start, options), options));

        using var deletion = new DeadEndDeletion(graph);
        var ranks = PageRankIteration.Run(
            deletion.Rest, restart is null ? null : deletion.SeedsLeft(restart), Scaled(start?.Within(deletion.Kept), options),
            options);
        return graph.Label(deletion.Restore(ranks));
    }

    /// <summary>Personalised PageRank for each of many sets of weighted seeds, several sets to a pass over the edges.</summary>
    /// <returns>A result for each set, in order.</returns>
    /// <inheritdoc cref="PageRank" path="/exception"/>
    public static IReadOnlyList<PageRankResult<TNode>> PageRanks<TNode>(
        this Graph<TNode> graph, IEnumerable<IReadOnlyDictionary<TNode, double>> seedSets, PageRankOptions? options = null)
        where TNode : notnull
    {
        (options ??= new()).Validate();
        var (restart, start) = options.Resolve(Require.NotNull(graph).Nodes);
        if (restart is not null)
            throw new ArgumentException(
                "The seed sets take the place of the options' seeds, so leave those out.", nameof(options));
        Distribution[] restarts = [.. Require.NotNull(seedSets)
            .Select(seeds => Distribution.Of(graph.Nodes, Require.NotNull(seeds), "seed").Normalized())];
        Limits.RequireMemory(
            (Int128)restarts.Length * graph.NodeCount * sizeof(double), $"Keeping {restarts.Length} sets of ranks");
        if (options.DeadEnds != DeadEndRule.Delete)
            return [.. PageRankBatches.Run(graph, restarts, Scaled(start, options), options).Select(graph.Label)];

        using var deletion = new DeadEndDeletion(graph);
        var batches = PageRankBatches.Run(
            deletion.Rest, [.. restarts.Select(deletion.SeedsLeft)], Scaled(start?.Within(deletion.Kept), options), options);
        return [.. batches.Select(deletion.Restore).Select(graph.Label)];
    }

    /// <summary>Ranks that leak sum to less than 1, so such a start is taken as it is.</summary>
    private static Distribution? Scaled(Distribution? start, PageRankOptions options) =>
        options.DeadEnds == DeadEndRule.Leak && start?.Weights.Sum() <= 1 ? start : start?.Normalized();

    private static PageRankResult<TNode> Label<TNode>(this Graph<TNode> graph, Ranks ranks)
        where TNode : notnull => new(graph.Nodes, ranks.Values, ranks.Iterations, ranks.Residual);
}
