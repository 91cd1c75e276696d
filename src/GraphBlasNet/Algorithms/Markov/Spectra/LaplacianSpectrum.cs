using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The smallest eigenvalues of M^(-1/2) L M^(-1/2), for a Laplacian L and masses M that are 1 or the degrees. Each component has
/// a known eigenvector of the value 0, and the search keeps clear of those. It runs on the inverse, by a factor where that is
/// cheap. An eigenvalue is then measured as a sum of squares over the edges, so a tiny one keeps its digits.
/// </summary>
internal sealed class LaplacianSpectrum : IDisposable
{
    /// <summary>
    /// Makes the Laplacian invertible, and is too small beside its norm to crowd any eigenvalues that can be told apart.
    /// </summary>
    private const double Shift = 1e-17;

    private const int TrialProducts = 3000;

    private readonly AbsorbingSystem _system;
    private readonly double[] _roots;
    private readonly double[] _inverseRoots;
    private readonly int[] _componentOf;

    // The sum of the unit eigenvectors of 0, which do not overlap.
    private readonly double[] _nullVectors;
    private readonly int _componentCount;
    private readonly double _norm;
    private readonly bool _isBalanced;

    /// <summary>For symmetric weights of moderate size, none of them negative.</summary>
    public LaplacianSpectrum(MatrixView<double> weights, bool isNormalized, RunOptions options)
    {
        var ones = FullVectors.Filled((int)weights.RowCount, 1);
        var moves = weights.Select(Selector<double>.OffDiagonal()).ToMatrix();
        moves[.., ..] = moves.Select(Selector<double>.Greater(0));
        var masses = isNormalized ? Array.ConvertAll(FullVectors.Multiply(weights, ones), sum => sum > 0 ? sum : 1) : ones;
        _roots = Array.ConvertAll(masses, Math.Sqrt);
        _inverseRoots = Array.ConvertAll(_roots, root => 1 / root);

        double[] diagonal = [.. FullVectors.Multiply(moves, ones).Zip(masses, (degree, mass) => degree / mass)];
        _norm = 2 * diagonal.Max();
        _isBalanced = diagonal.All(entry => entry == 0 || 50 * entry > _norm);
        _system = new(moves.MarkSymmetric(), Array.ConvertAll(masses, mass => Shift * _norm * mass), isSymmetric: true);

        var numbers = new Dictionary<int, int>();
        _componentOf = Array.ConvertAll(
            StrongComponents.Find(moves.Ones<bool>(), options).BlockOf,
            block => numbers.TryAdd(block, numbers.Count) ? numbers.Count - 1 : numbers[block]);
        _componentCount = numbers.Count;
        var volumes = SumsByComponent(masses, ones);
        _nullVectors = [.. _roots.Select((root, node) => root / Math.Sqrt(volumes[_componentOf[node]]))];
    }

    private double[] Scratch => field ??= new double[_roots.Length];

    /// <summary>The pairs, smallest first. Those of 0 are in the order of their components' first nodes.</summary>
    public Eigenpair[] Smallest(int count, double tolerance, StepBudget budget)
    {
        Limits.RequireMemory((Int128)count * _roots.Length * sizeof(double), "Finding so many eigenvectors");
        var zeros = Enumerable.Range(0, Math.Min(count, _componentCount)).Select(component =>
            new Eigenpair(0, [.. _nullVectors.Select((entry, node) => _componentOf[node] == component ? entry : 0)]));
        var others = count > _componentCount ? Search(count - _componentCount, tolerance, budget) : [];
        return [.. zeros, .. others.Select(pair => Measure(pair.Vector, tolerance, budget)).OrderBy(pair => pair.Value)];
    }

    public void Dispose() => _system.Dispose();

