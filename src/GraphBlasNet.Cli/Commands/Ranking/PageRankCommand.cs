namespace GraphBlasNet.Cli;

internal sealed class PageRankCommand : GraphCommand
{
    private readonly PageRankChoices _choices;
    private readonly StripeOptions _stripes;

    public PageRankCommand()
        : base("pagerank", "Ranks nodes by the time that a random surfer spends at each.", "gbnet pagerank links.csv --top 10")
    {
        _choices = new(this);
        _stripes = new(this);
    }

    public override void Run(Invocation run)
    {
        if (_stripes.AreWanted(run))
            _stripes.Run(run, DuplicateRule.Sum, job => RankInStripes(run, job));
        else
            RankInMemory(run);
    }

    private static void Write(Invocation run, IEnumerable<KeyValuePair<string, double>> ranks)
    {
        var rows = run.Rows("node", "rank");
        foreach (var (node, rank) in ranks)
            rows.Text(node).Number(rank);
    }

    private static bool IsLackOfMemory(Exception failure) =>
        failure is OutOfMemoryException || (failure is LimitExceededException &&
        (failure.Message.Contains(" of memory", StringComparison.Ordinal)
            || failure.Message.Contains(" elements", StringComparison.Ordinal)));

    private void RankInMemory(Invocation run)
    {
        try
        {
            using var graph = LoadGraph(run, DuplicateRule.Sum);

            // Outside a container the system would kill the process sooner than fail an allocation. This is the links both ways,
            // and the vectors.
            if (graph.EdgeCount * (graph.IsWeighted ? 24 : 8)
                + 64L * graph.NodeCount > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
                throw new InsufficientMemoryException();
            Write(run, graph.PageRank(_choices.Read(run, graph.Nodes.Contains)).Top(run.Top));
        }
        catch (Exception failure) when (IsLackOfMemory(failure))
        {
            throw new LimitExceededException(
                $"The graph does not fit in memory. {(failure is LimitExceededException ? failure.Message + " " : "")}" +
                "Add --memory with the size that there is, such as --memory 2GB, to keep it on disk.");
        }
    }

    private void RankInStripes(Invocation run, StripedRun job)
    {
        using var ranks = job.Graph.PageRank(_choices.Read(run, job.Graph.Contains), job.Checkpoint);
        job.Write(ranks.Top(), ranks.ResumedAfter, Write);
    }
}
