namespace GraphBlasNet.Scale;

/// <summary>The memory, the scratch stores and the checkpoint of one job on a graph in stripes.</summary>
internal sealed class StripedJob : IDisposable
{
    private readonly StripedShare _share;
    private readonly Checkpoint? _checkpoint;
    private readonly Workspace _workspace;
    private readonly Arena _arena;

    /// <param name="share">The graph.</param>
    /// <param name="options">For cancellation.</param>
    /// <param name="checkpoint">Where to save progress, if anywhere.</param>
    /// <param name="fingerprint">Stands for the graph, the job and the options that shape it.</param>
    /// <param name="valueSize">The bytes of each value of the job's vectors.</param>
    public StripedJob(
        StripedShare share, RunOptions options, Checkpoint? checkpoint = null, ulong fingerprint = 0,
        int valueSize = sizeof(double))
    {
        if (checkpoint is { Every: < 1 } or { Path: null or "" })
            throw new ArgumentException("A checkpoint needs a file name, and at least 1 iteration between saves.");
        options.CancellationToken.ThrowIfCancellationRequested();
        _share = share;
        _checkpoint = checkpoint;
        _workspace = new(share.Medium.NewStore, options.CancellationToken);
        _arena = new(share.Medium.ArenaBytes);
        Vectors = new(share.Labels, share.File, valueSize, _workspace, _arena.All);
        Checkpoint = checkpoint is null ? null : new(checkpoint, share.Labels.NodeCount, fingerprint);
    }

    public StripedVectors Vectors { get; }

    public CheckpointFile? Checkpoint { get; }

    public ResultRows Rows => new(Vectors, _arena.All);

    public StripedMatrix OpenMatrix(Store? weights) => new(_share.File, weights, _share.Exchange, Vectors);

    /// <summary>Removes the checkpoint once every process has its part of the result.</summary>
    public T Finish<T>(T result)
    {
        Vectors.Processes.Gather(true);
        if (Vectors.Processes.IsRoot && _checkpoint is { Keep: false })
            Checkpoint!.Delete();
        return result;
    }

    public void Dispose()
    {
        _arena.Dispose();
        _workspace.Dispose();
    }
}
