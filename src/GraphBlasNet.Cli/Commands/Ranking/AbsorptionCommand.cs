namespace GraphBlasNet.Cli;

internal sealed class AbsorptionCommand : MarkovCommand
{
    private readonly Option<string?> _from;
    private readonly Option<string?> _to;

    public AbsorptionCommand()
        : base("absorption", "The chance that a random walk ends in a closed class.", "gbnet absorption links.csv --from home",
            densifies: false)
    {
        _from = Option<string?>("--from", "From this node into each class, which is named by its first member.");
        _to = Option<string?>("--to", "From each node into the class of this one.");
    }

    public override void Run(Invocation run)
    {
        var from = run.Get(_from);
        var to = run.Get(_to);
        var options = Solving(run, new MarkovOptions());
        if (from is null == to is null)
            throw new ArgumentException("Give either --from or --to.");
        using var chain = LoadChain(run);
        Write(run, "probability", from is null ? chain.AbsorptionInto(to!, options) : chain.AbsorptionFrom(from, options));
    }
}
