using System.Runtime.CompilerServices;
using GraphBlasNet.Engines.Managed;
using static GraphBlasNet.Algebra.FullVectors;

namespace GraphBlasNet;

/// <summary>
/// Iterations for an <see cref="AbsorbingSystem"/>: conjugate gradients scaled by the diagonal if it is symmetric, else BiCGSTAB
/// (van der Vorst, 1992) with symmetric Gauss-Seidel sweeps. They go by the updated residual, which drifts, so check the result.
/// </summary>
internal sealed class KrylovSolver(AbsorbingSystem system, bool transposed, RunOptions options)
{
    private readonly int _size = system.Size;

    private int[] Order => field ??= SweepOrder();

    /// <summary>Iterates from zero for as long as <paramref name="continues"/> says so of the residual.</summary>
    public double[] Solve(double[] b, Func<double[], bool> continues) => system.IsSymmetric ? ConjugateGradients(b, continues) : BiCgStab(b, continues);

    private double[] ConjugateGradients(double[] b, Func<double[], bool> continues)
    {
        double[] x = new double[_size], residual = [.. b], direction = new double[_size], work = new double[_size];
        for (var previous = 1.0; continues(residual);)
        {
            var energy = Dot(residual, Times(residual, system.InverseDiagonal, work));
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
        double[] x = new double[_size], residual = [.. b], shadow = Array.ConvertAll(system.InverseDiagonal, scale => scale * (1 + random.Below(1 << 20)));
        double[] direction = new double[_size], image = new double[_size], swept = new double[_size], work = new double[_size];
        for (var (previous, alpha, omega) = (1.0, 0.0, 1.0); continues(residual);)
        {
            var rho = Dot(shadow, residual);
            AddScaled(direction, -omega, image);
            ScaleAndAdd(direction, Ratio(rho, previous) * Ratio(alpha, omega), residual);
            system.Multiply(Sweep(direction, swept), transposed, image);
            alpha = Ratio(rho, Dot(shadow, image));
            AddScaled(x, alpha, swept);
            AddScaled(residual, -alpha, image);

            system.Multiply(Sweep(residual, swept), transposed, work);
            omega = Ratio(Dot(work, residual), Dot(work, work));
            AddScaled(x, omega, swept);
            AddScaled(residual, -omega, work);
            previous = rho;
        }

        return x;
    }

    /// <summary>A zero after a breakdown restarts the recurrence.</summary>
    private static double Ratio(double numerator, double denominator) => denominator == 0 ? 0 : numerator / denominator;

    /// <summary>In the order of the strong components, a sweep solves every acyclic part exactly.</summary>
    private int[] SweepOrder()
    {
        var blockOf = StrongComponents.Find(system.Moves.Ones<bool>(), options).BlockOf;
        return [.. Enumerable.Range(0, _size).OrderBy(node => transposed ? -blockOf[node] : blockOf[node])];
    }

    /// <summary>One sweep each way from zero. They are sequential, so they are C# on every engine.</summary>
    private double[] Sweep(double[] b, double[] x)
    {
        var (rows, order) = (system.MovesOf(transposed).ToStoredCsr(), Order);
        Array.Clear(x);
        Relax(rows, order, 0, 1, b, x);
        Relax(rows, order, _size - 1, -1, b, x);
        return x;
    }

    [MethodImpl(Hot.Kernel)]
    private void Relax(Csr<double> rows, int[] order, int first, int step, double[] b, double[] x)
    {
        var (offsets, columns, values, mask, scales) = (rows.Offsets, rows.Columns, rows.Values, rows.ValueMask, system.InverseDiagonal);
        for (var place = first; (uint)place < (uint)order.Length; place += step)
        {
            var (node, sum) = (order[place], 0.0);
            for (int entry = offsets[node], end = offsets[node + 1]; entry < end; entry++)
                sum += values[entry & mask] * x[columns[entry]];
            x[node] = (b[node] + sum) * scales[node];
        }
    }
}
