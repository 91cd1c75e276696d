namespace GraphBlasNet.Distributed;

/// <summary>
/// The ranks of an MPI job. Every call of this package is collective: all ranks make it, in the same order, from one thread at a
/// time. If it fails on one rank it throws on all. If a rank is cut off for two minutes, or for as many seconds as
/// <c>GRAPHBLASNET_MPI_TIMEOUT</c> says, every call throws <see cref="EngineUnavailableException"/>.
/// </summary>
public sealed class MpiWorld : IDisposable
{
    private static int _isStarted;

    private MpiWorld(MpiLibrary mpi)
    {
        Processes = new(mpi);
        Library = mpi.Version;
    }

    /// <summary>This process's number, from 0. Rank 0 receives results.</summary>
    public int Rank => Processes.Rank;

    /// <summary>The number of ranks.</summary>
    public int Size => Processes.Size;

    /// <summary>The name and version of the MPI library.</summary>
    public string Library { get; }

    internal Communicator Processes { get; }

    /// <summary>
    /// Loads the launcher's MPI library, or the one that <c>GRAPHBLASNET_MPI</c> names, and joins the job. A process can do so
    /// once.
    /// </summary>
    /// <exception cref="EngineUnavailableException">No library loaded, or it is not the launcher's.</exception>
    public static MpiWorld Start()
    {
        var library = MpiLoader.Load();
        var timeout = Heartbeat.ReadTimeout();
        if (Interlocked.Exchange(ref _isStarted, 1) != 0)
            throw new InvalidOperationException("MPI can be started only once in a process.");
        var world = new MpiWorld(new(library, timeout));
        if (world.Size > 1 || MpiLoader.LaunchedSize is not (> 1 and var launched))
            return world;

        // Under another library's launcher, each process would believe itself alone and do the whole job.
        world.Dispose();
        throw new EngineUnavailableException(
            $"{launched} ranks were launched, but {world.Library} sees only one. Use its own mpirun, "
            + $"or set {MpiLoader.Variable} to the launcher's library.");
    }

    /// <summary>
    /// Runs code of your own so that, if it throws on any rank, the lowest such rank's exception is thrown on all.
    /// </summary>
    public void Run(Action job) => Processes.Run(() =>
    {
        Require.NotNull(job)();
        return 0;
    });

    /// <summary>Waits for the other ranks to leave too, and ends MPI. Any call that they still make throws.</summary>
    public void Dispose() => Processes.Leave();
}
