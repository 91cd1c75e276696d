namespace GraphBlasNet.Algebra;

/// <summary>
/// Decides when a search for eigenvalues should turn from products to a factor, which is planned only if it comes to that.
/// </summary>
internal sealed class FactorChoice(MoveMatrix matrix, RunOptions options)
{
    private const int LargestFront = 10_000;

    private readonly Lazy<EliminationPlan?> _plan = new(() => EliminationPlan.Complete(matrix, LargestFront, options));

    /// <summary>Null if the factor is beyond the limits.</summary>
    public EliminationPlan? Plan => _plan.Value;

    /// <summary>
    /// Whether products should go on after so many: for a trial, and then for about as long as the factor would take.
    /// </summary>
    public bool AllowsProducts(int steps, int trial) =>
        steps < trial || Plan is null || (!Plan.IsCheap && steps < 3 * Plan.CostInSteps);
}
