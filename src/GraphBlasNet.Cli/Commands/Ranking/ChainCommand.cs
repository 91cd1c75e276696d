namespace GraphBlasNet.Cli;

internal sealed class ChainCommand() : MarkovCommand(
    "chain", "Says what kind of Markov chain a graph's random walk is.", "gbnet chain links.csv", iterates: false,
    densifies: false)
{
    public override void Run(Invocation run)
    {
        using var chain = LoadChain(run);
        var period = chain.Period;
        var rows = run.Rows("fact", "value");
        rows.Text("irreducible").Boolean(chain.IsIrreducible);
        if (period is { } length)
            rows.Text("period").Integer(length);
        else
            rows.Text("period").Text("none");
        rows.Text("ergodic").Boolean(chain.IsErgodic);
        rows.Text("closed-classes").Integer(chain.ClosedClasses.Count);
    }
}
