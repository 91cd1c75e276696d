using System.Numerics.Tensors;

namespace GraphBlasNet;

/// <summary>Choices for eigenvector and Katz centrality.</summary>
public sealed record CentralityOptions : RunOptions
{
    /// <summary>The relative error that the scores may leave in their equation.</summary>
    public double Tolerance { get; init; } = 1e-12;

    /// <summary>After this many steps without converging, <see cref="ConvergenceException"/> is thrown.</summary>
    public int MaxIterations { get; init; } = 100_000;
}

/// <summary>
/// Eigenvector and Katz centrality. Both are algebraic, but for what lies more than a few dozen edges downstream, which a direct
/// sweep reaches in linear time.
/// </summary>
public static class SpectralCentrality
{
    // Eigenvalues this close count as equal.
    private const double SameRadius = 1e-10;

    /// <summary>
    /// The vector x = xW/λ of length 1 with no negative entry, for the greatest eigenvalue λ. Where separate parts of the graph
    /// share that eigenvalue, each takes the share that it has of an even start.
    /// </summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="NoAnswerException">The graph has no cycle, or the iteration did not converge.</exception>
    public static NodeValues<TNode, double> EigenvectorCentrality<TNode>(
        this Graph<TNode> graph, CentralityOptions? options = null)
        where TNode : notnull
    {
        options = Checked(options);
        if (Require.NotNull(graph).NodeCount == 0)
            return new(graph.Nodes, []);
        using var parts = new StrongParts(graph, "eigenvector centrality", options);
        var dominant = parts.Dominant(floor: 0, SameRadius, options);
        if (dominant.Count == 0)
        {
            throw new NoAnswerException(
                "The graph has no cycle of positive weight, so every eigenvalue is 0. Try Katz centrality.");
        }

        var scores = new double[graph.NodeCount];
        foreach (var part in parts.WithoutThoseUpstream(dominant))
        {
            var share = part.Vector.Sum();
            FullVectors.Scatter(Array.ConvertAll(part.Vector, entry => entry * share), part.Nodes, scores);
        }

        var factor = 1 / dominant.Max(part => part.Radius);
        parts.Spread(scores, parts.Outflow(scores, factor), factor, options);
        return new(graph.Nodes, OfLengthOne(scores));
    }

    /// <summary>The solution of x = αxW + 1, scaled to length 1: the walks into each node, with α for every edge.</summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="NoAnswerException">Alpha is 1/λ or more, or the iteration did not converge.</exception>
    public static NodeValues<TNode, double> KatzCentrality<TNode>(
        this Graph<TNode> graph, double alpha, CentralityOptions? options = null)
        where TNode : notnull
    {
        options = Checked(options);
        if (!double.IsFinite(alpha) || alpha < 0)
            throw new ArgumentOutOfRangeException(null, $"Alpha must be 0 or more, not {Labels.Text(alpha)}.");
        if (Require.NotNull(graph).NodeCount == 0)
            return new(graph.Nodes, []);
        using var parts = new StrongParts(graph, "Katz centrality", options);
        var factor = alpha * parts.Unit;

        // The greatest entry of the first term left out bounds every score's relative error. Below 1, it proves convergence.
        var scores = new double[graph.NodeCount];
        using var product = new FullProduct(parts.Weights, parts.Step);
        product.Input.Fill(1);
        var greatest = 1.0;
        var rounds = Math.Min(options.MaxIterations, Scheduling.MostRounds);
        for (var round = 1; round <= rounds && greatest > options.Tolerance && greatest < 1e100; round++)
        {
            product.Accumulate();
            greatest = NextTerm(scores, product.Input, product.Sums, factor);
            options.Step("Summing walks", round, residual: greatest);
        }

        if (!(greatest < 0.5))
            RequireConvergence(parts, alpha, options);
        if (!(greatest <= options.Tolerance))
            parts.Spread(scores, product.Input.ToArray(), factor, options);
        return new(graph.Nodes, OfLengthOne(scores));
    }

    /// <summary>Adds a term to the scores, replaces it by the next, and returns that one's greatest entry.</summary>
    private static double NextTerm(Span<double> scores, Span<double> term, Span<double> sums, double factor)
    {
        FullVectors.AddScaled(scores, 1, term);
        TensorPrimitives.Multiply(sums, factor, term);
        sums.Clear();
        return TensorPrimitives.Max<double>(term);
    }

    private static void RequireConvergence(StrongParts parts, double alpha, CentralityOptions options)
    {
        // A rough eigenvalue of a symmetric matrix is never too high, and often settles the matter long before an exact one
        // would.
        double[] tolerances = parts.Weights.IsSymmetric() ? [1e-3, options.Tolerance] : [options.Tolerance];
        var fatal = (1 - SameRadius) / (alpha * parts.Unit);
        foreach (var tolerance in tolerances)
        {
            if (parts.Dominant(fatal, margin: 0, options with { Tolerance = tolerance }) is [var part, ..])
            {
                var limit = 1 / (part.Radius * parts.Unit);
                throw new NoAnswerException(FormattableString.Invariant(
                    $"Katz centrality needs an alpha below 1/λ, which is about {limit:G3}, not {alpha}."));
            }
        }
    }

    private static CentralityOptions Checked(CentralityOptions? options) =>
        (options ?? new()) is { Tolerance: > 0 and < 1, MaxIterations: > 0 } valid
            ? valid
            : throw new ArgumentOutOfRangeException(
                null, "The tolerance must lie between 0 and 1, and the most iterations must be positive.");

    private static double[] OfLengthOne(double[] scores)
    {
        TensorPrimitives.Divide(scores, TensorPrimitives.Max<double>(scores), scores);
        TensorPrimitives.Divide(scores, TensorPrimitives.Norm<double>(scores), scores);
        return double.IsNaN(scores[0]) ? throw StrongParts.Overflow() : scores;
    }
}
