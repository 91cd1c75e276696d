namespace GraphBlasNet.Algebra;

/// <summary>An estimate of an eigenvalue, the norm of its vector's residual, and that vector's weights on the basis.</summary>
internal sealed record RitzPair(double Value, double Residual, double[] Weights);

/// <summary>
/// Lanczos's process from one start, with full reorthogonalisation and thick restarts (Wu and Simon, 2000). It keeps clear of the
/// vectors that are in the basis when it starts.
/// </summary>
internal sealed class LanczosProcess
{
    /// <summary>A new direction this small beside the operator is nothing but rounding.</summary>
    public const double Rounding = 1e-15;

    private readonly SymmetricOperator _operator;
    private readonly OrthonormalBasis _basis;
    private readonly int _first;
    private readonly int _mostVectors;
    private readonly double[] _next;

    // The operator on this process's vectors.
    private readonly DenseMatrix<double> _projected;
    private double _nextNorm;
    private double _scale;

    public LanczosProcess(SymmetricOperator matrix, OrthonormalBasis basis, int mostVectors, double[] start)
    {
        _operator = matrix;
        _basis = basis;
        _first = basis.Count;
        _mostVectors = Math.Min(mostVectors, matrix.Dimension - _first);
        _projected = new(_mostVectors + 1, _mostVectors + 1);
        _next = [.. start];
        _nextNorm = _basis.Orthogonalize(_next, _operator.Project);
    }

    /// <summary>True once the vectors span a space that the operator maps to itself, so that every estimate is exact.</summary>
    private bool IsExhausted => Count == _operator.Dimension - _first || _nextNorm <= Rounding * _scale;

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
        for (var i = 0; i <= last; i++)
        {
            if (_projected[last, i] != 0)
                FullVectors.AddScaled(_next, -_projected[last, i], _basis[_first + i]);
        }

        _nextNorm = _basis.Orthogonalize(_next, _operator.Project);
        _scale = Math.Max(_scale, Math.Max(Math.Abs(_projected[last, last]), _nextNorm));
        _projected[last, last + 1] = _projected[last + 1, last] = _nextNorm;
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
