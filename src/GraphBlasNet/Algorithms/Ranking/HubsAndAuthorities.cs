using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet;

/// <summary>Choices for HITS.</summary>
public sealed record HitsOptions : RunOptions
{
    /// <summary>
    /// The iteration stops when the change still to come, judged by how fast it is shrinking, is below this in the L1 norm.
    /// </summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>After this many steps without converging, <see cref="ConvergenceException"/> is thrown.</summary>
    public int MaxIterations { get; init; } = 10_000;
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

/// <summary>HITS (Kleinberg, 1999): a = hW and h = Wa in turn from uniform hubs, each scaled to sum to 1.</summary>
public static class HubsAndAuthorities
{
    /// <summary>A change this small is rounding, and says nothing about the rate.</summary>
    private const double Noise = 1e-14;

    private static readonly Semiring<double> Distance = Semiring<double>.Create<Plus<double>, AbsoluteDifference<double>>();

    /// <summary>Scores each node as a hub and as an authority.</summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="NoAnswerException">No edge has weight, or the scores did not settle.</exception>
    public static HitsResult<TNode> Hits<TNode>(this Graph<TNode> graph, HitsOptions? options = null)
        where TNode : notnull
    {
        if ((options ??= new()) is not { Tolerance: > 0, MaxIterations: > 0 })
            throw new ArgumentOutOfRangeException(null, "The tolerance and the most iterations must be positive.");
        var n = Require.NotNull(graph).NodeCount;
        if (n > 0 && RandomWalk.LinksOf(graph).EntryCount == 0)
            throw new NoAnswerException("No edge has a positive weight, so there are no hubs or authorities.");
        using var scaled = graph.IsWeighted
            ? graph.Weights.Apply(Op<double>.Divide, graph.Weights.Reduce(Monoid<double>.Max)).ToMatrix()
            : null;
        var weights = scaled ?? graph.Weights;
        var step = RandomWalk.Of(graph).Step;

        using SparseVector<double> hubs = new(n);
        using SparseVector<double> authorities = new(n);
        using SparseVector<double> next = new(n);
        hubs[..] = 1.0 / n;
        authorities[..] = 1.0 / n;
        var previous = 0.0;
        var calm = 0;
        for (var steps = 1; ; steps++)
        {
            var change = Update(authorities, hubs.Multiply(weights, step)) + Update(hubs, authorities.Multiply(weights.T, step));
            options.Step("HITS", steps, PageRankOptions.ProgressTowards(options.Tolerance, change), change);

            // Changes that shrink by a ratio q add up to change / (1 - q). One sharp drop can hide a slow drift, so it must hold
            // twice.
            calm = change < options.Tolerance * (1 - change / previous) ? calm + 1 : 0;
            if (calm == 2 || change < Math.Min(Noise, options.Tolerance))
                return new(new(graph.Nodes, hubs.ToArray()), new(graph.Nodes, authorities.ToArray()), steps, change);
            previous = steps < options.MaxIterations
                ? change
                : throw new ConvergenceException("HITS", steps, change, options.Tolerance);
        }

        double Update(SparseVector<double> scores, VectorExpression<double> product)
        {
            next[..] = 0;
            next[.., accumulate: Op<double>.Plus] = product;
            next[..] = next.Apply(Op<double>.Divide, next.Reduce(Monoid<double>.Plus));
            var change = next.Dot(scores, Distance);
            scores[..] = next;
            return change;
        }
    }
}
