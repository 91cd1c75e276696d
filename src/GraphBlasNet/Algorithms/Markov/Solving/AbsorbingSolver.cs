using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Solves Ax = b or Aᵀx = b for an <see cref="AbsorbingSystem"/> and b ≥ 0, by a sparse factor or by an iteration. The factor's
/// cost is known beforehand. If it is low the factor is used, and otherwise the iteration may first run for about as long. In a
/// small world even finding that cost is slower than iterating, so there a short iteration comes first.
/// </summary>
internal sealed class AbsorbingSolver : IDisposable
{
    private const int TrialIterations = 150;

    private readonly Lazy<AbsorbingSystem> _system;
    private readonly MarkovOptions _options;
    private readonly Action<DirectSolver>? _keep;
    private readonly bool _guardsRange = true;
    private bool _isPlanned;
    private DirectSolver? _affordable;
    private IterativeSolver? _iteration;
    private long _iterationsLeft = long.MaxValue;

    /// <summary>
    /// For the walk until it leaves some nodes, as in <see cref="AbsorbingSystem.Of"/>. The graph keeps the latest factor.
    /// </summary>
    public AbsorbingSolver(Graph graph, int[] nodes, MarkovOptions options)
    {
        _system = new(() => AbsorbingSystem.Of(graph, nodes));
        _options = options;
        Totals = FullVectors.Gather(RandomWalk.Of(graph).Totals.ToArray(), nodes);
        var latest = graph.Cached(nameof(KeptFactor), static _ => new StrongBox<KeptFactor>());
        _keep = solver => latest.Value = new(nodes, options.LargestFront, options.DirectSize, solver);
        if (latest.Value is { } kept && kept.Serves(nodes, options))
            Direct = _affordable = kept.Solver;
        else
            Begin();
    }

    /// <summary>Takes over a system in which every node has exits, so that what underflows is negligible.</summary>
    public AbsorbingSolver(AbsorbingSystem system, double[] totals, MarkovOptions options)
    {
        _system = new(system);
        _options = options;
        _guardsRange = false;
        Totals = totals;
        Begin();
    }

    /// <summary>Each node's outgoing weight, loops included.</summary>
    public double[] Totals { get; }

    /// <summary>The factor, once it has been chosen.</summary>
    public DirectSolver? Direct { get; private set; }

    /// <summary>Chooses the factor whatever it costs. Null if it is beyond the limits.</summary>
    public DirectSolver? Factorize()
    {
        if (Direct is null && !_isPlanned)
            Plan();
        if (Direct is null && _affordable is not null)
            Choose(_affordable);
        return Direct;
    }

    /// <summary>
    /// The expected steps until the walk leaves. Since A⁻¹ ≥ 0, |r| ≤ εb puts every one within a factor ε of the truth.
    /// </summary>
    public Wide[] Times() => Solve(Totals, transposed: false, PerStep(1), _options.Tolerance);

    /// <summary>At least <see cref="Times"/>, for bounding the error of another solve. All ones if that will be direct.</summary>
    public double[] TimeBounds() => Iterate(Totals, transposed: false, PerStep(1), goal: 0.1) is { } times
        ? Array.ConvertAll(times, time => time / 0.9)
        : FullVectors.Filled(Totals.Length, 1);

    /// <summary>The norm that bounds the error in x by what a residual adds up to over so many steps.</summary>
    public ResidualNorm PerStep(double steps) => new(Array.ConvertAll(Totals, total => steps / total), IsSum: false);

    /// <summary>
    /// A solution whose residual's norm is at most <paramref name="goal"/>, or one that is exact but for rounding.
    /// </summary>
    public Wide[] Solve(double[] b, bool transposed, ResidualNorm norm, double goal) =>
        Iterate(b, transposed, norm, goal) is { } x ? Array.ConvertAll(x, Scalars.Widen) : Direct!.Solve(b, transposed, _options);

    public void Dispose()
    {
        _iteration?.Dispose();
        if (_system.IsValueCreated)
            _system.Value.Dispose();
    }

    private void Begin()
    {
        var matrix = _system.Value.Matrix;
        if (matrix.Size == 0 || matrix.Moves.EdgeCount < 128L * _options.DirectSize || !matrix.IsSmallWorld())
            Plan();
    }

    private void Plan()
    {
        var matrix = _system.Value.Matrix;
        var plan = EliminationPlan.Complete(matrix, _options.LargestFront, _options);
        _isPlanned = true;
        _iteration?.Dispose();
        _iteration = null;
        if (plan is null)
            return;
        _affordable = new(matrix, plan, _guardsRange);
        _iterationsLeft = (long)plan.CostInSteps / (matrix.IsSymmetric ? 1 : IterativeSolver.UnsymmetricStepCost);
        if (plan.IsCheap)
            Choose(_affordable);
    }

    private void Choose(DirectSolver solver)
    {
        Direct = solver;
        _keep?.Invoke(solver);
    }

    /// <summary>Null if the factor is to be used instead.</summary>
    private double[]? Iterate(double[] b, bool transposed, ResidualNorm norm, double goal)
    {
        while (Direct is null)
        {
            var isLastResort = _isPlanned && _affordable is null;
            var allowed = (int)Math.Min(_isPlanned ? _iterationsLeft : TrialIterations, _options.MaxIterations);
            _iteration ??= new(_system.Value, removesThinParts: isLastResort, _options);
            var outcome = _iteration.Solve(b, transposed, norm, goal, allowed);
            _iterationsLeft -= outcome.Iterations;
            if (outcome.Solution is { } x)
                return x;
            if (isLastResort)
                throw new ConvergenceException("The solve for the random walk", outcome.Iterations, outcome.Residual, goal);
            if (_affordable is null)
                Plan();
            else
                Choose(_affordable);
        }

        return null;
    }

    private sealed record KeptFactor(int[] Nodes, int LargestFront, int DirectSize, DirectSolver Solver)
    {
        public bool Serves(int[] nodes, MarkovOptions options) =>
            LargestFront == options.LargestFront && DirectSize == options.DirectSize && Nodes.AsSpan().SequenceEqual(nodes);
    }
}
