using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet;

/// <summary>PageRank (Brin and Page) by power iteration: v' = d vP + (1 - d) s, where rank at dead ends restarts by s too.</summary>
public static class PageRanking
{
    private static readonly Semiring<double> Distance = Semiring<double>.Create<Plus<double>, AbsoluteDifference<double>>();

    /// <summary>The share of its time that a random surfer spends at each node.</summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="ConvergenceException">The ranks did not settle.</exception>
    public static PageRankResult<TNode> PageRank<TNode>(this Graph<TNode> graph, PageRankOptions? options = null)
        where TNode : notnull
    {
        (options ??= new()).Validate();
        var (walk, n, damping) = (RandomWalk.Of(Require.NotNull(graph)), graph.NodeCount, options.Damping);
        using SparseVector<double> first = new(n), second = new(n), shares = new(n), divisors = new(n), deadEnds = new(n);
        divisors[..] = double.PositiveInfinity;
        divisors[walk.Totals.Structure] = walk.Totals.Apply(Op<double>.Divide, damping);
        deadEnds[walk.DeadEnds.Structure] = 1;

        var (rank, next, steps, residual) = (first, second, 0, 0.0);
        rank[..] = 1.0 / n;
        while (options.Iterations is { } exactly ? steps < exactly : steps == 0 || residual >= options.Tolerance)
        {
            if (options.Iterations is null && steps == options.MaxIterations)
                throw new ConvergenceException("PageRank", steps, residual, options.Tolerance);
            shares[..] = rank.Intersect(divisors, Op<double>.Divide);
            next[..] = (1 - damping + damping * rank.Dot(deadEnds, Semiring<double>.PlusFirst)) / n;
            next[.., accumulate: Op<double>.Plus] = shares.Multiply(walk.Weights, walk.Step);
            residual = next.Dot(rank, Distance);
            (rank, next) = (next, rank);
            options.Step("PageRank", ++steps, (double?)steps / options.Iterations ?? Math.Clamp(Math.Log(residual) / Math.Log(options.Tolerance), 0, 1), residual);
        }

        return new(graph.Nodes, rank.ToArray(), steps, residual);
    }
}
