namespace GraphBlasNet.Algebra;

/// <summary>
/// The upper end of the spectrum of a sparse symmetric matrix A with entries of moderate size. Products with A find it unless the
/// eigenvalues there are crowded, as on a mesh. Then the search turns to (σI - A)⁻¹ for a shift σ just above them, which spreads
/// them out. Positive pivots prove that a shift is above them all.
/// </summary>
internal sealed class ExtremeEigenvalues
{
    private const int MostShifts = 4;
    private const double NearlyConverged = 1e-4;
    private const double Rounding = 1e-13;

    private readonly MatrixView<double> _matrix;
    private readonly MoveMatrix _negated;
    private readonly StepBudget _budget;
    private readonly double _norm;

    // At least the largest eigenvalue: first by Gershgorin's theorem, then the latest shift.
    private double _ceiling = double.NegativeInfinity;

    public ExtremeEigenvalues(MatrixView<double> matrix, StepBudget budget)
    {
        _matrix = matrix;
        _budget = budget;
        _negated = new(matrix.WeightedNeighbours(), new double[matrix.RowCount], IsSymmetric: true);
        for (var row = 0; row < _negated.Size; row++)
        {
            var reach = 0.0;
            var size = 0.0;
            foreach (var (column, value) in _negated.Moves.Of(row))
            {
                _negated.Exits[row] -= value;
                reach += column == row ? value : Math.Abs(value);
                size += Math.Abs(value);
            }

            _ceiling = Math.Max(_ceiling, reach);
            _norm = Math.Max(_norm, size);
        }

        _ceiling += Rounding * _norm;
    }

    /// <summary>Fails unless a vector's true residual bears out what the iteration estimated.</summary>
    public static void Verify(Eigenpair pair, double[] product, double norm, double tolerance, StepBudget budget)
    {
        FullVectors.AddScaled(product, -pair.Value, pair.Vector);
        var residual = OrthonormalBasis.Norm(product);
        if (residual <= (100 * tolerance + Rounding) * norm)
            return;
        budget.Report(residual / norm, tolerance);
        throw budget.Failure();
    }

    /// <summary>The pairs, largest first.</summary>
    public Eigenpair[] Largest(int count, double tolerance) =>
        [.. Search(count, tolerance, tolerance, (lanczos, _) => lanczos.Largest(count))
            .Select(pair => Measure(pair.Vector, tolerance)).OrderByDescending(pair => pair.Value)];

    /// <inheritdoc cref="Lanczos.LeadingPart"/>
    public double[] LeadingPart(double[] start, double tolerance) =>
        Search(1, tolerance, Math.Max(tolerance, 1e-11), (lanczos, toEigenvalue) => lanczos.LeadingPart(
            start, (first, other) => Math.Abs(toEigenvalue(first) - toEigenvalue(other)) <= Rounding * toEigenvalue(first)));

    private Eigenpair Measure(double[] vector, double tolerance)
    {
        var product = FullVectors.Multiply(_matrix, vector);
        var pair = new Eigenpair(FullVectors.Dot(vector, product), vector);
        Verify(pair, product, _norm, tolerance, _budget);
        return pair;
    }

    private T Search<T>(int count, double tolerance, double inverseTolerance, Func<Lanczos, Func<double, double>, T?> find)
        where T : class
    {
        var choice = new FactorChoice(_negated, _budget.Options);
        var isSmallWorld = new Lazy<bool>(_negated.IsSmallWorld);
        var trial = 50 + 10 * count;
        bool MayConvergeSoon() => _budget.Residual < NearlyConverged || isSmallWorld.Value;
        using var product = new RepeatedProduct(_matrix);
        var products = new Lanczos(
            new(_negated.Size, vector => product.Multiply(vector, vector)), tolerance,
            _budget.While(steps => steps < trial || choice.AllowsProducts(steps, MayConvergeSoon() ? 10 * trial : 0)));
        var found = find(products, value => value);
        var estimate = products.Leader!.Value;
        var margin = products.Leader.Residual;
        for (var round = 1; found is null; round++)
        {
            var factor = FactorAbove(estimate, margin, choice.Plan!);
            var isLast = round == MostShifts;
            var solves = new Lanczos(
                new(_negated.Size, vector => factor.Solve(vector, transposed: false)) { IsInverse = true }, inverseTolerance,
                _budget.While(steps => isLast || steps < 2 * trial));
            found = find(solves, value => _ceiling - 1 / value);
            estimate = _ceiling - 1 / solves.Leader!.Value;
            margin = solves.Leader.Residual / solves.Leader.Value / solves.Leader.Value;
        }

        return found;
    }

    /// <summary>
    /// Factors σI - A for the lowest σ, of a few tried, that is above every eigenvalue. That becomes the ceiling.
    /// </summary>
    private SparseFactor<double> FactorAbove(double estimate, double margin, EliminationPlan plan)
    {
        // A shift much nearer to the first eigenvalue than the others are would spread those no further.
        margin = Math.Max(margin, (_ceiling - estimate) / 1000);
        while (true)
        {
            var shift = Math.Min(estimate + Math.Max(margin, Rounding * _norm), _ceiling);
            var shifted = _negated with { Exits = Array.ConvertAll(_negated.Exits, sum => shift + sum) };
            if (SparseFactor<double>.Of(shifted, plan, _budget.Options) is { } factor)
            {
                _ceiling = shift;
                return factor;
            }

            if (shift == _ceiling)
                throw _budget.Failure();
            margin = 8 * Math.Max(margin, Rounding * _norm);
        }
    }
}
