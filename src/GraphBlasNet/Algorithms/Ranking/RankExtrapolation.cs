namespace GraphBlasNet;

/// <summary>
/// Power extrapolation (Haveliwala, Kamvar, Klein, Manning and Golub, 2003). Algebraic. The slowest error lies in traps, where it
/// comes round every few steps and shrinks by exactly d in each. So v(k + 6) - d⁶ v(k) has none of it for periods 1, 2, 3 and 6.
/// </summary>
internal static class RankExtrapolation
{
    private const int Period = 6;

    /// <summary>The change shrinks by nearly d once traps hold most of the error.</summary>
    private const double TrappedRatio = 0.95;

    public static void Apply(Surfer surfer, SolverBudget budget)
    {
        if (!StepUntilTrapped(surfer, budget))
            return;
        double[] earlier = [.. surfer.Ranks];
        for (var step = 0; step < Period; step++)
        {
            if (!budget.Spend(1, surfer.Step()))
                return;
        }

        var left = Math.Pow(surfer.Damping, Period);
        FullVectors.AddScaled(surfer.Ranks, -left, earlier);
        surfer.Rescale(1 / (1 - left));
    }

    /// <summary>False if the ranks settle first, or the steps run out.</summary>
    private static bool StepUntilTrapped(Surfer surfer, SolverBudget budget)
    {
        var change = double.PositiveInfinity;
        while (true)
        {
            var earlier = change;
            change = surfer.Step();
            if (!budget.Spend(1, change))
                return false;
            if (change > TrappedRatio * surfer.Damping * earlier)
                return true;
        }
    }
}
