namespace GraphBlasNet.Cli;

/// <summary>Reachability and paths.</summary>
internal static class PathCommands
{
    public static CommandEntry[] All =>
    [
        new("bfs", () => new BfsCommand()),
        new("path", () => new PathCommand()),
        new("paths", () => new AlternativePathsCommand()),
        new("distances", () => new DistancesCommand()),
        new("components", () => new ComponentsCommand()),
        new("toposort", () => new ToposortCommand()),
        new("count-paths", () => new CountPathsCommand()),
        new("walks", () => new WalksCommand()),
    ];
}
