namespace GraphBlasNet.Cli;

/// <summary>Link analysis and Markov chains.</summary>
internal static class RankingCommands
{
    public static CommandEntry[] All =>
    [
        new("pagerank", () => new PageRankCommand()),
    ];
}
