namespace GraphBlasNet.Cli;

/// <summary>Commands about files and the machine.</summary>
internal static class ToolCommands
{
    public static CommandEntry[] All =>
    [
        new("info", () => new InfoCommand()),
        new("engines", () => new EnginesCommand()),
        new("generate", () => new GenerateCommand()),
        new("save", () => new SaveCommand()),
        new("subgraph", () => new SubgraphCommand()),
    ];
}
