namespace GraphBlasNet.Cli;

/// <summary>Reachability and paths.</summary>
internal static class PathCommands
{
    public static CommandEntry[] All =>
    [
        new("bfs", () => new BfsCommand()),
        new("components", () => new ComponentsCommand()),
        new("toposort", () => new ToposortCommand()),
    ];
}
