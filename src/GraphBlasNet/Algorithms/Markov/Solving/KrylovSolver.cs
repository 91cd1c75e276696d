using System.Runtime.CompilerServices;
using static GraphBlasNet.Algebra.FullVectors;

namespace GraphBlasNet;

/// <summary>
/// Iterations for an <see cref="AbsorbingSystem"/>: conjugate gradients if it is symmetric, else BiCGSTAB (van der Vorst, 1992).
/// They go by the updated residual, which drifts, so check the result.
/// </summary>
internal sealed class KrylovSolver(AbsorbingSystem system, bool transposed, RunOptions options)
{
    private readonly int _size = system.Size;

    // For conjugate gradients, sweeps save fewer steps than they cost, and the diagonal serves.
    private readonly int[]? _sweepOrder = system.IsSymmetric ? null : SweepOrder(system, transposed, options);

    /// <summary>Iterates from zero for as long as <paramref name="continues"/> says so of the residual.</summary>
    public double[] Solve(double[] b, Func<double[], bool> continues) =>
        system.IsSymmetric ? ConjugateGradients(b, continues) : BiCgStab(b, continues);

    /// <summary>In the order of the strong components, a sweep solves every acyclic part exactly.</summary>
    private static int[] SweepOrder(AbsorbingSystem system, bool transposed, RunOptions options)
    {
        var blockOf = StrongComponents.Find(system.Moves.Ones<bool>(), options).BlockOf;
        return [.. Enumerable.Range(0, system.Size).OrderBy(node => transposed ? -blockOf[node] : blockOf[node])];
    }

    private double[] Precondition(double[] b, double[] result)
    {
        if (_sweepOrder is null)
            return Times(b, system.InverseDiagonal, result);
        Array.Clear(result);
        Sweep(_sweepOrder, 0, 1, b, result);
        Sweep(_sweepOrder, _size - 1, -1, b, result);
        return result;
    }

    /// <summary>Gauss-Seidel. It is sequential, and so C# on every engine.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Sweep(int[] order, int first, int step, double[] b, double[] x)
    {
        var rows = system.MovesOf(transposed).WeightedNeighbours();
        var scales = system.InverseDiagonal;
        for (var place = first; (uint)place < (uint)order.Length; place += step)
        {
            var node = order[place];
            var sum = 0.0;
            foreach (var (next, weight) in rows.Of(node))
                sum += weight * x[next];
            x[node] = (b[node] + sum) * scales[node];
        }
    }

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
