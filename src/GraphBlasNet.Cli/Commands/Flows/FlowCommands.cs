namespace GraphBlasNet.Cli;

/// <summary>Flows and matchings.</summary>
internal static class FlowCommands
{
    public static CommandEntry[] All =>
    [
        new("max-flow", () => new MaxFlowCommand()),
        new("matching", () => new MatchingCommand()),
    ];
}
