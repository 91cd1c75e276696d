namespace GraphBlasNet;

/// <summary>What every long call accepts. The options of each algorithm extend it.</summary>
public record RunOptions
{
    /// <summary>Stops the call with <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Hears how far the call has come.</summary>
    public IProgress<ProgressReport>? Progress { get; init; }

    internal static RunOptions None { get; } = new();

    /// <summary>Marks the end of a step: honours cancellation, then reports.</summary>
    internal void Step(string stage, long done, double? fraction = null, double? residual = null)
    {
        CancellationToken.ThrowIfCancellationRequested();
        Progress?.Report(new(stage, done) { Fraction = fraction, Residual = residual });
    }
}

/// <summary>How far a long call has come.</summary>
/// <param name="Stage">What it is doing, in a word or two.</param>
/// <param name="Done">The iterations, levels, rows or bytes so far.</param>
public readonly record struct ProgressReport(string Stage, long Done)
{
    /// <summary>An estimate from 0 to 1, if there is one.</summary>
    public double? Fraction { get; init; }

    /// <summary>An iteration's latest change or error.</summary>
    public double? Residual { get; init; }
}
