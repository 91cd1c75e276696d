namespace GraphBlasNet.Cli;

/// <summary>A command's name, and how to set it up.</summary>
internal sealed record CommandEntry(string Name, Func<GbnetCommand> Create);

/// <summary>Every command, under the question that it answers in the help.</summary>
internal static class CommandList
{
    public static (string Question, CommandEntry[] Commands)[] Groups { get; } =
    [
        ("How far is it, and by which path?",
        [
            new("bfs", () => new BfsCommand()),
            new("path", () => new PathCommand()),
            new("paths", () => new AlternativePathsCommand()),
            new("distances", () => new DistancesCommand()),
            new("diameter", () => new DiameterCommand()),
            new("count-paths", () => new CountPathsCommand()),
            new("walks", () => new WalksCommand()),
        ]),
        ("What reaches what, and in what order?",
        [
            new("components", () => new ComponentsCommand()),
            new("reach", () => new ReachCommand()),
            new("closure", () => new ClosureCommand()),
            new("toposort", () => new ToposortCommand()),
            new("cycles", () => new CyclesCommand()),
            new("reduction", () => new ReductionCommand()),
            new("bowtie", () => new BowTieCommand()),
        ]),
        ("Which nodes matter most, and which are alike?",
        [
            new("pagerank", () => new PageRankCommand()),
            new("hits", () => new HitsCommand()),
            new("centrality", () => new CentralityCommand()),
            new("betweenness", () => new BetweennessCommand()),
            new("similar", () => new SimilarCommand()),
        ]),
        ("Which nodes belong together?",
        [
            new("communities", () => new CommunitiesCommand()),
            new("modularity", () => new ModularityCommand()),
            new("triangles", () => new TrianglesCommand()),
            new("clustering", () => new ClusteringCommand()),
            new("cores", () => new CoresCommand()),
            new("truss", () => new TrussCommand()),
            new("spectrum", () => new SpectrumCommand()),
        ]),
        ("What holds a network together, and what can it carry?",
        [
            new("spanning-forest", () => new SpanningForestCommand()),
            new("bridges", () => new BridgesCommand()),
            new("cut-nodes", () => new CutNodesCommand()),
            new("max-flow", () => new MaxFlowCommand()),
            new("matching", () => new MatchingCommand()),
            new("coloring", () => new ColoringCommand()),
        ]),
        ("Where does a random walk go?",
        [
            new("chain", () => new ChainCommand()),
            new("distribution", () => new DistributionCommand()),
            new("stationary", () => new StationaryCommand()),
            new("absorption", () => new AbsorptionCommand()),
            new("traps", () => new TrapsCommand()),
            new("hitting-times", () => new HittingTimesCommand()),
            new("commute-times", () => new CommuteTimesCommand()),
        ]),
        ("What does it come to, in other units or in total?",
        [
            new("convert", () => new ConvertCommand()),
            new("rollup", () => new RollupCommand()),
            new("totals", () => new TotalsCommand()),
        ]),
        ("What is the product of these matrices?",
        [
            new("multiply", () => new MultiplyCommand()),
            new("power", () => new PowerCommand()),
        ]),
        ("What is in this file, and how do I make another?",
        [
            new("info", () => new InfoCommand()),
            new("save", () => new SaveCommand()),
            new("subgraph", () => new SubgraphCommand()),
            new("generate", () => new GenerateCommand()),
        ]),
        ("What does the computing?",
        [
            new("engines", () => new EnginesCommand()),
        ]),
    ];

    public static CommandEntry[] All { get; } = [.. Groups.SelectMany(group => group.Commands)];
}
