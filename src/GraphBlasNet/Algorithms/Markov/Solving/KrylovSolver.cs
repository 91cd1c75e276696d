using static GraphBlasNet.Algebra.FullVectors;

namespace GraphBlasNet;

/// <summary>
/// Iterations for an <see cref="AbsorbingSystem"/>: conjugate gradients if it is symmetric, else BiCGSTAB (van der Vorst, 1992).
/// They go by the updated residual, which drifts, so check the result.
/// </summary>
internal sealed class KrylovSolver(AbsorbingSystem system, bool transposed, bool coarsens, RunOptions options) : IDisposable
{
    private readonly int _size = system.Size;

    // For conjugate gradients, sweeps alone save fewer steps than they cost, and the diagonal serves.
    private readonly Multigrid? _cycle = coarsens || !system.IsSymmetric ? new(system, transposed, coarsens, options) : null;

    /// <summary>Iterates from zero for as long as <paramref name="continues"/> says so of the residual.</summary>
    public double[] Solve(double[] b, Func<double[], bool> continues) =>
        system.IsSymmetric ? ConjugateGradients(b, continues) : BiCgStab(b, continues);

    public void Dispose() => _cycle?.Dispose();

    private double[] Precondition(double[] b, double[] result) =>
        _cycle?.Apply(b, result) ?? Times(b, system.InverseDiagonal, result);

    private double[] ConjugateGradients(double[] b, Func<double[], bool> continues)
    {
        double[] x = new double[_size];
        double[] residual = [.. b];
        double[] direction = new double[_size];
        double[] work = new double[_size];
        for (var previous = 1.0; continues(residual);)
        {
            var energy = Dot(residual, Precondition(residual, work));
            ScaleAndAdd(direction, energy / previous, work);
            system.Multiply(direction, transposed: false, work);
            var step = energy / Dot(direction, work);
            AddScaled(x, step, direction);
            AddScaled(residual, -step, work);
            previous = energy;
        }

        return x;
    }

    private double[] BiCgStab(double[] b, Func<double[], bool> continues)
    {
        // The usual shadow, b itself, breaks down at once when b has one entry.
        var random = new SplitMix(1);
        double[] x = new double[_size];
        double[] residual = [.. b];
        var shadow = Array.ConvertAll(system.InverseDiagonal, scale => scale * (1 + random.Below(1 << 20)));
        double[] direction = new double[_size];
        double[] image = new double[_size];
        double[] guess = new double[_size];
        double[] work = new double[_size];
        var previous = 1.0;
        var alpha = 0.0;
        var omega = 1.0;
        while (continues(residual))
        {
            var rho = Dot(shadow, residual);
            AddScaled(direction, -omega, image);
            ScaleAndAdd(direction, Ratio(rho, previous) * Ratio(alpha, omega), residual);
            system.Multiply(Precondition(direction, guess), transposed, image);
            alpha = Ratio(rho, Dot(shadow, image));
            AddScaled(x, alpha, guess);
            AddScaled(residual, -alpha, image);

            system.Multiply(Precondition(residual, guess), transposed, work);
            omega = Ratio(Dot(work, residual), Dot(work, work));
            AddScaled(x, omega, guess);
            AddScaled(residual, -omega, work);
            previous = rho;
        }

        return x;
    }

    /// <summary>A zero after a breakdown restarts the recurrence.</summary>
    private static double Ratio(double numerator, double denominator) => denominator == 0 ? 0 : numerator / denominator;
}
