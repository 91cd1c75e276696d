namespace GraphBlasNet.Algebra;

/// <summary>
/// Solves with a <see cref="MoveMatrix"/> of weights that are not negative, accurately in every entry. It works in doubles, and
/// starts again in <see cref="Wide"/> numbers as soon as a value nears the end of their range. Factors are made when first needed
/// and then kept. Any number of threads may use it at once.
/// </summary>
/// <param name="matrix">The matrix.</param>
/// <param name="plan">A plan for all its nodes.</param>
/// <param name="guardsRange">False if nothing can overflow and underflow does not matter, so that doubles serve.</param>
internal sealed class DirectSolver(MoveMatrix matrix, EliminationPlan plan, bool guardsRange = true)
{
    private readonly Lock _gate = new();
    private bool _hasTriedDoubles;
    private SparseFactor<double>? _narrow;
    private SparseFactor<Wide>? _wide;

    public MoveMatrix Matrix => matrix;

    public EliminationPlan Plan => plan;

    /// <summary>The solution of Ax = b or Aᵀx = b, for b ≥ 0.</summary>
    public Wide[] Solve(double[] b, bool transposed, RunOptions options)
    {
        double[] narrow = [.. b];
        if (Narrow(options) is { } factor)
        {
            var isSafe = factor.Solve(narrow, transposed) && Scalars.AreSafe<double>(b);
            if (isSafe || !guardsRange)
                return Widen(narrow);
        }

        var wide = Widen(b);
        Wide(options).Solve(wide, transposed);
        return wide;
    }

    /// <summary>The diagonal of A⁻¹.</summary>
    public Wide[] InverseDiagonal(RunOptions options) =>
        Narrow(options) is { } factor && new SelectedInverse<double>(factor).Diagonal(options) is { } diagonal
            ? Widen(diagonal)
            : new SelectedInverse<Wide>(Wide(options)).Diagonal(options)!;

    private static Wide[] Widen(double[] values) => Array.ConvertAll(values, Scalars.Widen);

    private bool IsSafe(int front, Front<double> cells) => cells.IsSafe(plan.PivotCount(front));

    private SparseFactor<double>? Narrow(RunOptions options)
    {
        lock (_gate)
        {
            if (!_hasTriedDoubles && (!guardsRange || matrix.IsSafe()))
                _narrow = SparseFactor<double>.Of(matrix, plan, options, guardsRange ? IsSafe : null);
            _hasTriedDoubles = true;
            return _narrow;
        }
    }

    private SparseFactor<Wide> Wide(RunOptions options)
    {
        lock (_gate)
        {
            return _wide ??= SparseFactor<Wide>.Of(matrix, plan, options)
                ?? throw new OverflowException("The weights that leave a node are too far apart for the range of doubles.");
        }
    }
}
