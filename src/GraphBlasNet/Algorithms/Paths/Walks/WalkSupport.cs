namespace GraphBlasNet;

/// <summary>
/// One row of a Boolean power: the frontier is multiplied by the matrix a step at a time, with three ways to skip steps.
/// A walk that touches a turning node, one on a cycle of one or two edges, can be padded by any even number of steps; so such
/// walks are a breadth-first search over (node, parity), which ends. The other walks' frontier soon repeats itself on most
/// graphs, which Brent's method notices. Where it does not, squaring takes over.
/// </summary>
internal sealed class WalkSupport : IDisposable
{
    /// <summary>Shorter walks do not repay the search for turning nodes.</summary>
    private const int FewestStepsToPad = 32;

    private const double StepCost = 300;
    private const double EntryCost = 4;

    private readonly MatrixView<bool> _links;
    private readonly long _steps;
    private readonly RunOptions _options;
    private readonly WorkBudget _budget;
    private readonly SparseVector<bool> _turning;

    // Walks that have touched a turning node: where they can be after an even and an odd number of steps, and the newest such
    // places.
    private readonly SparseVector<bool>[] _padded;
    private readonly SparseVector<bool> _newest;

    // The other walks: where they are, where they were at the last power of two, and where they will end once that is known.
    private readonly SparseVector<bool> _plain;
    private readonly SparseVector<bool> _earlier;
    private readonly SparseVector<bool> _plainEnds;
    private readonly SparseVector<bool> _scratch;
    private long _earlierStep;
    private long? _lastPlainStep;

    private WalkSupport(MatrixView<bool> links, long steps, RunOptions options)
    {
        var n = links.RowCount;
        _links = links;
        _steps = steps;
        _options = options;
        _budget = new(n + links.EntryCount);
        _turning = new(n);
        _padded = [new(n), new(n)];
        _newest = new(n);
        _plain = new(n);
        _earlier = new(n);
        _plainEnds = new(n);
        _scratch = new(n);
    }

    /// <summary>The ends of the walks, in order.</summary>
    public static int[] From(MatrixView<bool> links, int source, long steps, RunOptions options)
    {
        using var walks = new WalkSupport(links, steps, options);
        return walks.Run(source);
    }

    public void Dispose()
    {
        foreach (var vector in (SparseVector<bool>[])[_turning, .. _padded, _newest, _plain, _earlier, _plainEnds, _scratch])
            vector.Dispose();
    }

    private static int[] Nodes(VectorView<bool> vector) => Array.ConvertAll(vector.ToTuples().Indices, node => (int)node);

    private int[] Run(int source)
    {
        if (_steps >= FewestStepsToPad)
            FindTurningNodes();
        using var frontiers = new Frontiers(_links.RowCount);
        _plain[source] = true;
        for (var step = 0L; step < _steps && _plain.EntryCount + _newest.EntryCount > 0; step++)
        {
            _options.Step("Walking", step);
            frontiers.Expect(_plain.EntryCount + _newest.EntryCount);
            if (_plain.EntryCount > 0)
                AdvancePlain(step);
            if (_newest.EntryCount == 0)
                continue;
            _padded[step % 2][_newest.Structure] = true;
            _newest[~_padded[1 - step % 2].Structure, replace: true] = _newest.Multiply(_links, Semiring<bool>.AnyPair);
        }

        foreach (var ends in (SparseVector<bool>[])[_plain, _newest, _padded[_steps % 2]])
            _plainEnds[ends.Structure] = true;
        return Nodes(_plainEnds);
    }

    private void FindTurningNodes()
    {
        using var mutual = _links.IsKnownSymmetric() ? null : _links.Intersect(_links.T, Op<bool>.And).ToMatrix();
        _turning[..] = (mutual ?? _links).ReduceRows(Monoid<bool>.Any);
    }

    private void AdvancePlain(long step)
    {
        if (_turning.EntryCount > 0)
        {
            _scratch[~_padded[step % 2].Structure, replace: true] = _plain.Intersect(_turning, Op<bool>.And);
            _newest[_scratch.Structure] = true;
            _plain[~_turning.Structure, replace: true] = _plain;
        }

        if (_lastPlainStep is null)
            LookForRepeat(step);
        var cost = StepCost + EntryCost * _plain.EntryCount * (1 + _links.EntryCount / _links.RowCount);
        if (step == _lastPlainStep)
        {
            _plainEnds[..] = _plain;
            _plain.Clear();
        }
        else if (_plain.EntryCount > 0 && _budget.SuggestsSquaring(cost, (_lastPlainStep ?? _steps) - step)
            && TrySquare(_steps - step))
        {
            _plain.Clear();
        }
        else
        {
            _plain[..] = _plain.Multiply(_links, Semiring<bool>.AnyPair);
        }
    }

    private void LookForRepeat(long step)
    {
        if (_plain.EntryCount == _earlier.EntryCount)
        {
            _scratch[..] = _plain.Intersect(_earlier, Op<bool>.And);
            if (_scratch.EntryCount == _plain.EntryCount && step > 0)
            {
                // One more period shows each turning node that these walks touch at its other parity, if the period is odd.
                var period = step - _earlierStep;
                var kept = _turning.EntryCount > 0 ? period : 0;
                _lastPlainStep = _steps - step < kept ? _steps : step + kept + (_steps - step) % period;
                return;
            }
        }

        if (step < 2 * _earlierStep)
            return;
        _earlier[..] = _plain;
        _earlierStep = step;
    }

    private bool TrySquare(long stepsLeft)
    {
        var starts = Nodes(_plain);
        using var part = new ReachedPart(_links, starts, _options);
        if (SupportMatrix.Of(part.Links).Power(stepsLeft, _budget, _options) is not { } power)
            return false;
        _plainEnds[Indices.Of(
            [.. starts.Select(part.RowOf).SelectMany(power.Row).Distinct().Select(row => (long)part.Nodes[row])])] = true;
        return true;
    }
}
