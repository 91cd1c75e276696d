namespace GraphBlasNet.Cli;

/// <summary>The options of a command that can draw.</summary>
internal sealed class PlotOptions
{
    public PlotOptions(PlotSpec spec, Command command)
    {
        Spec = spec;
        command.Add(Result = new("--plot") { Description = $"Draw {spec.Help}, in a .png or .svg file.", HelpName = "FILE" });
        if (spec.Converges)
            command.Add(
                Convergence = new("--plot-convergence") { Description = "Draw each iteration's residual.", HelpName = "FILE" });
    }

    public PlotSpec Spec { get; }

    public Option<string?> Result { get; }

    public Option<string?>? Convergence { get; }
}
