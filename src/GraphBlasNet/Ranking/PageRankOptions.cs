namespace GraphBlasNet;

/// <summary>Choices for PageRank.</summary>
public sealed record PageRankOptions : RunOptions
{
    /// <summary>The chance, from 0 to 1, of following a link instead of restarting.</summary>
    public double Damping { get; init; } = 0.85;

    /// <summary>The iteration stops when the ranks change by less than this in all (the L1 norm, never scaled by the node count).</summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>After this many steps without converging, <see cref="ConvergenceException"/> is thrown.</summary>
    public int MaxIterations { get; init; } = 1000;

    /// <summary>Takes exactly this many steps, whatever the tolerance.</summary>
    public int? Iterations { get; init; }

    internal void Validate()
    {
        if (Damping is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(null, $"The damping must lie between 0 and 1, not {Labels.Text(Damping)}.");
        if (!(Tolerance > 0))
            throw new ArgumentOutOfRangeException(null, $"The tolerance must be positive, not {Labels.Text(Tolerance)}.");
        if (MaxIterations < 1 || Iterations < 0)
            throw new ArgumentOutOfRangeException(null, "The most iterations must be at least 1, and an exact number of them at least 0.");
    }
}

/// <summary>Each node's rank, and how the iteration ended.</summary>
public sealed class PageRankResult<TNode> : NodeValues<TNode, double>
    where TNode : notnull
{
    internal PageRankResult(NodeIndex<TNode> nodes, double[] ranks, int iterations, double residual)
        : base(nodes, ranks) => (Iterations, Residual) = (iterations, residual);

    /// <summary>The steps taken.</summary>
    public int Iterations { get; }

    /// <summary>The L1 change in the last step.</summary>
    public double Residual { get; }
}
