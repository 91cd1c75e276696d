using System.Runtime.CompilerServices;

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
/// Modularity (Newman and Girvan, 2004), in one direct pass over the edges, which is quicker than forming SᵀAS.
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
        var weights = CheckedWeights.Amounts(graph, "modularity");
        var greatest = weights.EntryCount == 0 ? 0 : weights.ValueRange().Greatest;
        if (greatest == 0)
            throw new NoAnswerException("No edge has a positive weight, so modularity is not defined.");
        var strengths = new double[communityOf.Max() + 1];
        var edges = weights.WeightedNeighbours();
        var crossing = AddStrengths(edges, greatest, communityOf, strengths);

        // Each edge counts at both ends, and an undirected graph lists all but its self-loops twice.
        if (graph.IsDirected)
        {
            crossing += AddStrengths(edges.Reversed, greatest, communityOf, strengths);
        }
        else if (graph.SelfLoopCount > 0)
        {
            using var loops = weights.Select(Selector<double>.Diagonal()).ToMatrix();
            AddStrengths(loops.WeightedNeighbours(), greatest, communityOf, strengths);
        }

        return Score(strengths, crossing, options.Resolution);
    }

    /// <summary>From each community's strength, and the part of their total that lies between communities.</summary>
    internal static double Score(double[] strengths, double crossing, double resolution)
    {
        var total = strengths.Sum();
        var expected = strengths.Sum(strength => strength * strength) / (total * total);
        return (total - crossing) / total - resolution * expected;
    }

    /// <summary>Adds each edge to its source's community, in a unit that cannot overflow. Returns what crosses.</summary>
    [MethodImpl(Compile.Optimized)]
    private static double AddStrengths(Neighbours<double> edges, double unit, int[] communityOf, double[] strengths)
    {
        var crossing = 0.0;
        for (var node = 0; node < communityOf.Length; node++)
        {
            var (strength, leaving) = Weigh(edges.Of(node), unit, communityOf, communityOf[node]);
            strengths[communityOf[node]] += strength;
            crossing += leaving;
        }

        return crossing;
    }

    /// <summary>A method of its own, since a loop beside any call keeps its sums in memory.</summary>
    [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
    private static (double Strength, double Leaving) Weigh(EdgeList<double> edges, double unit, int[] communityOf, int community)
    {
        var strength = 0.0;
        var leaving = 0.0;
        foreach (var (target, weight) in edges)
        {
            var share = weight / unit;
            strength += share;
            leaving += share * Branchless.OneIf(communityOf[target] != community);
        }

        return (strength, leaving);
    }

    private static int[] Number<TNode, TCommunity>(NodeIndex<TNode> nodes, IEnumerable<KeyValuePair<TNode, TCommunity>> partition)
        where TNode : notnull
        where TCommunity : notnull
    {
        var numbers = new Dictionary<TCommunity, int>();
        var communityOf = new int[nodes.Count];
        Array.Fill(communityOf, -1);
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
