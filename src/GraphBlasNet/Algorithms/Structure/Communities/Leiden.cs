using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>Choices for Leiden's communities.</summary>
public sealed record LeidenOptions : ModularityOptions
{
    /// <summary>Fixes the order of the moves. One seed gives one answer, on every engine and any number of threads.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// The number of passes, each of which starts from the last one's communities. By default they go on until one gains less
    /// than 0.002 in modularity.
    /// </summary>
    public int? Iterations { get; init; }
}

/// <summary>
/// The Leiden method (Traag, Waltman and van Eck, 2019). Nodes move to the community that gains most, each community is split
/// into connected parts, and the parts become the nodes of the next level. The moves are direct, and each level is the product
/// SᵀAS of the one before.
/// </summary>
public static class Leiden
{
    private const double WorthwhileGain = 0.002;

    /// <summary>
    /// Connected communities of high modularity, each named by its first member. Direction is ignored, and the two directions
    /// add.
    /// </summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    public static NodeValues<TNode, TNode> LeidenCommunities<TNode>(this Graph<TNode> graph, LeidenOptions? options = null)
        where TNode : notnull
    {
        options ??= new();
        options.RequireResolution();
        if (options.Iterations < 0)
            throw new ArgumentOutOfRangeException(null, $"The number of iterations must be 0 or more, not {options.Iterations}.");
        var nodes = Require.NotNull(graph).Cached(nameof(Affinities), Affinities.Of);
        var communityOf = Find(nodes, options);

        // Communities are numbered in order of their first members.
        var names = new List<TNode>();
        for (var node = 0; node < communityOf.Length; node++)
        {
            if (communityOf[node] == names.Count)
                names.Add(graph.Nodes[node]);
        }

        return new(graph.Nodes, Array.ConvertAll(communityOf, community => names[community]));
    }

    private static int[] Find(Affinities nodes, LeidenOptions options)
    {
        int[] communityOf = [.. Enumerable.Range(0, nodes.NodeCount)];
        var tallies = new PerThread<Tally>(() => new(nodes.NodeCount));
        var random = new SplitMix(options.Seed);
        var modularity = double.NegativeInfinity;
        var passes = nodes.Total == 0 ? 0 : options.Iterations ?? int.MaxValue;
        for (var pass = 0; pass < passes; pass++)
        {
            var before = modularity;
            options.Step("Finding communities", pass, (double?)pass / options.Iterations);
            (communityOf, modularity) = Improve(nodes, communityOf, tallies, ref random, options);
            if (options.Iterations is null && !(modularity - before >= WorthwhileGain))
                break;
        }

        return communityOf;
    }

    /// <summary>
    /// One pass. It ends at a level where nothing merges, whose nodes are connected since only neighbours merge.
    /// </summary>
    private static (int[] CommunityOf, double Modularity) Improve(
        Affinities nodes, int[] communityOf, PerThread<Tally> tallies, ref SplitMix random, LeidenOptions options)
    {
        var level = nodes;
        var merges = new Stack<int[]>();
        try
        {
            while (true)
            {
                new LocalMoving(level, communityOf, tallies, options).Run(ref random);
                var communityCount = Renumber(communityOf);
                var partOf = new Refinement(level, communityOf, options).Run(communityCount, tallies, (long)random.Next());
                var partCount = Renumber(partOf);
                merges.Push(partOf);
                if (partCount == level.NodeCount)
                    return (merges.Aggregate(Compose), level.Modularity(options.Resolution));

                communityOf = CommunitiesOfParts(communityOf, partOf, partCount);
                using var finished = level == nodes ? null : level;
                level = level.Aggregate(partOf, partCount);
            }
        }
        finally
        {
            if (level != nodes)
                level.Dispose();
        }
    }

    /// <summary>Numbers the groups from 0 in order of their first members, in place, and returns how many there are.</summary>
    [MethodImpl(Compile.Optimized)]
    private static int Renumber(int[] groupOf)
    {
        var numbersFromOne = new int[groupOf.Length];
        var count = 0;
        foreach (ref var group in groupOf.AsSpan())
        {
            if (numbersFromOne[group] == 0)
                numbersFromOne[group] = ++count;
            group = numbersFromOne[group] - 1;
        }

        return count;
    }

    [MethodImpl(Compile.Optimized)]
    private static int[] CommunitiesOfParts(int[] communityOf, int[] partOf, int partCount)
    {
        var communities = Buffers.New<int>(partCount);
        for (var node = 0; node < partOf.Length; node++)
            communities[partOf[node]] = communityOf[node];
        return communities;
    }

    [MethodImpl(Compile.Optimized)]
    private static int[] Compose(int[] communityOfPart, int[] partOf)
    {
        foreach (ref var part in partOf.AsSpan())
            part = communityOfPart[part];
        return partOf;
    }
}
