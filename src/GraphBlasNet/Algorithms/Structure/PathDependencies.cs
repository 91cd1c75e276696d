using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet;

/// <summary>
/// The two sweeps of Brandes (2001). Outwards, each level's path counts σ are the level before times A. Inwards, each node hands
/// its predecessors (1 + δ)/σ, and its dependency δ is σ times what it was handed.
/// </summary>
internal static class PathDependencies
{
    // Beyond this, the reciprocal of a count nears the doubles that have fewer digits.
    private const double MostPaths = 1e290;

    /// <summary>Adds the dependencies of sources that reach no node in common.</summary>
    public static void AddTo(SparseVector<double> sum, MatrixView<bool> forward, MatrixView<bool> backward, Indices sources,
        CancellationToken cancellation)
    {
        using var plain = Sweep<double, Plus<double>>(
            forward, backward, sources, 1, Op<double>.Times, Op<double>.Divide,
            paths => paths.Reduce(Monoid<double>.Max) <= MostPaths, cancellation);
        if (plain is not null)
        {
            sum[.., accumulate: Op<double>.Plus] = plain;
            return;
        }

        using var wide = Sweep<ScaledCount, ScaledCount.Plus>(
            forward, backward, sources, ScaledCount.One, ScaledCount.Times, ScaledCount.Divide, _ => true, cancellation)!;
        sum[.., accumulate: Op<double>.Plus] = wide.Convert(dependency => dependency.ToDouble());
    }

    /// <summary>The dependencies, or null if the counts do not fit the type.</summary>
    private static SparseVector<T>? Sweep<T, TPlus>(
        MatrixView<bool> forward, MatrixView<bool> backward, Indices sources, T one, Op<T> times, Op<T> divide,
        Func<VectorView<T>, bool> fits, CancellationToken cancellation)
        where T : unmanaged
        where TPlus : struct, IMonoid<T>
    {
        var n = forward.RowCount;
        var plus = Op<T>.Create<TPlus>();
        var plusFirst = Semiring<T>.Create<TPlus, First<T>>();
        var successors = forward.Ones<T>();
        var predecessors = backward.Ones<T>();
        using SparseVector<T> paths = new(n);
        using SparseVector<T> handed = new(n);
        using SparseVector<T> settled = new(n);
        var levels = new Stack<SparseVector<T>>([new(n) { [sources] = one }]);
        try
        {
            while (levels.Peek() is { EntryCount: > 0 } level)
            {
                cancellation.ThrowIfCancellationRequested();
                paths[level.Structure] = level;
                levels.Push(new(n) { [~paths.Structure, replace: true] = level.Multiply(successors, plusFirst) });
            }

            if (!fits(paths))
                return null;

            // A full vector is the quickest to add to, but sources that reach little must not pay for one.
            handed[paths.EntryCount < n / 32 ? paths.Structure : default] = TPlus.Identity;

            // The first level hands nothing on: a source does not lie between itself and another node.
            while (levels.Count > 2)
            {
                cancellation.ThrowIfCancellationRequested();
                using var level = levels.Pop();
                level[..] = level.Apply(one, divide);
                level[..] = level.Intersect(handed, plus);
                settled[level.Structure] = one;
                level[~settled.Structure, replace: true] = level.Multiply(predecessors, plusFirst);
                handed[.., accumulate: plus] = level;
            }

            return paths.Intersect(handed, times).ToVector();
        }
        finally
        {
            foreach (var level in levels)
                level.Dispose();
        }
    }
}
