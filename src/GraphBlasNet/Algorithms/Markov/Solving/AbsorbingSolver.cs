namespace GraphBlasNet;

/// <summary>
/// Solves Ax = b or Aᵀx = b for an <see cref="AbsorbingSystem"/> and b ≥ 0, in memory proportional to its moves. A walk that
/// mixes fast needs only a short iteration. When that fails, the solver eliminates chains and trees and tries again, then tries
/// multigrid, and then eliminates whatever else it can afford to. A small remainder is inverted. An iteration's answer stands
/// only once its true residual proves it right.
/// </summary>
internal sealed class AbsorbingSolver : IDisposable
{
    private const int TrialIterations = 150;
    private const int MostRounds = 64;

    private readonly AbsorbingSystem _system;
    private readonly MarkovOptions _options;
    private readonly List<Elimination> _rounds = [];
    private AbsorbingSystem _core;
    private DenseMatrix<double>? _inverse;
    private Effort _effort;

    /// <summary>For the walk until it leaves some nodes, as in <see cref="AbsorbingSystem.Of"/>.</summary>
    public AbsorbingSolver(Graph graph, int[] nodes, MarkovOptions options)
    {
        _system = _core = AbsorbingSystem.Of(graph, nodes);
        _options = options;
        Totals = FullVectors.Gather(RandomWalk.Of(graph).Totals.ToArray(), nodes);
        InvertIfWithin(options.DirectSize);
    }

    private enum Effort
    {
        Iterate,
        EliminateFreely,
        Coarsen,
        EliminateWithFill,
    }

    /// <summary>Each node's outgoing weight, loops included.</summary>
    public double[] Totals { get; }

    /// <summary>
    /// The expected steps until the walk leaves. Since A⁻¹ ≥ 0, |r| ≤ εb puts every one within a factor ε of the truth.
    /// </summary>
    public double[] Times() => Solve(Totals, transposed: false, PerStep(1), _options.Tolerance);

    /// <summary>At least <see cref="Times"/>, for bounding the error of another solve. All ones if that will be direct.</summary>
    public double[] TimeBounds() => _inverse is not null
        ? FullVectors.Filled(Totals.Length, 1)
        : Array.ConvertAll(Solve(Totals, transposed: false, PerStep(1), goal: 0.1), time => time / 0.9);

    /// <summary>The norm that bounds the error in x by what a residual adds up to over so many steps.</summary>
    public ResidualNorm PerStep(double steps) => new(Array.ConvertAll(Totals, total => steps / total), IsSum: false);

    /// <summary>
    /// A solution whose residual's norm is at most <paramref name="goal"/>, or one that is exact but for rounding.
    /// </summary>
    public double[] Solve(double[] b, bool transposed, ResidualNorm norm, double goal)
    {
        for (var attempt = new Attempt(_options, goal); ; TryHarder())
        {
            attempt.Allow(_effort switch
            {
                < Effort.Coarsen => TrialIterations,
                Effort.Coarsen => 4 * TrialIterations,
                _ =>
                int.MaxValue
            });
            var x = _inverse is null
                ? Refine(b, transposed, norm, attempt)
                : ThroughCore(b, transposed, side => ((Submatrix)(transposed ? _inverse.Transpose() : _inverse)).Multiply(side));
            if (x is not null)
                return Array.TrueForAll(x, double.IsFinite)
                    ? Array.ConvertAll(x, value => Math.Max(value, 0))
                    : throw AbsorbingSystem.BeyondRange();
            if (_effort == Effort.EliminateWithFill)
                throw new ConvergenceException("The solve for the random walk", attempt.Iterations, attempt.Best, goal);
        }
    }

    public void Dispose()
    {
        _rounds.ForEach(round => round.Dispose());
        _core.Dispose();
        _system.Dispose();
    }

    /// <summary>
    /// Iterative refinement. The residual is that of the exact sum of the corrections: rounding x itself to doubles would leave a
    /// residual as many times the rounding unit as the walk is long.
    /// </summary>
    private double[]? Refine(double[] b, bool transposed, ResidualNorm norm, Attempt attempt)
    {
        using var krylov = new KrylovSolver(_core, transposed, _effort == Effort.Coarsen, _options);
        double[] x = new double[b.Length];
        double[] residual = [.. b];
        var coreNorm = norm with
        {
            Weights = _rounds.Aggregate(norm.Weights, (weights, round) => FullVectors.Gather(weights, round.Kept)),
        };
        var previous = double.PositiveInfinity;
        for (var error = norm.Of(b); error < previous / 2; error = norm.Of(residual))
        {
            previous = error;
            attempt.Best = Math.Min(attempt.Best, error);
            if (error <= attempt.Goal)
                return x;
            var correction = ThroughCore(
                residual, transposed, side => krylov.Solve(side, left => attempt.Continues(coreNorm.Of(left))));
            FullVectors.AddScaled(x, 1, correction);
            _system.SubtractAccurately(residual, correction, transposed);
        }

        return null;
    }

    /// <summary>The equations of eliminated nodes hold exactly, so the residual of the core is the whole residual.</summary>
    private double[] ThroughCore(double[] b, bool transposed, Func<double[], double[]> solveCore)
    {
        var sides = new List<double[]> { b };
        foreach (var round in _rounds)
            sides.Add(round.Reduce(sides[^1], transposed));
        var x = solveCore(sides[^1]);
        for (var i = _rounds.Count - 1; i >= 0; i--)
            x = _rounds[i].Extend(x, sides[i], transposed);
        return x;
    }

    private void TryHarder()
    {
        if (++_effort == Effort.Coarsen)
            return;
        var allowsFill = _effort == Effort.EliminateWithFill;
        var mostMoves = 2 * _system.Moves.EntryCount + (1 << 20);
        for (var count = 0;
            count < MostRounds && _core.Size > _options.DirectSize && _core.Moves.EntryCount <= mostMoves;
            count++)
        {
            _options.Step("Eliminating", _system.Size - _core.Size);
            if (Elimination.Choose(_core, allowsFill) is not { } chosen)
                break;
            _rounds.Add(new(_core, chosen));
            if (_core != _system)
                _core.Dispose();
            _core = _rounds[^1].Rest;
        }

        InvertIfWithin(4 * _options.DirectSize);
    }

    private void InvertIfWithin(int size)
    {
        if (_core.Size <= size)
            FundamentalMatrix.Invert(_inverse = DenseMatrix<double>.FromSparse(_core.Moves), [.. _core.Exits], _options);
    }

    /// <summary>Counts the iterations of one solve.</summary>
    private sealed class Attempt(MarkovOptions options, double goal)
    {
        private long _allowed;

        public double Goal => goal;

        public int Iterations { get; private set; }

        /// <summary>The least true residual so far.</summary>
        public double Best { get; set; } = double.PositiveInfinity;

        public void Allow(int iterations) => _allowed = Math.Min((long)Iterations + iterations, options.MaxIterations);

        public bool Continues(double residual)
        {
            options.Step("Solving", Iterations, PageRankOptions.ProgressTowards(goal, residual), residual);
            if (!(residual > goal / 2 && double.IsFinite(residual)) || Iterations >= _allowed)
                return false;
            Iterations++;
            return true;
        }
    }
}
