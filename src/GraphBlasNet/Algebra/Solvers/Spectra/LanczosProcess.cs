namespace GraphBlasNet.Algebra;

/// <summary>An estimate of an eigenvalue, the norm of its vector's residual, and that vector's weights on the basis.</summary>
internal sealed record RitzPair(double Value, double Residual, double[] Weights);

/// <summary>
/// Lanczos's process from one start, with full reorthogonalisation and thick restarts (Wu and Simon, 2000). It keeps clear of the
/// vectors that are in the basis when it starts.
/// </summary>
internal sealed class LanczosProcess
{
    private const double Rounding = 1e-15;

    private readonly SymmetricOperator _operator;
    private readonly OrthonormalBasis _basis;
    private readonly int _first;
    private readonly int _mostVectors;
    private readonly double[] _next;
    private readonly double _watched;

    // The operator on this process's vectors, and how much each of those would hold of an eigenvector of the watched value.
    private readonly DenseMatrix<double> _projected;
    private readonly double[] _gains;
    private double _nextNorm;
    private double _scale;

    public LanczosProcess(SymmetricOperator matrix, OrthonormalBasis basis, int mostVectors, double[] start, double watched = 0)
    {
        _operator = matrix;
        _basis = basis;
        _first = basis.Count;
        _mostVectors = Math.Min(mostVectors, matrix.Dimension - _first);
        _watched = watched;
        _projected = new(_mostVectors + 1, _mostVectors + 1);
        _gains = FullVectors.Indicator(_mostVectors + 1, 0);
        _next = [.. start];
        _nextNorm = Orthogonalize();
    }

    /// <summary>True once the vectors span a space that the operator maps to itself, so that every estimate is exact.</summary>
    public bool IsExhausted => Count == _operator.Dimension - _first || _nextNorm <= Rounding * _scale;

    /// <summary>How far the start's part along any eigenvector of at least the watched value has been magnified.</summary>
    public double Gain => Math.Abs(_gains[Count]);

    private int Count => _basis.Count - _first;

    /// <summary>Takes a few steps, and gives the estimates, largest first. Null if no step is allowed.</summary>
    public RitzPair[]? Advance(Func<bool> mayStep, RunOptions options)
    {
        // Enough steps to outweigh the small eigenproblem that follows them.
        var due = 1 + (int)Math.Min(Count / 2, 100L * Count * Count / _next.Length);
        var steps = 0;
        while (steps < due && Count < _mostVectors && !IsExhausted && mayStep())
        {
            Step();
            steps++;
        }

        return steps == 0 ? null : Estimate(options);
    }

    /// <summary>If the basis is full, shrinks it to the wanted estimates and half of the others.</summary>
    public void MakeRoom(RitzPair[] pairs, int wanted)
    {
        if (Count < _mostVectors)
            return;
        var kept = pairs[..Math.Min(wanted + (Count - wanted) / 2, Count - 1)];
        double[] gains = [.. kept.Select(pair => FullVectors.Dot(pair.Weights, _gains)), _gains[Count]];
        gains.CopyTo(_gains, 0);
        Rotate(kept);
        _projected.Values.Clear();
        for (var i = 0; i < kept.Length; i++)
        {
            _projected[i, i] = kept[i].Value;
            _projected[i, kept.Length] = _projected[kept.Length, i] = _nextNorm * kept[i].Weights[^1];
        }
    }

    /// <summary>Ends the process with the vectors of some estimates.</summary>
    public Eigenpair[] Finish(RitzPair[] pairs)
    {
        Rotate(pairs);
        return [.. pairs.Select((pair, i) => new Eigenpair(pair.Value, _basis[_first + i].ToArray()))];
    }

    private void Rotate(RitzPair[] pairs) =>
        _basis.Combine(_first, new DenseMatrix<double>([.. pairs.SelectMany(pair => pair.Weights)], pairs.Length, Count));

    private void Step()
    {
        var last = Count;
        _basis.Add(_next, _nextNorm);
        _basis[_first + last].CopyTo(_next);
        _operator.Apply(_next);
        _projected[last, last] = FullVectors.Dot(_next, _basis[_first + last]);
        var gain = _watched * _gains[last];
        for (var i = 0; i <= last; i++)
        {
            if (_projected[last, i] == 0)
                continue;
            FullVectors.AddScaled(_next, -_projected[last, i], _basis[_first + i]);
            gain -= _projected[last, i] * _gains[i];
        }

        _nextNorm = Orthogonalize();
        _scale = Math.Max(_scale, Math.Max(Math.Abs(_projected[last, last]), _nextNorm));
        _projected[last, last + 1] = _projected[last + 1, last] = _nextNorm;
        _gains[last + 1] = gain / _nextNorm;
    }

    /// <summary>Repeats while a pass takes away so much that its rounding matters. Returns the norm that is left.</summary>
    private double Orthogonalize()
    {
        var norm = OrthonormalBasis.Norm(_next);
        for (var pass = 0; pass < 4; pass++)
        {
            var before = norm;
            _operator.Project?.Invoke(_next);
            _basis.RemoveFrom(_next, before);
            norm = OrthonormalBasis.Norm(_next);
            if (norm >= 0.7 * before)
                return norm;
        }

        return 0;
    }

    private RitzPair[] Estimate(RunOptions options)
    {
        int[] places = [.. Enumerable.Range(0, Count)];
        var system = DenseFactorizations.SymmetricEigen(((Submatrix)_projected).Gather(places, places), options)
            ?? throw new NoAnswerException("The eigenvalues of the projected matrix were not found.");
        var coupling = IsExhausted ? 0 : _nextNorm;
        return [.. places.OrderByDescending(i => system.Real[i]).Select(i =>
            new RitzPair(system.Real[i], Math.Abs(coupling * system.Vectors[i, Count - 1]), system.Vectors.Row(i).ToArray()))];
    }
}
