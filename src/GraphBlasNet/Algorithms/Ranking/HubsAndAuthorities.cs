namespace GraphBlasNet;

/// <summary>Choices for HITS.</summary>
public sealed record HitsOptions : RunOptions
{
    /// <summary>
    /// About the most error in the scores. The search goes on until its residual is 100,000 times smaller, to tell near ties
    /// apart.
    /// </summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>After this many steps without converging, <see cref="ConvergenceException"/> is thrown.</summary>
    public int MaxIterations { get; init; } = 10_000;

    internal void Validate()
    {
        if (this is not { Tolerance: > 0, MaxIterations: > 0 })
            throw new ArgumentOutOfRangeException(null, "The tolerance and the most iterations must be positive.");
    }
}

/// <summary>Each node's two scores, and how the iteration ended.</summary>
public sealed class HitsResult<TNode>
    where TNode : notnull
{
    internal HitsResult(NodeValues<TNode, double> hubs, NodeValues<TNode, double> authorities, int iterations, double residual)
    {
        Hubs = hubs;
        Authorities = authorities;
        Iterations = iterations;
        Residual = residual;
    }

    /// <summary>How well each node points to authorities. The scores sum to 1.</summary>
    public NodeValues<TNode, double> Hubs { get; }

    /// <summary>How well hubs point to each node. The scores sum to 1.</summary>
    public NodeValues<TNode, double> Authorities { get; }

    /// <summary>The steps taken.</summary>
    public int Iterations { get; }

    /// <summary>The L1 change of both scores in the last step.</summary>
    public double Residual { get; }
}

/// <summary>
/// HITS (Kleinberg, 1999): the limit of a = hW and h = Wa in turn from uniform hubs, each scaled to sum to 1. It is algebraic.
/// The limit is the part of the start along the leading eigenvectors of WWᵀ, which Lanczos's method finds even beside a near tie.
/// </summary>
public static class HubsAndAuthorities
{
    /// <summary>Eigenvalues this close, relatively, differ by no more than rounding.</summary>
    internal const double Tie = 1e-13;

    private const int TrialSteps = 250;

    /// <summary>Scores each node as a hub and as an authority.</summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="NoAnswerException">No edge has weight, or the scores did not settle.</exception>
    public static HitsResult<TNode> Hits<TNode>(this Graph<TNode> graph, HitsOptions? options = null)
        where TNode : notnull
    {
        (options ??= new()).Validate();
        var n = Require.NotNull(graph).NodeCount;
        if (n > 0 && RandomWalk.LinksOf(graph).EntryCount == 0)
            throw NoWeight();
        using var scaled = graph.IsWeighted
            ? graph.Weights.Apply(Op<double>.Divide, graph.Weights.Reduce(Monoid<double>.Max)).ToMatrix()
            : null;
        var weights = scaled ?? graph.Weights;
        if (n == 0)
            return new(new(graph.Nodes, []), new(graph.Nodes, []), 0, 0);

        var budget = new StepBudget("HITS", options.MaxIterations, options);
        var leading = LeadingHubs(weights, Math.Clamp(options.Tolerance * 1e-5, 1e-15, 1e-6), budget);
        using var authoritiesThenHubs = BipartiteCover.Half(RandomWalk.LinksOf(graph));
        ClearLosers(leading, FullVectors.Multiply(weights.T, leading), WeakComponents.Find(authoritiesThenHubs, options));

        // Kleinberg's own steps give exact zeros to nodes without links, and equal scores to nodes with the same ones.
        var first = FullVectors.Normalize(Array.ConvertAll(leading, score => Math.Max(score, 0)));
        var firstAuthorities = FullVectors.Normalize(FullVectors.Multiply(weights.T, first));
        var hubs = FullVectors.Normalize(FullVectors.Multiply(weights, firstAuthorities));
        var authorities = FullVectors.Normalize(FullVectors.Multiply(weights.T, hubs));
        var change = Distance(hubs, first) + Distance(authorities, firstAuthorities);
        return new(new(graph.Nodes, hubs), new(graph.Nodes, authorities), budget.Steps, change);
    }

    internal static NoAnswerException NoWeight() => new("No edge has a positive weight, so there are no hubs or authorities.");

    private static double Distance(double[] left, double[] right) => left.Zip(right, (a, b) => Math.Abs(a - b)).Sum();

    /// <summary>
    /// Each group of hubs and authorities that links join grows at its own rate. A slower one ends at 0, however narrowly it
    /// loses, so what it has is rounding.
    /// </summary>
    private static void ClearLosers(double[] hubs, double[] authorities, int[] groupOf)
    {
        var before = new double[groupOf.Length];
        var after = new double[groupOf.Length];
        for (var node = 0; node < hubs.Length; node++)
        {
            before[groupOf[hubs.Length + node]] += hubs[node] * hubs[node];
            after[groupOf[node]] += authorities[node] * authorities[node];
        }

        var least = after.Sum() / before.Sum() * (1 - 100 * Tie);
        for (var node = 0; node < hubs.Length; node++)
        {
            var group = groupOf[hubs.Length + node];
            if (after[group] <= least * before[group])
                hubs[node] = 0;
        }
    }

    /// <summary>Where the leading values are crowded, as on a mesh, the search moves to a matrix that can be factored.</summary>
    private static double[] LeadingHubs(MatrixView<double> weights, double tolerance, StepBudget budget)
    {
        var n = (int)weights.RowCount;
        var start = FullVectors.Filled(n, 1);
        using var toAuthorities = new RepeatedProduct(weights.T);
        using var toHubs = new RepeatedProduct(weights);
        var product = new SymmetricOperator(n, hubs => toHubs.Multiply(toAuthorities.Multiply(hubs, hubs), hubs));
        var lanczos = new Lanczos(product, tolerance, budget.While(steps => steps < TrialSteps));
        if (lanczos.LeadingPart(start, (first, other) => first - other <= Tie * first) is { } found)
            return found;
        using var cover = BipartiteCover.Of(weights);
        return new ExtremeEigenvalues(cover, budget).LeadingPart([.. start, .. new double[n]], tolerance)[..n];
    }
}
