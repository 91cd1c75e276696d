namespace GraphBlasNet.Algebra;

/// <summary>Counts the products and solves of one search for eigenvalues, over all the methods that it tries.</summary>
internal sealed class StepBudget(string method, int mostSteps, RunOptions options)
{
    private double _tolerance;
    private Func<int, bool> _allows = _ => true;

    public RunOptions Options => options;

    public int Steps { get; private set; }

    /// <summary>The latest residual, relative to its eigenvalue's scale.</summary>
    public double Residual { get; private set; } = double.PositiveInfinity;

    /// <summary>Lets the next method go on for as long as this says so of the steps that it has taken.</summary>
    public StepBudget While(Func<int, bool> allows)
    {
        var before = Steps;
        _allows = steps => allows(steps - before);
        return this;
    }

    /// <summary>False if the current method should give way to another.</summary>
    /// <exception cref="ConvergenceException">No step is left for any.</exception>
    public bool TryStep()
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        if (Steps >= mostSteps)
            throw Failure();
        if (!_allows(Steps))
            return false;
        Steps++;
        return true;
    }

    public void Report(double residual, double tolerance)
    {
        Residual = residual;
        _tolerance = tolerance;
        options.Step(method, Steps, residual: residual);
    }

    public ConvergenceException Failure() => new(method, Steps, Residual, _tolerance);
}
