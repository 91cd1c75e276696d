namespace GraphBlasNet;

/// <summary>What PageRank does with a node that has no outgoing weight.</summary>
public enum DeadEndRule
{
    /// <summary>Its rank restarts like any other, so the ranks sum to 1.</summary>
    Teleport,

    /// <summary>Its rank is lost, and nothing is renormalised.</summary>
    Leak,

    /// <summary>
    /// Dead ends are deleted until none is left and the rest is ranked. Each then gets what its predecessors send it.
    /// </summary>
    Delete,
}

/// <summary>Choices for PageRank. <see cref="PageRankOptions{TNode}"/> adds those that name nodes.</summary>
public record PageRankOptions : RunOptions
{
    private const int UsualSteps = 1000;
    private const int MostSteps = 1_000_000;

    private readonly int? _maxIterations;

    /// <summary>The chance, from 0 to 1, of following a link instead of restarting.</summary>
    public double Damping { get; init; } = 0.85;

    /// <summary>
    /// The iteration stops when the ranks change by less than this in all (the L1 norm, never scaled by the node count).
    /// </summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>
    /// After this many steps without converging, <see cref="ConvergenceException"/> is thrown. It is 1,000 unless it is set, or
    /// the damping is so near 1 that more may be needed.
    /// </summary>
    public int MaxIterations
    {
        get => _maxIterations ?? StepsThatSuffice;
        init => _maxIterations = value;
    }

    /// <summary>Takes exactly this many steps, whatever the tolerance.</summary>
    public int? Iterations { get; init; }

    /// <summary>What becomes of the rank at dead ends.</summary>
    public DeadEndRule DeadEnds { get; init; }

    /// <summary>True if there are seeds or a warm start.</summary>
    internal virtual bool NamesNodes => false;

    /// <summary>
    /// The change starts below 2 and shrinks by d or more in each step. Half as many again leave room for a short cut.
    /// </summary>
    private int StepsThatSuffice => Damping is > 0 and < 1 && Tolerance > 0
        ? (int)Math.Clamp(1.5 * Math.Log(Tolerance / 2) / Math.Log(Damping), UsualSteps, MostSteps)
        : UsualSteps;

    /// <summary>
    /// The restart distribution, null if uniform, and the first iterate, null if it is the restart distribution.
    /// </summary>
    internal (Distribution? Restart, Distribution? Start) Resolve<TNode>(NodeIndex<TNode> nodes)
        where TNode : notnull
    {
        if (!NamesNodes)
            return default;
        if (this is not PageRankOptions<TNode> typed)
            throw new ArgumentException("The seeds and the start must have the graph's node type.");
        return (typed.Seeds is null ? null : Distribution.Of(nodes, typed.Seeds, "seed").Normalized(),
            typed.Start is null ? null : Distribution.OfStart(nodes, typed.Start));
    }

    /// <summary>Whether another step is due.</summary>
    /// <exception cref="ConvergenceException">One is, but none is allowed.</exception>
    internal bool Continues(int steps, double residual)
    {
        if (steps > 0)
            Step("PageRank", steps, (double?)steps / Iterations ?? ProgressTowards(Tolerance, residual), residual);
        if (Iterations is { } exactly)
            return steps < exactly;
        if (steps > 0 && residual < Tolerance)
            return false;
        return steps < MaxIterations ? true : throw new ConvergenceException("PageRank", steps, residual, Tolerance);
    }

    internal static double ProgressTowards(double tolerance, double residual) =>
        residual <= tolerance ? 1 : residual >= 1 ? 0 : Math.Log(residual) / Math.Log(tolerance);

    internal void Validate()
    {
        if (!Enum.IsDefined(DeadEnds))
            throw new ArgumentOutOfRangeException(null, $"Unknown rule for dead ends {DeadEnds}.");
        if (Damping is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(null, $"The damping must lie between 0 and 1, not {Labels.Text(Damping)}.");
        if (!(Tolerance > 0))
            throw new ArgumentOutOfRangeException(null, $"The tolerance must be positive, not {Labels.Text(Tolerance)}.");
        if (MaxIterations < 1 || Iterations < 0)
            throw new ArgumentOutOfRangeException(
                null, "The most iterations must be at least 1, and an exact number of them at least 0.");
    }
}

/// <summary>Choices for PageRank that name nodes.</summary>
public sealed record PageRankOptions<TNode> : PageRankOptions
    where TNode : notnull
{
    /// <summary>Where the surfer restarts, in proportion to these weights. By default, anywhere.</summary>
    public IReadOnlyDictionary<TNode, double>? Seeds { get; init; }

    /// <summary>
    /// Ranks to iterate from, such as those of an earlier version of the graph. Nodes that the graph lacks are ignored.
    /// </summary>
    public IReadOnlyDictionary<TNode, double>? Start { get; init; }

    internal override bool NamesNodes => Seeds is not null || Start is not null;
}
