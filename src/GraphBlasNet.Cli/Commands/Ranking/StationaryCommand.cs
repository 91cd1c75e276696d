namespace GraphBlasNet.Cli;

internal sealed class StationaryCommand() : MarkovCommand(
    "stationary", "The share of its time that a long random walk spends at each node.", "gbnet stationary links.csv --undirected",
    densifies: false)
{
    public override void Run(Invocation run)
    {
        using var chain = LoadChain(run);
        Write(run, "probability", chain.Stationary(Solving(run, new MarkovOptions())));
    }
}
