using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet;

/// <summary>
/// The power iteration v' = d vP + (1 - d) s for one vector. Rank at dead ends restarts by s too, unless it leaks.
/// </summary>
internal static class PageRankIteration
{
    private static readonly Semiring<double> Distance = Semiring<double>.Create<Plus<double>, AbsoluteDifference<double>>();

    /// <summary>
    /// A null <paramref name="restart"/> is uniform, and a null <paramref name="start"/> is the restart distribution.
    /// </summary>
    public static Ranks Run(Graph graph, Distribution? restart, Distribution? start, PageRankOptions options)
    {
        var walk = RandomWalk.Of(graph);
        var n = graph.NodeCount;
        var damping = options.Damping;
        using SparseVector<double> first = new(n);
        using SparseVector<double> second = new(n);
        using SparseVector<double> shares = new(n);
        using SparseVector<double> divisors = new(n);
        using SparseVector<double> deadEnds = new(n);
        using SparseVector<double>? seeds = restart?.ToVector(n);
        using SparseVector<double>? initial = (start ?? restart)?.ToVector(n);
        divisors[..] = double.PositiveInfinity;
        divisors[walk.Totals.Structure] = walk.Totals.Apply(Op<double>.Divide, damping);
        if (options.DeadEnds != DeadEndRule.Leak)
            deadEnds[walk.DeadEnds.Structure] = 1;

        var rank = first;
        var next = second;
        var steps = 0;
        var residual = 0.0;
        rank[..] = initial is null ? 1.0 / n : 0;
        if (initial is not null)
            rank[.., accumulate: Op<double>.Plus] = initial;
        for (; options.Continues(steps, residual); steps++)
        {
            var restarting = 1 - damping + damping * rank.Dot(deadEnds, Semiring<double>.PlusFirst);
            shares[..] = rank.Intersect(divisors, Op<double>.Divide);
            next[..] = seeds is null ? restarting / n : 0;
            if (seeds is not null)
                next[.., accumulate: Op<double>.Plus] = seeds.Apply(Op<double>.Times, restarting);
            next[.., accumulate: Op<double>.Plus] = shares.Multiply(walk.Weights, walk.Step);
            residual = next.Dot(rank, Distance);
            (rank, next) = (next, rank);
        }

        return new(rank.ToArray(), steps, residual);
    }
}
