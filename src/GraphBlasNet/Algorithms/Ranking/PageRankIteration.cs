namespace GraphBlasNet;

/// <summary>
/// PageRank for one vector. Algebraic: it takes power steps until one changes the ranks by less than the tolerance. Where those
/// are slow it takes one short cut in between, so the last step is still the proof of the answer.
/// </summary>
internal static class PageRankIteration
{
    /// <summary>Steps that shrink the change by more than this are about as quick as any short cut.</summary>
    private const double SlowRatio = 0.55;

    private const int StepsBeforeJudging = 3;

    /// <summary>Up to here power steps cost next to nothing.</summary>
    private const int MostEdgesUnhurried = 1 << 13;

    /// <summary>
    /// A null <paramref name="restart"/> is uniform, and a null <paramref name="start"/> is the restart distribution.
    /// </summary>
    public static Ranks Run(Graph graph, Distribution? restart, Distribution? start, PageRankOptions options)
    {
        using var surfer = new Surfer(graph, restart, start, options);
        var mayHurry = options.Iterations is null && options.Damping < 1 && graph.EdgeCount > MostEdgesUnhurried;
        var steps = mayHurry && start is not null ? Repair(graph, surfer, options) : 0;
        var firstStep = steps;
        var change = steps > 0 ? Math.Max(1, options.Tolerance) : 0;
        while (options.Continues(steps, change))
        {
            var earlier = change;
            change = surfer.Step();
            steps++;
            var isSlow = steps - firstStep >= StepsBeforeJudging && change > SlowRatio * earlier
                && change > 10 * options.Tolerance;
            if (!mayHurry || !isSlow)
                continue;
            var budget = new SolverBudget(options, steps);
            TakeShortCut(graph, surfer, budget);
            steps = budget.Steps;
            mayHurry = false;
        }

        return new(surfer.Ranks, steps, change);
    }

    /// <summary>Returns the steps that it has used.</summary>
    private static int Repair(Graph graph, Surfer surfer, PageRankOptions options)
    {
        var budget = new SolverBudget(options, 0);
        if (budget.Left > 0)
            RankRepair.Apply(graph, surfer, budget);
        return budget.Steps;
    }

    private static void TakeShortCut(Graph graph, Surfer surfer, SolverBudget budget)
    {
        if (budget.Left <= 0)
            return;
        if (RandomWalk.Of(graph).IsSymmetric)
            RankGradients.Solve(surfer, budget);
        else if (!RankSweeps.TrySolve(graph, surfer, budget))
            RankExtrapolation.Apply(surfer, budget);
    }
}
