namespace GraphBlasNet.Cli;

/// <summary>Link analysis and Markov chains.</summary>
internal static class RankingCommands
{
    public static CommandEntry[] All =>
    [
        new("pagerank", () => new PageRankCommand()),
        new("hits", () => new HitsCommand()),
        new("centrality", () => new CentralityCommand()),
        new("bowtie", () => new BowTieCommand()),
        new("traps", () => new TrapsCommand()),
        new("chain", () => new ChainCommand()),
        new("distribution", () => new DistributionCommand()),
        new("stationary", () => new StationaryCommand()),
        new("absorption", () => new AbsorptionCommand()),
        new("hitting-times", () => new HittingTimesCommand()),
        new("commute-times", () => new CommuteTimesCommand()),
        new("similar", () => new SimilarCommand()),
        new("spectrum", () => new SpectrumCommand()),
    ];
}
