namespace GraphBlasNet;

/// <summary>Products with a graph's transition matrix P, in which a dead end stays where it is.</summary>
internal sealed class Transitions
{
    private readonly MatrixView<double> _weights;
    private readonly double[] _scales;
    private readonly int[] _deadEnds;

    public Transitions(Graph graph)
    {
        var walk = RandomWalk.Of(graph);
        _weights = walk.Weights;
        _scales = walk.Scales();
        _deadEnds = walk.DeadEnds.ToArray().Places();
    }

    /// <summary>result = xP.</summary>
    public void Forward(double[] x, double[] result)
    {
        FullVectors.Multiply(_weights.T, FullVectors.Times(x, _scales, result), result);
        foreach (var node in _deadEnds)
            result[node] += x[node];
    }

    /// <summary>result = Px.</summary>
    public void Backward(double[] x, double[] result)
    {
        FullVectors.Times(FullVectors.Multiply(_weights, x, result), _scales, result);
        foreach (var node in _deadEnds)
            result[node] = x[node];
    }

    /// <summary>result = PX.</summary>
    public void Backward(VectorBlock x, VectorBlock result)
    {
        result.SetProduct(_weights, x);
        result.SetScaled(result, _scales);
        foreach (var node in _deadEnds)
            result.Rows[node] = x.Rows[node];
    }

    /// <summary>P itself, without zeros.</summary>
    public static SparseMatrix<double> Matrix(Graph graph)
    {
        var walk = RandomWalk.Of(graph);
        using var totals = walk.Totals.AsDiagonal().ToMatrix();
        using var stays = walk.DeadEnds.AsDiagonal().ToMatrix();
        var matrix = totals.Multiply(walk.Weights, RandomWalk.DividedBy).ToMatrix();
        matrix[.., ..] = matrix.Select(Selector<double>.Greater(0));
        matrix[.., .., accumulate: Op<double>.Plus] = stays.Ones<double>();
        return matrix;
    }
}
