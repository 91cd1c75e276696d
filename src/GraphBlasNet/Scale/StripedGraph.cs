using GraphBlasNet.Scale;

namespace GraphBlasNet;

/// <summary>
/// A graph too large for one process's memory, cut into stripes that lie on disk, on MPI ranks or both. Use it from one thread at
/// a time.
/// </summary>
/// <remarks>
/// A job that is given a <see cref="Checkpoint"/> saves its progress there and resumes from it, and throws
/// <see cref="InputException"/> if the file is damaged or belongs to another job. A full disk throws
/// <see cref="LimitExceededException"/>.
/// </remarks>
public abstract class StripedGraph : IDisposable
{
    private bool _isDisposed;

    private protected StripedGraph(StripedShare share, Intake intake)
    {
        Share = share;
        Notes = intake.Notes;
        IsDirected = intake.IsDirected;
        IsWeighted = intake.IsWeighted || share.Edges.GreatestWeight > 1;
    }

    /// <summary>Tells the checkpoints of different jobs apart. PageRank's have no such mark.</summary>
    private enum JobKind
    {
        Hops = 1,
        Distances,
        Components,
        Hits,
    }

    /// <summary>The number of nodes.</summary>
    public int NodeCount => Share.Labels.NodeCount;

    /// <inheritdoc cref="Graph.EdgeCount"/>
    public long EdgeCount => Share.Edges.Count;

    /// <inheritdoc cref="Graph.IsDirected"/>
    public bool IsDirected { get; }

    /// <inheritdoc cref="Graph.IsWeighted"/>
    public bool IsWeighted { get; }

    /// <inheritdoc cref="Graph.RepeatedWeightCount"/>
    public long RepeatedWeightCount => Share.Edges.RepeatedWeights;

    /// <inheritdoc cref="Graph.HasMergedRepeats"/>
    public bool HasMergedRepeats => Share.Edges.HasMergedRepeats;

    /// <inheritdoc cref="Graph.Notes"/>
    public IReadOnlyList<string> Notes { get; }

    internal StripedShare Share { get; }

    /// <summary>Whether there is such a node. It reads through all the labels.</summary>
    public bool Contains(string node) => Run(() => Share.Labels.Find([Require.NotNull(node)]).Contains(node));

    /// <summary>The ranks that <see cref="PageRanking.PageRank"/> gives, to rounding.</summary>
    /// <param name="options">A <see cref="PageRankOptions{TNode}"/> of strings can add seeds, but no warm start.</param>
    /// <param name="checkpoint">Where to save progress, and to resume from.</param>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="ConvergenceException">The ranks did not settle.</exception>
    /// <exception cref="NoAnswerException">Deleting dead ends left no node, or no seed.</exception>
    public StreamedRanks PageRank(PageRankOptions? options = null, Checkpoint? checkpoint = null) => Run(() =>
    {
        (options ??= new()).Validate();
        RequireWalkableWeights();
        var seeds = FindSeeds(options);
        using var job = new StripedJob(Share, options, checkpoint, Fingerprint(options, seeds));
        var outcome = new StripedPageRank(job.OpenMatrix(Share.File.Weights), seeds, options)
            .Run(job.Checkpoint, Share.HasExtremeWeights && Share.File.Weights is not null);
        return job.Finish(new StreamedRanks(job.Rows.Falling(outcome, null, static (rank, _) => rank), outcome.End.Residual));
    });

    /// <summary>
    /// The scores that <see cref="HubsAndAuthorities.Hits"/> gives, to rounding, with the best authority first.
    /// </summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="NoAnswerException">No edge has weight, or the scores did not settle.</exception>
    public StreamedValues<(double Hub, double Authority)> Hits(
        HitsOptions? options = null, Checkpoint? checkpoint = null) => Run(() =>
    {
        (options ??= new()).Validate();
        RequireWalkableWeights();
        if (NodeCount > 0 && Share.Edges.GreatestWeight == 0)
            throw HubsAndAuthorities.NoWeight();
        using var job = new StripedJob(Share, options, checkpoint, Fingerprint(JobKind.Hits));
        var hits = new StripedHits(job.OpenMatrix(Share.File.Weights), options);
        var outcome = hits.Run(job.Checkpoint, Share.Edges.GreatestWeight);
        return job.Finish(job.Rows.Falling(outcome, hits.Hubs, static (authority, hub) => (hub, authority)));
    });

    /// <summary>The fewest edges from any of the sources to each node that one of them reaches, in label order.</summary>
    public StreamedValues<int> HopsFromNearest(
        IEnumerable<string> sources, SearchOptions? options = null, Checkpoint? checkpoint = null) => Run(() =>
    {
        var limit = BreadthFirstSearch.RequireDepth(options ??= new());
        return Search(JobKind.Hops, sources, limit, options, checkpoint, static hops => (int)hops);
    });

