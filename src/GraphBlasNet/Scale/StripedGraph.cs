using GraphBlasNet.Scale;

namespace GraphBlasNet;

/// <summary>
/// A graph too large for one process's memory, cut into stripes that lie on disk or on MPI ranks. Use it from one thread at a
/// time.
/// </summary>
public abstract class StripedGraph : IDisposable
{
    private readonly ProcessGroup _processes;
    private readonly StripeLabels _labels;
    private readonly ulong _fingerprint;
    private bool _isDisposed;

    private protected StripedGraph(ProcessGroup processes, StripeLabels labels, EdgeSummary edges, IReadOnlyList<string> notes)
    {
        _processes = processes;
        _labels = labels;
        _fingerprint = edges.Fingerprint;
        EdgeCount = edges.Count;
        RepeatedWeightCount = edges.RepeatedWeights;
        HasMergedRepeats = edges.HasMergedRepeats;
        Notes = notes;
    }

    /// <summary>The number of nodes.</summary>
    public int NodeCount => _labels.NodeCount;

    /// <inheritdoc cref="Graph.EdgeCount"/>
    public long EdgeCount { get; }

    /// <summary>
    /// How many weights were listed for an edge that already had one, and were summed under <see cref="DuplicateRule.Auto"/>.
    /// </summary>
    public long RepeatedWeightCount { get; }

    /// <inheritdoc cref="Graph.HasMergedRepeats"/>
    public bool HasMergedRepeats { get; }

    /// <inheritdoc cref="Graph.Notes"/>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether there is such a node. It reads through all the labels.</summary>
    public bool Contains(string node) => Run(() => _labels.Find([Require.NotNull(node)]).Contains(node));

    /// <summary>The ranks that <see cref="PageRanking.PageRank"/> gives, to rounding.</summary>
    /// <param name="options">A <see cref="PageRankOptions{TNode}"/> of strings can add seeds, but no warm start.</param>
    /// <param name="checkpoint">Where to save progress, and to resume from.</param>
    /// <exception cref="InputException">The checkpoint is damaged or belongs to another job.</exception>
    /// <exception cref="ConvergenceException">The ranks did not settle.</exception>
    /// <exception cref="NoAnswerException">Deleting dead ends left no node, or no seed.</exception>
    /// <exception cref="LimitExceededException">The disk is full.</exception>
    public StreamedRanks PageRank(PageRankOptions? options = null, Checkpoint? checkpoint = null) => Run(() =>
    {
        (options ??= new()).Validate();
        if (checkpoint is { Every: < 1 } or { Path: null or "" })
            throw new ArgumentException("A checkpoint needs a file name, and at least 1 iteration between saves.");
        var seeds = FindSeeds(options);
        var file = checkpoint is null ? null : new CheckpointFile(checkpoint, NodeCount, Fingerprint(options, seeds));

        using var workspace = new Workspace(NewStore, options.CancellationToken);
        using var arena = NewArena();
        var memory = arena.All;
        var weights = OpenMatrix(ref memory, out var lanes, options.CancellationToken);
        var vectors = new StripedVectors(_processes, _labels.First, _labels.Count, lanes, workspace, memory);
        var (ranks, end, resumedAfter) = new StripedPageRank(weights, vectors, NodeCount, seeds, options).Run(file);

        // The ranks may lie in the arena, all of which the sort needs.
        var moved = workspace.NewStore();
        moved.SetLength(ranks.Length);
        vectors.Sweep(moved, ranks, null, static (_, copy, original, _) =>
            original.TryCopyTo(copy) ? 0 : throw new InvalidOperationException());
        var sorted = StreamedRanks.Sort(moved, _labels.Store, workspace, arena.All);
        if (_processes.IsRoot && checkpoint is { Keep: false })
            file?.Delete();
        return new StreamedRanks(_processes, workspace.Keep(sorted), NodeCount, end, resumedAfter);
    });

    /// <summary>Frees the graph's scratch files or memory.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _labels.Store.Dispose();
        DisposeMatrix();
        GC.SuppressFinalize(this);
    }

    private protected abstract Store NewStore();

    private protected abstract Arena NewArena();

    /// <summary>Takes what the products need, and says how many threads the rest of the memory has buffers for.</summary>
    private protected abstract IStripedMatrix OpenMatrix(ref Region memory, out int lanes, CancellationToken cancellation);

    private protected abstract void DisposeMatrix();

    private T Run<T>(Func<T> job)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return _processes.Run(job);
    }

    private Distribution? FindSeeds(PageRankOptions options)
    {
        if (options is PageRankOptions<string> { Start: not null })
            throw new ArgumentException(
                "A warm start is held in memory whole, so a graph in stripes takes none. Resume from a checkpoint instead.");
        return options.Resolve(_labels.Find((options as PageRankOptions<string>)?.Seeds?.Keys ?? [])).Restart;
    }

    private ulong Fingerprint(PageRankOptions options, Distribution? seeds)
    {
        var fingerprint = _fingerprint
            + new SplitMix(BitConverter.DoubleToInt64Bits(options.Damping), (long)options.DeadEnds).Next();

        // The order of the seeds can change the last bit of their weights.
        foreach (var (position, weight) in seeds?.Positions.Zip(seeds.Weights) ?? [])
            fingerprint += new SplitMix(~position, BitConverter.SingleToInt32Bits((float)weight)).Next();
        return fingerprint;
    }
}
