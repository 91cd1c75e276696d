namespace GraphBlasNet.Cli;

internal sealed class DistributionCommand : MarkovCommand
{
    private readonly Option<string[]> _from;
    private readonly Option<long> _steps;

    public DistributionCommand()
        : base("distribution", "Where a random walk is after some steps.", "gbnet distribution links.csv --from home --steps 5",
            iterates: false)
    {
        _from = Option<string[]>("--from", "Start at NODE or NODE=WEIGHT. Repeatable.", required: true);
        _steps = Option<long>("--steps", "The length of the walk.", required: true);
    }

    public override void Run(Invocation run)
    {
        using var chain = LoadChain(run);
        var start = PageRankChoices.Seeds(run.Get(_from), chain.States.Contains);
        Write(run, "probability", chain.DistributionAfter(start, run.Get(_steps), Solving(run, new MarkovOptions())));
    }
}
