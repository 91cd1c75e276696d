using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet;

/// <summary>
/// The transition matrix P of a graph as two factors, the weights and each row's total, so that an unweighted graph needs no
/// value array: xP = (x / totals) W.
/// </summary>
internal sealed class RandomWalk : IDisposable
{
    private readonly SparseMatrix<double>? _rescaled;
    private readonly SparseVector<double> _totals;
    private readonly SparseVector<bool> _deadEnds;
    private bool? _isSymmetric;

    private RandomWalk(Graph graph)
    {
        Weights = graph.Weights;
        if (graph.IsWeighted && !HasModerateWeights(graph))
            Weights = _rescaled = DivideRowsByLargest(Weights);
        Step = graph.IsWeighted ? Semiring<double>.PlusTimes : Semiring<double>.PlusFirst;
        _totals = (graph.IsWeighted
            ? Weights.ReduceRows(Monoid<double>.Plus)
            : graph.Adjacency.Ones<double>().ReduceRows(Monoid<double>.Plus)).ToVector();
        if (graph.IsWeighted && _totals.Reduce(Monoid<double>.Min) == 0)
            _totals[..] = _totals.Select(Selector<double>.Greater(0));
        _deadEnds = new(graph.NodeCount);
        _deadEnds[~_totals.Structure] = true;
    }

    /// <summary>With a diagonal matrix on the left, divides each row of the other.</summary>
    public static Semiring<double> DividedBy => Semiring<double>.Create<Any<double>, Swapped<double, Divide<double>>>();

    /// <summary>
    /// Whether <see cref="Weights"/> equals its transpose, as for an undirected graph or one that lists each edge both ways.
    /// </summary>
    public bool IsSymmetric => _isSymmetric ??= Weights.IsSymmetric();

    /// <summary>Proportional, row by row, to the graph's weights.</summary>
    public MatrixView<double> Weights { get; }

    /// <summary>The semiring for a vector times <see cref="Weights"/>.</summary>
    public Semiring<double> Step { get; }

    /// <summary>The sum of each row of <see cref="Weights"/>. A dead end has no entry.</summary>
    public VectorView<double> Totals => _totals;

    public VectorView<bool> DeadEnds => _deadEnds;

    /// <summary>The graph's walk, which the graph keeps and disposes.</summary>
    public static RandomWalk Of(Graph graph) => graph.Cached(nameof(RandomWalk), static owner => new RandomWalk(owner));

    /// <summary>The edges that a walk can follow: those of positive weight.</summary>
    public static MatrixView<bool> LinksOf(Graph graph)
    {
        _ = Of(graph);
        return !graph.IsWeighted || graph.Weights.Reduce(Monoid<double>.Min) > 0
            ? graph.Adjacency
            : graph.Cached(nameof(LinksOf), static owner =>
        {
            using var positive = owner.Weights.Select(Selector<double>.Greater(0)).ToMatrix();
            return positive.Neighbours().ToMatrix();
        });
    }

    /// <summary>The damping over each row's total, and 0 at a dead end.</summary>
    [MethodImpl(Compile.Optimized)]
    public double[] Scales(double damping = 1)
    {
        var scales = _totals.ToArray(double.PositiveInfinity);
        foreach (ref var scale in scales.AsSpan())
            scale = damping / scale;
        return scales;
    }

    public void Dispose()
    {
        _rescaled?.Dispose();
        _totals.Dispose();
        _deadEnds.Dispose();
    }

    /// <summary>
    /// Refuses what no walk can follow, and is false if sums or quotients of the weights could leave the range of doubles.
    /// </summary>
    private static bool HasModerateWeights(Graph graph)
    {
        var least = graph.WeightsMergedBy(DuplicateRule.Min).Reduce(Monoid<double>.Min);
        var greatest = graph.Weights.Reduce(Monoid<double>.Max);
        if (least < 0 || double.IsPositiveInfinity(greatest))
        {
            var (from, to, weight) = graph.WeightsMergedBy(least < 0 ? DuplicateRule.Min : DuplicateRule.Sum)
                .First(edge => edge.Value == (least < 0 ? least : greatest));
            throw new InputException(
                $"The edge {Labels.Text(graph.LabelOf((int)from))} -> {Labels.Text(graph.LabelOf((int)to))} has " +
                (least < 0
                    ? $"the negative weight {Labels.Text(weight)}, which a random walk cannot follow."
                    : "repeated weights whose sum overflows."));
        }

        if (least > 1e-100)
            return greatest < 1e100;
        using var largest = graph.Weights.ReduceRows(Monoid<double>.Max).ToVector();
        largest[..] = largest.Select(Selector<double>.Greater(0));
        return greatest < 1e100 && largest.Reduce(Monoid<double>.Min) > 1e-100;
    }

    private static SparseMatrix<double> DivideRowsByLargest(MatrixView<double> weights)
    {
        using var largest = weights.ReduceRows(Monoid<double>.Max).ToVector();
        largest[..] = largest.Select(Selector<double>.Greater(0));
        using var divisors = largest.AsDiagonal().ToMatrix();
        return divisors.Multiply(weights, DividedBy).ToMatrix();
    }
}
