namespace GraphBlasNet.Cli;

/// <summary>Triangles, central nodes and dense groups.</summary>
internal static class StructureCommands
{
    public static CommandEntry[] All =>
    [
        new("triangles", () => new TrianglesCommand()),
        new("clustering", () => new ClusteringCommand()),
        new("betweenness", () => new BetweennessCommand()),
        new("cores", () => new CoresCommand()),
        new("truss", () => new TrussCommand()),
        new("communities", () => new CommunitiesCommand()),
    ];
}
