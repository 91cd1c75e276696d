using System.Numerics.Tensors;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Scale;

/// <summary>
/// The scores of <see cref="HubsAndAuthorities"/>: the part of uniform hubs along the leading eigenvectors of A = WWᵀ. Lanczos's
/// basis would take two dozen vectors, so each step here takes the best hubs x in the span of x, its residual r and the last
/// direction p (LOBPCG: Knyazev, 2001). The three stay orthonormal. A checkpoint holds x alone.
/// </summary>
internal sealed class StripedHits
{
    private const double Tie = HubsAndAuthorities.Tie;

    /// <summary>A hub whose own residual is this large beside it holds only what is left of the start.</summary>
    private const double Unsettled = 1e-3;

    private readonly StripedMatrix _weights;
    private readonly StripedVectors _vectors;
    private readonly HitsOptions _options;
    private readonly Store _authorities;
    private readonly Imaged _residual;
    private readonly Imaged _hubs;
    private readonly Imaged _direction;

    public StripedHits(StripedMatrix weights, HitsOptions options)
    {
        _weights = weights;
        _vectors = weights.Vectors;
        _options = options;
        _authorities = _vectors.New();
        _residual = new(_vectors.New(), _vectors.New());
        _hubs = new(_vectors.New(), _vectors.New());
        _direction = new(_vectors.New(), _vectors.New());
    }

    /// <summary>The hubs, after the run.</summary>
    public Store Hubs => _hubs.Vector;

    /// <summary>
    /// Finds the authorities. Weights far from 1 are first divided by the greatest, so that squares stay in range.
    /// </summary>
    public Outcome Run(CheckpointFile? checkpoint, double greatestWeight)
    {
        if (_vectors.Labels.NodeCount == 0)
            return new(_authorities, default, 0);
        if (greatestWeight is < 1e-30 or > 1e30)
        {
            _vectors.Fill(_authorities, greatestWeight);
            _weights.DivideRows(_authorities);
        }

        var resumed = checkpoint?.Load(Hubs, _vectors);
        if (resumed is null)
            _vectors.Fill(Hubs, 1 / Math.Sqrt(_vectors.Labels.NodeCount));
        var end = Converge(resumed?.Steps ?? 0, checkpoint);
        ClearUnsettled();

        // Kleinberg's own steps give exact zeros to nodes without links, and equal scores to nodes with the same ones.
        _weights.MultiplyForward<Plus<double>, Times<double>>(Hubs, _authorities);
        _weights.MultiplyBackward<Plus<double>, Times<double>>(_authorities, Hubs);
        ScaleToSumOne(Hubs);
        _weights.MultiplyForward<Plus<double>, Times<double>>(Hubs, _authorities);
        ScaleToSumOne(_authorities);
        return new(_authorities, end, resumed?.Steps ?? 0);
    }

    /// <summary>
    /// The part of the first axis along a small matrix's leading eigenvectors, at length 1, and whether those tie.
    /// </summary>
    private (double[] Weights, bool IsTied) LeadingPart(double[] cells)
    {
        var system = DenseFactorizations.SymmetricEigen(new(cells, 3, 3), _options)
            ?? throw new NoAnswerException("The eigenvalues of the projected matrix were not found.");
        int[] tied = [.. Enumerable.Range(0, 3).Where(i => system.Real.Max() - system.Real[i] <= Tie)];
        double[] part = [.. Enumerable.Range(0, 3).Select(axis => tied.Sum(i => system.Vectors[i, 0] * system.Vectors[i, axis]))];
        var length = Math.Sqrt(part.Sum(weight => weight * weight));
        return (Array.ConvertAll(part, weight => weight / length), tied.Length > 1);
    }

    private IterationState Converge(int steps, CheckpointFile? checkpoint)
    {
        var tolerance = Math.Clamp(_options.Tolerance * 1e-5, 1e-14, 1e-6);
        var (x, r, p) = (_hubs, _residual, _direction);
        _vectors.Fill(p.Vector, 0);
        _vectors.Fill(p.Image, 0);
        Multiply(x);
        while (true)
        {
            // r = Ax - λx, cleared of what rounding leaves along x and p.
            var value = _vectors.Dot(x.Vector, x.Image);
            _vectors.Combine(r.Vector, 0, 1 / value, x.Image, -1, x.Vector);
            var along = _vectors.Dot(r.Vector, x.Vector);
            var across = _vectors.Dot(r.Vector, p.Vector);
            var residual = Math.Sqrt(_vectors.Combine(r.Vector, 1, -along, x.Vector, -across, p.Vector));
            _options.Step("HITS", steps, residual: residual);
            if (residual <= tolerance)
                return new(steps, residual);
            if (steps >= _options.MaxIterations)
                throw new ConvergenceException("HITS", steps, residual, tolerance);

            // A/λ - I on the span of x, p and r.
            _vectors.Combine(r.Vector, 1 / residual);
            Multiply(r);
            var pp = _vectors.Dot(p.Vector, p.Image) / value - 1;
            var pr = _vectors.Dot(p.Vector, r.Image) / value;
            var rr = _vectors.Dot(r.Vector, r.Image) / value - 1;
            var (best, isTied) = LeadingPart([0, across, residual, across, pp, pr, residual, pr, rr]);
            var sine = double.Hypot(best[1], best[2]);
            if (sine == 0 || (isTied && residual <= 10 * Tie))
                return new(steps, residual);

            Turn(x.Vector, p.Vector, r.Vector, best, sine);
            Turn(x.Image, p.Image, r.Image, best, sine);
            steps++;
            checkpoint?.SaveIfDue(new(steps, residual), x.Vector, _vectors);
            MemoryBudget.SweepGarbage();
        }
    }

    private void Multiply(Imaged pair)
    {
        _weights.MultiplyForward<Plus<double>, Times<double>>(pair.Vector, _authorities);
        _weights.MultiplyBackward<Plus<double>, Times<double>>(_authorities, pair.Image);
    }

    /// <summary>
    /// Turns x towards the best mixture of p and r, and leaves p at a right angle to it in the plane of the turn.
    /// </summary>
    private void Turn(Store x, Store p, Store r, double[] best, double sine)
    {
        _vectors.Combine(r, best[2] / sine, best[1] / sine, p);
        _vectors.Combine(p, 0, best[0], r, -sine, x);
        _vectors.Combine(x, best[0], sine, r);
    }

    private void ClearUnsettled()
    {
        var value = _vectors.Dot(_hubs.Vector, _hubs.Image);
        _vectors.Sweep(_hubs.Vector, _hubs.Image, null, readsOld: true, step: (_, hubs, images, _) =>
        {
            for (var i = 0; i < hubs.Length; i++)
                hubs[i] = Math.Abs(images[i] / value - hubs[i]) <= Unsettled * hubs[i] ? hubs[i] : 0;
            return 0;
        });
    }

    private void ScaleToSumOne(Store scores)
    {
        var sum = _vectors.Sweep(null, scores, null, static (_, _, block, _) => TensorPrimitives.Sum(block));
        _vectors.Sweep(scores, null, null, readsOld: true, step: (_, block, _, _) =>
        {
            TensorPrimitives.Divide(block, sum, block);
            return 0;
        });
    }

    /// <summary>A vector, and A times it.</summary>
    private readonly record struct Imaged(Store Vector, Store Image);
}
