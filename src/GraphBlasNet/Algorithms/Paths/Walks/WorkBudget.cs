namespace GraphBlasNet;

/// <summary>
/// Shares time between stepping and squaring, since which is quicker cannot be told beforehand. Squaring is tried whenever the
/// work of stepping has doubled, and may spend as much again, so the total is a small multiple of the better one's. The unit is
/// about a nanosecond.
/// </summary>
internal sealed class WorkBudget(long matrixSize)
{
    private double _stepped;
    private double _nextAttempt = 100.0 * matrixSize;
    private double _left;

    public static WorkBudget Unlimited => new(0) { _left = double.PositiveInfinity };

    /// <summary>Records a step. Returns true if squaring should now be tried for the steps that are left.</summary>
    public bool SuggestsSquaring(double stepCost, long stepsLeft)
    {
        _stepped += stepCost;
        if (_stepped < _nextAttempt || stepsLeft * stepCost < 4 * _stepped)
            return false;
        _left = _stepped;
        _nextAttempt = 2 * _stepped;
        return true;
    }

    /// <summary>Pays for one product of the squaring, unless it is too dear.</summary>
    public bool TrySpend(double cost) => (_left -= cost) >= 0;
}