    /// <summary>The least distance from any of the sources to each node that one of them reaches, in label order.</summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="ArgumentException">Longest paths were asked for.</exception>
    public StreamedValues<double> DistancesFromNearest(
        IEnumerable<string> sources, DistanceOptions? options = null, Checkpoint? checkpoint = null) => Run(() =>
    {
        var limit = ShortestPaths.RequireLimit(options ??= new());
        if (options.Longest)
            throw new ArgumentException("Longest paths need the graph in memory.");
        if (Share.Edges.Fault == EdgeFault.Negative)
            throw Share.Labels.Refusal(Share.Edges, user: "a search can follow only with the graph in memory");
        return Search(JobKind.Distances, sources, limit, options, checkpoint, static distance => distance);
    });

    /// <summary>Each node in label order, with the first member of its component when direction is ignored.</summary>
    public StreamedValues<string> WeakComponents(RunOptions? options = null, Checkpoint? checkpoint = null) =>
        Join(options ?? new(), checkpoint, static (job, _, outcome) => job.Rows.Led(outcome));

    /// <summary>The number of components when direction is ignored. It is quicker than naming them.</summary>
    public int CountWeakComponents(RunOptions? options = null, Checkpoint? checkpoint = null) =>
        Join(options ?? new(), checkpoint, static (_, components, _) => components.Count());

    /// <summary>Counts self-loops and dead ends, and finds the greatest degrees.</summary>
    public DegreeSummary SummarizeDegrees(RunOptions? options = null) => Run(() =>
    {
        using var job = new StripedJob(Share, options ?? new());
        return new DegreeSummary(job.OpenMatrix(Share.File.Weights), Share.Edges.SelfLoops);
    });

    /// <summary>Frees the graph's scratch files or memory.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        foreach (var store in Share.Stores)
            store.Dispose();
        GC.SuppressFinalize(this);
    }

    private T Run<T>(Func<T> job)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return Share.Labels.Processes.Run(job);
    }

    private StreamedValues<T> Search<T>(
        JobKind kind, IEnumerable<string> sources, double limit, RunOptions options, Checkpoint? checkpoint,
        Func<double, T> convert)
    {
        string[] labels = [.. Require.NotNull(sources).Select(source => Require.NotNull(source))];
        int[] starts = [.. labels.Select(Share.Labels.Find(labels).IndexOf).Distinct()];
        var fingerprint = Fingerprint(kind) + new SplitMix(BitConverter.DoubleToInt64Bits(limit)).Next();
        foreach (var start in starts)
            fingerprint += new SplitMix(~start).Next();

        using var job = new StripedJob(Share, options, checkpoint, fingerprint);
        var lengths = job.OpenMatrix(kind == JobKind.Distances ? Share.File.Lengths : null);
        var outcome = new StripedSearch(lengths, EdgeCount, limit, options).Run(starts, job.Checkpoint);
        return job.Finish(job.Rows.Within(outcome, limit, convert));
    }

    private T Join<T>(
        RunOptions options, Checkpoint? checkpoint, Func<StripedJob, StripedComponents, Outcome, T> report) => Run(() =>
    {
        using var job = new StripedJob(Share, options, checkpoint, Fingerprint(JobKind.Components), sizeof(int));
        var components = new StripedComponents(job.Vectors, () => job.OpenMatrix(null), options);
        return job.Finish(report(job, components, components.Run(job.Checkpoint)));
    });

    private void RequireWalkableWeights()
    {
        if (Share.Edges.Fault != EdgeFault.None)
            throw Share.Labels.Refusal(Share.Edges);
    }

    private Distribution? FindSeeds(PageRankOptions options)
    {
        if (options is PageRankOptions<string> { Start: not null })
            throw new ArgumentException(
                "A warm start is held in memory whole, so a graph in stripes takes none. Resume from a checkpoint instead.");
        return options.Resolve(Share.Labels.Find((options as PageRankOptions<string>)?.Seeds?.Keys ?? [])).Restart;
    }

    private ulong Fingerprint(JobKind kind) =>
        (kind == JobKind.Distances ? Share.Edges.LengthsFingerprint : Share.Edges.Fingerprint)
        + new SplitMix(-1, (long)kind).Next();

    private ulong Fingerprint(PageRankOptions options, Distribution? seeds)
    {
        var fingerprint = Share.Edges.Fingerprint
            + new SplitMix(BitConverter.DoubleToInt64Bits(options.Damping), (long)options.DeadEnds).Next();

        // The order of the seeds can change the last bit of their weights.
        foreach (var (position, weight) in seeds?.Positions.Zip(seeds.Weights) ?? [])
            fingerprint += new SplitMix(~position, BitConverter.SingleToInt32Bits((float)weight)).Next();
        return fingerprint;
    }
}
