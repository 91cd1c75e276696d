namespace GraphBlasNet;

/// <summary>Counts a short cut's passes over the edges among PageRank's steps, and leaves the last step for the proof.</summary>
internal sealed class SolverBudget(PageRankOptions options, int steps)
{
    public int Steps { get; private set; } = steps;

    public int Left => options.MaxIterations - 1 - Steps;

    /// <summary>The change to aim for, so that the proof seldom needs a second step.</summary>
    public double Goal => options.Tolerance / 2;

    public CancellationToken Cancellation => options.CancellationToken;

    /// <summary>Records passes, and says whether another is due.</summary>
    public bool Spend(int passes, double change)
    {
        Steps += passes;
        options.Step("PageRank", Steps, PageRankOptions.ProgressTowards(options.Tolerance, change), change);
        return change >= Goal && Left > 0;
    }
}
