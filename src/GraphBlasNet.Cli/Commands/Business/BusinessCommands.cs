namespace GraphBlasNet.Cli;

/// <summary>Conversions and hierarchies.</summary>
internal static class BusinessCommands
{
    public static CommandEntry[] All =>
    [
        new("convert", () => new ConvertCommand()),
        new("rollup", () => new RollupCommand()),
        new("totals", () => new TotalsCommand()),
    ];
}
