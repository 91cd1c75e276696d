namespace GraphBlasNet;

/// <summary>Choices for modularity.</summary>
public record ModularityOptions : RunOptions
{
    /// <summary>
    /// How much the weight expected by chance counts. Above 1 it favours smaller communities, and below 1 larger.
    /// </summary>
    public double Resolution { get; init; } = 1;

    internal void RequireResolution()
    {
        if (!double.IsFinite(Resolution) || Resolution < 0)
            throw new ArgumentOutOfRangeException(null, $"The resolution must be 0 or more, not {Labels.Text(Resolution)}.");
    }
}

/// <summary>
/// Modularity (Newman and Girvan, 2004), from the product SᵀAS of the weights and the partition. It is algebraic.
/// </summary>
public static class PartitionQuality
{
    /// <summary>
    /// The share of the weight that lies inside communities, less the share expected by chance. Direction is ignored, and the
    /// two directions add.
    /// </summary>
    /// <param name="graph">Its weights must not be negative.</param>
    /// <param name="partition">Every node, with a name of any type for its community.</param>
    /// <param name="options">The resolution.</param>
    /// <exception cref="ArgumentException">A node has no community, or two.</exception>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="NoAnswerException">No edge has weight.</exception>
    public static double Modularity<TNode, TCommunity>(
        this Graph<TNode> graph, IEnumerable<KeyValuePair<TNode, TCommunity>> partition, ModularityOptions? options = null)
        where TNode : notnull
        where TCommunity : notnull
    {
        options ??= new();
        options.RequireResolution();
        var communityOf = Number(Require.NotNull(graph).Nodes, Require.NotNull(partition));
        options.Step("Scoring the partition", 0);
        using var nodes = Affinities.Of(graph, isWhole: false);
        if (nodes.Total == 0)
            throw new NoAnswerException("No edge has a positive weight, so modularity is not defined.");
        using var communities = nodes.Aggregate(communityOf, communityOf.Max() + 1);
        return communities.Modularity(options.Resolution);
    }

    private static int[] Number<TNode, TCommunity>(NodeIndex<TNode> nodes, IEnumerable<KeyValuePair<TNode, TCommunity>> partition)
        where TNode : notnull
        where TCommunity : notnull
    {
        var numbers = new Dictionary<TCommunity, int>();
        int[] communityOf = [.. Enumerable.Repeat(-1, nodes.Count)];
        foreach (var (node, community) in partition)
        {
            if (!numbers.TryGetValue(community, out var number))
                numbers[community] = number = numbers.Count;
            var position = nodes.IndexOf(node);
            if (communityOf[position] >= 0 && communityOf[position] != number)
                throw new ArgumentException($"The partition puts the node '{Labels.Text(node)}' in two communities.");
            communityOf[position] = number;
        }

        var missing = Array.IndexOf(communityOf, -1);
        return missing < 0
            ? communityOf
            : throw new ArgumentException($"The partition gives no community for the node '{Labels.Text(nodes[missing])}'.");
    }
}