    private Eigenpair[] Search(int count, double tolerance, StepBudget budget)
    {
        var matrix = _system.Matrix;
        var choice = new FactorChoice(matrix, budget.Options);
        var trial = matrix.Moves.EdgeCount >= 1 << 16 && matrix.IsSmallWorld() ? TrialProducts : 0;
        if (choice.AllowsProducts(0, trial))
        {
            // Products alone are slow where degrees differ widely, which does not hinder conjugate gradients.
            budget.While(steps => choice.AllowsProducts(steps, trial));
            var found = _isBalanced ? Run(MultiplyNegated, isInverse: false) : Run(Inverse(b => Iterate(b, tolerance, budget)));

            // Solves that were cut short may have passed for converged.
            if (found is not null && choice.AllowsProducts(budget.Steps, trial))
                return found;
        }

        var factor = SparseFactor<double>.Of(matrix, choice.Plan!, budget.Options)
            ?? throw new OverflowException("The weights are too far apart for the range of doubles.");
        budget.While(_ => true);
        return Run(Inverse(b => factor.Solve(b, transposed: false)))!;

        Eigenpair[]? Run(Action<double[]> apply, bool isInverse = true)
        {
            var product = new SymmetricOperator(_roots.Length, apply)
            {
                Project = RemoveNullVectors,
                Dimension = _roots.Length - _componentCount,
                IsInverse = isInverse,
            };
            return new Lanczos(product, tolerance, budget).Largest(count);
        }
    }

    private Action<double[]> Inverse(Action<double[]> solve) => vector =>
    {
        solve(FullVectors.Times(vector, _roots, vector));
        RemoveNullVectors(FullVectors.Times(vector, _roots, vector));
    };

    private void Iterate(double[] b, double tolerance, StepBudget budget)
    {
        var goal = Math.Max(tolerance / 10, 1e-13) * OrthonormalBasis.Norm(b);
        new KrylovSolver(_system, transposed: false, budget.Options)
            .Solve(b, residual => OrthonormalBasis.Norm(residual) > goal && budget.TryStep()).CopyTo(b, 0);
    }

    [MethodImpl(Compile.Optimized)]
    private void MultiplyNegated(double[] vector)
    {
        var x = Scratch;
        for (var node = 0; node < x.Length; node++)
            x[node] = vector[node] * _inverseRoots[node];
        _system.Multiply(x, transposed: false, vector);
        for (var node = 0; node < x.Length; node++)
            vector[node] *= -_inverseRoots[node];
    }

    [MethodImpl(Compile.Optimized)]
    private Eigenpair Measure(double[] vector, double tolerance, StepBudget budget)
    {
        var rows = _system.Matrix.Moves;
        var x = FullVectors.Times(vector, _inverseRoots, Scratch);
        var product = new double[x.Length];
        var energy = 0.0;
        for (var node = 0; node < x.Length; node++)
        {
            foreach (var (next, weight) in rows.Of(node))
            {
                var gap = x[node] - x[next];
                product[node] += weight * gap * _inverseRoots[node];
                energy += weight * gap * gap / 2;
            }
        }

        var pair = new Eigenpair(energy / FullVectors.Dot(vector, vector), vector);
        ExtremeEigenvalues.Verify(pair, product, _norm, tolerance, budget);
        return pair;
    }

    [MethodImpl(Compile.Optimized)]
    private void RemoveNullVectors(double[] vector)
    {
        if (_componentCount == 1)
        {
            FullVectors.AddScaled(vector, -FullVectors.Dot(vector, _nullVectors), _nullVectors);
            return;
        }

        var along = SumsByComponent(vector, _nullVectors);
        for (var node = 0; node < vector.Length; node++)
            vector[node] -= along[_componentOf[node]] * _nullVectors[node];
    }

    [MethodImpl(Compile.Optimized)]
    private double[] SumsByComponent(double[] values, double[] factors)
    {
        var sums = new double[_componentCount];
        for (var node = 0; node < values.Length; node++)
            sums[_componentOf[node]] += values[node] * factors[node];
        return sums;
    }
}
