using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Solves v(I - dP) = c s by conjugate gradients (Hestenes and Stiefel, 1952). Algebraic. With symmetric weights, I - dP is
/// positive definite under the inner product that weighs each node by its scale. The residual is the change that a power step
/// would make.
/// </summary>
internal sealed class RankGradients : IDisposable
{
    private readonly Surfer _surfer;
    private double[] _residual;
    private double[] _direction;

    private RankGradients(Surfer surfer)
    {
        _surfer = surfer;
        _residual = Buffers.Rent<double>(surfer.Ranks.Length);
        _direction = Buffers.Rent<double>(surfer.Ranks.Length);
    }

    public static void Solve(Surfer surfer, SolverBudget budget)
    {
        using var solver = new RankGradients(surfer);
        var n = surfer.Ranks.Length;
        surfer.Product.Accumulate();
        var (square, change) = Passes.Sum(n, solver.Begin);
        var carried = 0.0;
        while (budget.Spend(1, change) && square > 0)
        {
            Passes.Run(n, nodes => solver.Turn(nodes, carried));
            surfer.Product.Accumulate();
            var stride = square / Passes.Sum(n, solver.Curvature).First;
            var earlier = square;
            (square, change) = Passes.Sum(n, nodes => solver.Advance(nodes, stride));
            carried = square / earlier;
        }

        surfer.AdoptSolution();
    }

    public void Dispose()
    {
        Buffers.Return(ref _residual);
        Buffers.Return(ref _direction);
    }

    /// <summary>r = c s + d vP - v. A dead end has no edges here, so it gets its exact rank at once.</summary>
    [MethodImpl(Compile.Optimized)]
    private (double Square, double Change) Begin(Range nodes)
    {
        var ranks = _surfer.Ranks;
        var sums = _surfer.Product.Sums;
        var restarting = _surfer.Restarting;
        for (var node = nodes.Start.Value; node < nodes.End.Value; node++)
        {
            var next = restarting * _surfer.Restart(node) + sums[node];
            if (_surfer.Scales[node] == 0)
                ranks[node] = next;
            _residual[node] = next - ranks[node];
            _direction[node] = 0;
        }

        return Advance(nodes, stride: 0);
    }

    /// <summary>p = r + carried · p, made ready for the product.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Turn(Range nodes, double carried)
    {
        var direction = _direction.AsSpan(nodes);
        var residual = _residual.AsSpan(nodes)[..direction.Length];
        var scales = _surfer.Scales.AsSpan(nodes)[..direction.Length];
        var input = _surfer.Product.Input[nodes][..direction.Length];
        _surfer.Product.Sums[nodes].Clear();
        for (var i = 0; i < direction.Length; i++)
        {
            var turned = residual[i] + carried * direction[i];
            direction[i] = turned;
            input[i] = turned * scales[i];
        }
    }

    /// <summary>⟨p, p(I - dP)⟩.</summary>
    [MethodImpl(Compile.Optimized)]
    private (double, double) Curvature(Range nodes)
    {
        var direction = _direction.AsSpan(nodes);
        var input = _surfer.Product.Input[nodes][..direction.Length];
        var sums = _surfer.Product.Sums[nodes][..direction.Length];
        var curvature = 0.0;
        for (var i = 0; i < direction.Length; i++)
            curvature += input[i] * (direction[i] - sums[i]);
        return (curvature, 0);
    }

    /// <summary>v += stride · p; r -= stride · p(I - dP). Returns ⟨r, r⟩ and the L1 norm of r.</summary>
    [MethodImpl(Compile.Optimized)]
    private (double Square, double Change) Advance(Range nodes, double stride)
    {
        var direction = _direction.AsSpan(nodes);
        var residual = _residual.AsSpan(nodes)[..direction.Length];
        var ranks = _surfer.Ranks.AsSpan(nodes)[..direction.Length];
        var scales = _surfer.Scales.AsSpan(nodes)[..direction.Length];
        var sums = _surfer.Product.Sums[nodes][..direction.Length];
        var square = 0.0;
        var change = 0.0;
        for (var i = 0; i < direction.Length; i++)
        {
            var left = residual[i] - stride * (direction[i] - sums[i]);
            ranks[i] += stride * direction[i];
            residual[i] = left;
            square += scales[i] * left * left;
            change += Math.Abs(left);
        }

        return (square, change);
    }
}
