namespace GraphBlasNet;

/// <summary>
/// Removes a set F of nodes, no two of them adjacent, from an <see cref="AbsorbingSystem"/>. On the kept nodes K the walk then
/// moves by W[K,K] + W[K,F] D[F]⁻¹ W[F,K]. That is exact, and each round halves a chain, on which an iteration takes a step for
/// every node.
/// </summary>
internal sealed class Elimination : IDisposable
{
    private readonly int[] _removed;
    private readonly double[] _inversePivots;
    private readonly SparseMatrix<double> _entering;
    private readonly SparseMatrix<double> _leaving;

    public Elimination(AbsorbingSystem system, bool[] isRemoved)
    {
        _removed = isRemoved.Places();
        Kept = isRemoved.Places(false);
        var removed = Indices.Of(_removed);
        var kept = Indices.Of(Kept);
        _inversePivots = FullVectors.Gather(system.InverseDiagonal, _removed);
        _entering = system.Moves.Extract(kept, removed).ToMatrix();
        _leaving = system.Moves.Extract(removed, kept).ToMatrix();
        using (var pivots = SparseVector<double>.FromDense(_inversePivots))
        using (var scaling = pivots.AsDiagonal().ToMatrix())
            _leaving[.., ..] = scaling.Multiply(_leaving, Semiring<double>.PlusTimes);

        var moves = system.Moves.Extract(kept, kept).ToMatrix();
        moves[.., .., accumulate: Op<double>.Plus] = _entering.Multiply(_leaving, Semiring<double>.PlusTimes);
        moves[.., ..] = moves.Select(Selector<double>.OffDiagonal());
        Rest = new(moves, Reduce(system.Exits, transposed: false), system.IsSymmetric);
    }

    public int[] Kept { get; }

    public AbsorbingSystem Rest { get; }

    /// <summary>
    /// Picks nodes greedily, cheapest first; a node costs the moves in times the moves out. Without
    /// <paramref name="allowsFill"/>, only those that leave about as many moves as they take away. Null if there are too few to
    /// pay for a round.
    /// </summary>
    public static bool[]? Choose(AbsorbingSystem system, bool allowsFill)
    {
        var rows = system.Moves.Neighbours();
        var columns = rows.Reversed;
        long Cost(int node) => (long)rows.Degree(node) * columns.Degree(node);
        bool IsCheap(int node) => allowsFill || Cost(node) <= rows.Degree(node) + columns.Degree(node) + 3;

        var isChosen = new bool[system.Size];
        var isBlocked = new bool[system.Size];
        var budget = 4L * rows.EdgeCount;
        var count = 0;
        foreach (var node in Enumerable.Range(0, system.Size).Where(IsCheap).OrderBy(Cost))
        {
            if (isBlocked[node] || (budget -= Cost(node)) < 0)
                continue;
            isChosen[node] = true;
            count = count + 1;
            foreach (var neighbour in rows.Of(node))
                isBlocked[neighbour] = true;
            foreach (var neighbour in columns.Of(node))
                isBlocked[neighbour] = true;
        }

        return count > (allowsFill ? system.Size / 64 : Math.Min(system.Size / 64, 16)) ? isChosen : null;
    }

    /// <summary>The right-hand side for <see cref="Rest"/>.</summary>
    public double[] Reduce(double[] b, bool transposed)
    {
        var own = FullVectors.Gather(b, _removed);
        var reduced = transposed
            ? FullVectors.Multiply(_leaving.T, own)
            : FullVectors.Multiply(_entering, FullVectors.Times(own, _inversePivots));
        FullVectors.AddScaled(reduced, 1, FullVectors.Gather(b, Kept));
        return reduced;
    }

    /// <summary>The whole solution for <paramref name="b"/>, from the part of it in <see cref="Rest"/>.</summary>
    public double[] Extend(double[] rest, double[] b, bool transposed)
    {
        var x = transposed
            ? FullVectors.Times(FullVectors.Multiply(_entering.T, rest), _inversePivots)
            : FullVectors.Multiply(_leaving, rest);
        FullVectors.AddScaled(x, 1, FullVectors.Times(FullVectors.Gather(b, _removed), _inversePivots));
        return FullVectors.Scatter(x, _removed, FullVectors.Scatter(rest, Kept, new double[b.Length]));
    }

    /// <summary>Leaves <see cref="Rest"/> to its user.</summary>
    public void Dispose()
    {
        _entering.Dispose();
        _leaving.Dispose();
    }
}
