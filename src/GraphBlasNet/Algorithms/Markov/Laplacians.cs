namespace GraphBlasNet;

/// <summary>L = D - W and D^(-1/2) L D^(-1/2), where D holds each node's outgoing weight.</summary>
internal static class Laplacians
{
    public static SparseMatrix<double> Plain(Graph graph)
    {
        // Loops cancel, and leaving them out keeps the diagonal free of subtraction.
        var laplacian = graph.Weights.Select(Selector<double>.OffDiagonal()).ToMatrix();
        using var degrees = Degrees(laplacian);
        using var diagonal = degrees.AsDiagonal().ToMatrix();
        laplacian[.., ..] = laplacian.Apply(UnaryOp<double>.Negate);
        laplacian[.., .., accumulate: Op<double>.Plus] = diagonal;
        laplacian[.., ..] = laplacian.Select(Selector<double>.NotEqual(0));
        return laplacian;
    }

    public static SparseMatrix<double> Normalized(Graph graph)
    {
        using var roots = Degrees(graph.Weights);
        roots[..] = roots.Apply(UnaryOp<double>.Create(degree => 1 / Math.Sqrt(degree)));
        using SparseMatrix<double> scaling = roots.AsDiagonal().ToMatrix();
        using SparseMatrix<double> plain = Plain(graph);

        // Forming both factors first rounds (i, j) and (j, i) alike, so a symmetric graph gives an exactly symmetric matrix.
        var laplacian = scaling.Multiply(plain, Semiring<double>.PlusFirst).ToMatrix();
        laplacian[.., ..] = laplacian.Multiply(scaling, Semiring<double>.PlusTimes);
        laplacian[.., ..] = laplacian.Intersect(plain, Op<double>.Times);
        if (double.IsFinite(laplacian.Reduce(Monoid<double>.Plus)))
            return laplacian;
        laplacian.Dispose();
        throw new OverflowException("The weights are too small to normalise within the range of doubles.");
    }

    private static SparseVector<double> Degrees(MatrixView<double> weights)
    {
        using var sums = weights.ReduceRows(Monoid<double>.Plus).ToVector();
        return sums.Reduce(Monoid<double>.Max) < double.PositiveInfinity
            ? sums.Select(Selector<double>.Greater(0)).ToVector()
            : throw new OverflowException("A node's outgoing weights add up to more than a double holds.");
    }
}
