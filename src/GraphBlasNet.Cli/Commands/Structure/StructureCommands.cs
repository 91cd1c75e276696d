namespace GraphBlasNet.Cli;

/// <summary>Triangles, central nodes, dense groups, and what holds a graph together.</summary>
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
        new("modularity", () => new ModularityCommand()),
        new("spanning-forest", () => new SpanningForestCommand()),
        new("bridges", () => new BridgesCommand()),
        new("cut-nodes", () => new CutNodesCommand()),
        new("diameter", () => new DiameterCommand()),
        new("coloring", () => new ColoringCommand()),
        new("cycles", () => new CyclesCommand()),
        new("reduction", () => new ReductionCommand()),
    ];
}
