namespace GraphBlasNet.Algebra;

internal sealed record Eigenpair(double Value, double[] Vector);

/// <summary>A symmetric matrix known by its products, which replace a vector in place.</summary>
internal sealed record SymmetricOperator(int Size, Action<double[]> Apply)
{
    /// <summary>Removes a vector's part along eigenvectors that are known and not wanted.</summary>
    public Action<double[]>? Project { get; init; }

    /// <summary>The size less the number of those eigenvectors.</summary>
    public int Dimension { get; init; } = Size;

    /// <summary>True for an inverse, whose eigenvalues are each wanted to a relative tolerance.</summary>
    public bool IsInverse { get; init; }
}

/// <summary>
/// The largest eigenvalues of a symmetric operator. One start finds only one eigenvector for each distinct value, so further
/// starts search what is orthogonal to those found, until one shows that no copy is missing.
/// </summary>
internal sealed class Lanczos(SymmetricOperator matrix, double tolerance, StepBudget budget)
{
    /// <summary>Values this far below an inverse's largest drown in its rounding, and wait for a later start.</summary>
    private const double InverseRange = 1e-5;

    /// <summary>A missing eigenvector is overlooked only if a random start holds this much less of it than is usual.</summary>
    private const double ChanceOfMissing = 1e-6;

    private double _norm;

    /// <summary>The best estimate so far of the largest eigenvalue.</summary>
    public RitzPair? Leader { get; private set; }

    /// <summary>The pairs, largest first, or null if the budget ran out.</summary>
    public Eigenpair[]? Largest(int count)
    {
        var mostVectors = (int)Math.Min(Math.Max(2L * count + 12, 24), matrix.Dimension);
        var basis = new OrthonormalBasis(Math.Min(count + mostVectors, matrix.Dimension), matrix.Size);
        Eigenpair[] found = [];
        for (var start = 0; found.Length < matrix.Dimension; start++)
        {
            basis.Count = 0;
            foreach (var pair in found)
                basis.Add(pair.Vector, norm: 1);
            if (found.Length == count && IsComplete(found, basis, RandomStart(start)))
                break;
            var process = new LanczosProcess(matrix, basis, mostVectors, RandomStart(start));
            var more = Converge(process, pairs => CountEntering(pairs, found, count), found.Length == 0);
            if (more is null or [])
                return more is null ? null : found;
            found = [.. found.Concat(more).OrderByDescending(pair => pair.Value).Take(count)];
        }

        return found;
    }

    /// <summary>
    /// The start's part along the eigenvectors of the largest value, which is where a power iteration from it leads. Null if the
    /// budget ran out.
    /// </summary>
    public double[]? LeadingPart(double[] start, Func<double, double, bool> areTied)
    {
        const int MostVectors = 24;
        var process = new LanczosProcess(matrix, new(Math.Min(MostVectors, matrix.Size), matrix.Size), MostVectors, start);
        if (Converge(process, pairs => pairs.Count(pair => areTied(pairs[0].Value, pair.Value)), isFirst: true) is not { } tied)
            return null;
        var part = new double[start.Length];
        foreach (var pair in tied)
            FullVectors.AddScaled(part, FullVectors.Dot(pair.Vector, start), pair.Vector);
        return part;
    }

    private Eigenpair[]? Converge(LanczosProcess process, Func<RitzPair[], int> countWanted, bool isFirst)
    {
        while (process.Advance(budget.TryStep, budget.Options) is { } pairs)
        {
            _norm = Math.Max(_norm, Math.Max(pairs[0].Value, -pairs[^1].Value));
            Leader = isFirst ? pairs[0] : Leader;
            var wanted = pairs[..countWanted(pairs)];

            // With nothing wanted so far, the leader must settle before that is certain.
            var judged = pairs[..Math.Max(wanted.Length, 1)];
            budget.Report(judged.Max(pair => pair.Residual == 0 ? 0 : pair.Residual / Scale(pair.Value)), tolerance);
            if (budget.Residual <= tolerance)
                return wanted.Length == 0 ? [] : process.Finish(wanted);
            process.MakeRoom(pairs, wanted.Length);
        }

        return null;
    }

    /// <summary>
    /// True if no copy is missing of a value above the last, since further copies of that would change nothing. Lanczos's plain
    /// recurrence multiplies the start by polynomials that keep its length at 1. Once one is huge at those values, the start held
    /// next to nothing of an eigenvector there. If one turns negative just above the last value, an eigenvalue lies beyond that.
    /// </summary>
    private bool IsComplete(Eigenpair[] found, OrthonormalBasis basis, double[] next)
    {
        var last = found[^1].Value;
        if (found.LastOrDefault(pair => Exceeds(pair.Value, last)) is not { } above)
            return true;
        var atLast = new Polynomial(last + Resolution(last));
        var atAbove = new Polynomial(above.Value);
        var current = new double[next.Length];
        var previous = new double[next.Length];
        var norm = basis.Orthogonalize(next, matrix.Project);
        while (budget.TryStep())
        {
            (previous, current) = (current, previous);
            Array.Clear(current);
            FullVectors.AddScaled(current, 1 / norm, next);
            current.CopyTo(next, 0);
            matrix.Apply(next);
            FullVectors.AddScaled(next, -norm, previous);
            var diagonal = FullVectors.Dot(next, current);
            FullVectors.AddScaled(next, -diagonal, current);
            var nextNorm = basis.Orthogonalize(next, matrix.Project);
            var coupling = Math.Max(nextNorm, LanczosProcess.Rounding * Scale(last));
            if (atLast.Advance(norm, diagonal, coupling) <= 0)
                return false;
            if (atAbove.Advance(norm, diagonal, coupling) > Math.Sqrt(matrix.Size) / ChanceOfMissing || nextNorm == 0)
                return true;
            norm = nextNorm;
        }

        return false;
    }

    /// <summary>How many of the estimates belong among the largest.</summary>
    private int CountEntering(RitzPair[] pairs, Eigenpair[] found, int count) => pairs.Take(count).TakeWhile((pair, i) =>
        (i == 0 || !matrix.IsInverse || pair.Value > InverseRange * pairs[0].Value)
        && (count - 1 - i >= found.Length || Exceeds(pair.Value, found[count - 1 - i].Value))).Count();

    private double Scale(double value) => matrix.IsInverse ? Math.Abs(value) : _norm;

    private bool Exceeds(double value, double other) => value - other > Resolution(other);

    private double Resolution(double value) => Math.Max(tolerance, 1e-14) * Scale(value);

    private double[] RandomStart(int stream)
    {
        var random = new SplitMix(seed: 1, stream);
        var start = new double[matrix.Size];
        for (var i = 0; i < start.Length; i++)
            start[i] = (double)(long)random.Next() / long.MaxValue;
        return start;
    }

    /// <summary>The values of Lanczos's polynomials at one point.</summary>
    private sealed class Polynomial(double point)
    {
        private double _previous;
        private double _current = 1;

        public double Advance(double couplingBack, double diagonal, double couplingOn)
        {
            var next = ((point - diagonal) * _current - couplingBack * _previous) / couplingOn;
            _previous = _current;
            _current = next;
            return next;
        }
    }
}
