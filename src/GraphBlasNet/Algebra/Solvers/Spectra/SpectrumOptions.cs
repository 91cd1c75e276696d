namespace GraphBlasNet.Algebra;

/// <summary>Choices for finding some eigenvalues of a sparse symmetric matrix.</summary>
public sealed record SpectrumOptions : RunOptions
{
    /// <summary>The search stops when each residual ‖Av - λv‖ is about this small beside the norm of the matrix.</summary>
    public double Tolerance { get; init; } = 1e-10;

    /// <summary>After this many products or solves, <see cref="ConvergenceException"/> is thrown.</summary>
    public int MaxIterations { get; init; } = 100_000;

    /// <summary>Checks the choices, and starts counting steps.</summary>
    internal StepBudget Begin(int count, long size)
    {
        if (count < 1 || count > size)
            throw new ArgumentOutOfRangeException(null, $"There are {size} eigenvalues, so {count} cannot be asked for.");
        if (Tolerance is not (> 0 and < 1) || MaxIterations < 1)
            throw new ArgumentOutOfRangeException(
                null, "The tolerance must lie between 0 and 1, and the most iterations be positive.");
        return new("The search for eigenvalues", MaxIterations, this);
    }
}
