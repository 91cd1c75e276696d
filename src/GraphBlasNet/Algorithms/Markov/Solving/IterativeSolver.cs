namespace GraphBlasNet;

/// <summary>How an iteration ended: its solution if it reached its goal, and the least true residual on the way.</summary>
internal readonly record struct IterationOutcome(double[]? Solution, int Iterations, double Residual);

/// <summary>
/// Solves an <see cref="AbsorbingSystem"/> by Krylov iterations, in memory proportional to its moves. An answer stands only once
/// its true residual proves it right. Chains, trees and strips can be eliminated first, so that only the core is iterated on.
/// </summary>
internal sealed class IterativeSolver : IDisposable
{
    /// <summary>A step of BiCGSTAB with its sweeps, in steps of conjugate gradients.</summary>
    public const int UnsymmetricStepCost = 5;

    private readonly AbsorbingSystem _system;
    private readonly AbsorbingSystem _core;
    private readonly SparseFactor<double>? _thinParts;
    private readonly RunOptions _options;

    public IterativeSolver(AbsorbingSystem system, bool removesThinParts, RunOptions options)
    {
        _system = _core = system;
        _options = options;
        if (removesThinParts)
            (_thinParts, _core) = RemoveThinParts(system.Matrix, options);
    }

    /// <summary>
    /// Iterative refinement. The residual is that of the exact sum of the corrections: rounding x itself to doubles would leave a
    /// residual as many times the rounding unit as the walk is long.
    /// </summary>
    public IterationOutcome Solve(double[] b, bool transposed, ResidualNorm norm, double goal, int mostIterations)
    {
        var krylov = new KrylovSolver(_core, transposed, _options);
        var coreNorm = _thinParts is null ? norm : norm with { Weights = FullVectors.Gather(norm.Weights, _thinParts.Plan.Rest) };
        var x = new double[b.Length];
        double[] residual = [.. b];
        var iterations = 0;
        var least = double.PositiveInfinity;
        var error = norm.Of(b);
        while (error < least / 2)
        {
            if (error <= goal)
                return new(Array.ConvertAll(x, value => Math.Max(value, 0)), iterations, error);
            least = error;
            var correction = ThroughCore(residual, transposed, side => krylov.Solve(side, Continues));
            FullVectors.AddScaled(x, 1, correction);
            _system.SubtractAccurately(residual, correction, transposed);
            error = norm.Of(residual);
        }

        return new(null, iterations, least);

        bool Continues(double[] left)
        {
            var size = coreNorm.Of(left);
            _options.Step("Solving", iterations, PageRankOptions.ProgressTowards(goal, size), size);
            var continues = size > goal / 2 && double.IsFinite(size) && iterations < mostIterations;
            iterations += continues ? 1 : 0;
            return continues;
        }
    }

    public void Dispose()
    {
        if (_core != _system)
            _core.Dispose();
    }

    /// <summary>The walk watched on the core has its own moves there, and those that the last fronts leave behind.</summary>
    private static (SparseFactor<double> Factor, AbsorbingSystem Core) RemoveThinParts(MoveMatrix matrix, RunOptions options)
    {
        var plan = EliminationPlan.OfThinParts(matrix, options);
        var exits = FullVectors.Gather(matrix.Exits, plan.Rest);
        List<int> sources = [];
        List<int> targets = [];
        List<double> weights = [];
        foreach (var node in plan.Rest)
        {
            foreach (var (next, weight) in matrix.Moves.Of(node))
                AddMove(plan.Positions[node], plan.Positions[next], weight);
        }

        var factor = SparseFactor<double>.Of(matrix, plan, options, KeepRemainder) ?? throw AbsorbingSystem.BeyondRange();
        var moves = Matrices.FromEntries<double>(exits.Length, [.. sources], [.. targets], [.. weights], Op<double>.Plus);
        return (factor, new(moves, exits, matrix.IsSymmetric));

        bool KeepRemainder(int front, Front<double> cells)
        {
            var border = plan.Border(front);
            if (border.IsEmpty || border[0] < plan.EliminatedCount)
                return true;
            var remainder = cells.Slice(^border.Length.., plan.PivotCount(front)..);
            for (var row = 0; row < border.Length; row++)
            {
                exits[border[row] - plan.EliminatedCount] += remainder[row, border.Length];
                for (var column = 0; column < border.Length; column++)
                    AddMove(border[row], border[column], remainder[row, column]);
            }

            return true;
        }

        void AddMove(int from, int to, double weight)
        {
            if (to < plan.EliminatedCount || from == to || weight == 0)
                return;
            sources.Add(from - plan.EliminatedCount);
            targets.Add(to - plan.EliminatedCount);
            weights.Add(weight);
        }
    }

    /// <summary>The equations of eliminated nodes hold exactly, so the residual of the core is the whole residual.</summary>
    private double[] ThroughCore(double[] b, bool transposed, Func<double[], double[]> solveCore)
    {
        if (_thinParts is null)
            return solveCore(b);
        double[] x = [.. b];
        _thinParts.Solve(x, transposed, solveCore);
        return x;
    }
}
