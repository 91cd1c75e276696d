namespace GraphBlasNet.Cli;

/// <summary>Transitive closure, and products of matrix files.</summary>
internal static class ClosureCommands
{
    public static CommandEntry[] All =>
    [
        new("reach", () => new ReachCommand()),
        new("closure", () => new ClosureCommand()),
        new("multiply", () => new MultiplyCommand()),
        new("power", () => new PowerCommand()),
    ];
}
