using GraphBlasNet.Distributed;

namespace GraphBlasNet.Cli;

internal sealed class PageRankCommand : GraphCommand
{
    private readonly PageRankChoices _choices;
    private readonly Option<string?> _memory;
    private readonly Option<string?> _scratch;
    private readonly Option<bool> _distributed;
    private readonly Option<string?> _vector;
    private readonly Option<string?> _checkpoint;
    private readonly Option<int?> _checkpointEvery;

    public PageRankCommand()
        : base("pagerank", "Ranks nodes by the time that a random surfer spends at each.", "gbnet pagerank links.csv --top 10")
    {
        _choices = new(this);
        _memory = Option<string?>("--memory", "Keep the graph on disk, and the whole process under a size such as 200MB.");
        _scratch = Option<string?>("--scratch", "The folder for the scratch files of --memory (the temporary one).");
        _distributed = Option<bool>("--distributed", "Share the graph among the ranks that mpirun started.");
        _vector = Choice("--vector", "How much of the rank vector each of those holds (auto).", "auto", "whole", "stripes");
        _checkpoint = Option<string?>(
            "--checkpoint", "With --memory or --distributed, a file to save progress in and to resume from.");
        _checkpointEvery = Option<int?>("--checkpoint-every", "The iterations between saves (10).");
    }

    public override void Run(Invocation run)
    {
        if (run.Get(_distributed))
        {
            MpiJob.Run(world =>
            {
                CheckOptions(run);
                run.Begin(Phase.Read);
                var graph =
                    DistributedGraph.Load(
                        world, MpiJob.SharedFile(GraphFile(run)), ReadOptions(run), ToEnum<VectorLayout>(run.Get(_vector)));
                RankInStripes(run, graph, speaks: world.Rank == 0);
            });
            return;
        }

        CheckOptions(run);
        if (run.Get(_memory) is { } size)
            RankInStripes(run, LoadToDisk(run, MemorySize.Parse(size)), speaks: true);
        else
            RankInMemory(run);
    }

    private static void Write(Invocation run, IEnumerable<KeyValuePair<string, double>> ranks)
    {
        var rows = run.Rows("node", "rank");
        foreach (var (node, rank) in ranks)
            rows.Text(node).Number(rank);
    }

    private static void DeleteCheckpoint(string path)
    {
        File.Delete(path + ".partial");
        File.Delete(path);
    }

    private static bool IsLackOfMemory(Exception failure) =>
        failure is OutOfMemoryException || (failure is LimitExceededException &&
        (failure.Message.Contains(" of memory", StringComparison.Ordinal)
            || failure.Message.Contains(" elements", StringComparison.Ordinal)));

    private void CheckOptions(Invocation run)
    {
        var isOnDisk = run.Get(_memory) is not null;
        var isDistributed = run.Get(_distributed);
        var fault = isOnDisk && isDistributed
            ? "--memory and --distributed do not combine. Add ranks to lower the memory of each."
            : isOnDisk && run.Plotter is not null ? "--plot needs memory that --memory cannot bound, so they do not combine."
            : run.Get(_scratch) is not null && !isOnDisk ? "--scratch needs --memory."
            : run.Get(_vector) is not null && !isDistributed ? "--vector needs --distributed."
            : run.Get(_checkpoint) is not null && !isOnDisk && !isDistributed ? "--checkpoint needs --memory or --distributed."
            : run.Get(_checkpointEvery) is not null && run.Get(_checkpoint) is null ? "--checkpoint-every needs --checkpoint."
            : run.Get(_checkpointEvery) < 1 ? "--checkpoint-every must be at least 1."
            : null;
        if (fault is not null)
            throw new ArgumentException(fault);
    }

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

    private DiskGraph LoadToDisk(Invocation run, long limit)
    {
        run.Begin(Phase.Read);
        return GraphFile(run) == "-"
            ? DiskGraph.Load(run.StandardInput, limit, ReadOptions(run), run.Get(_scratch), "standard input")
            : DiskGraph.Load(GraphFile(run), limit, ReadOptions(run), run.Get(_scratch));
    }

    private void RankInStripes(Invocation run, StripedGraph graph, bool speaks)
    {
        using var owned = graph;
        foreach (var note in speaks ? graph.Notes : [])
            run.Note(note);
        if (speaks && graph.RepeatedWeightCount > 0)
            run.Note("repeated edges were merged by sum; --duplicates chooses another rule");
        if (speaks && graph.HasMergedRepeats)
            run.Note(MergedRepeats);

        run.Begin(Phase.Compute);
        var checkpoint = run.Get(_checkpoint) is { } path ? new Checkpoint(path) { Keep = true } : null;
        if (run.Get(_checkpointEvery) is { } every)
            checkpoint = checkpoint! with { Every = every };
        using var ranks = graph.PageRank(_choices.Read(run, graph.Contains), checkpoint);
        if (speaks && checkpoint is not null)
            run.Delivered = () => DeleteCheckpoint(checkpoint.Path);
        if (speaks && ranks.ResumedAfter > 0)
            run.Note($"resumed from the checkpoint after {ranks.ResumedAfter} iterations");

        // The other ranks get no rows, but must ask for them to hand theirs over.
        if (speaks)
            Write(run, ranks.Top(run.Top));
        else
            _ = ranks.Top(run.Top).Count();
    }
}
