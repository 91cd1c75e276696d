using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Distributed;

/// <summary>
/// The few MPI calls in use, on a private copy of the world communicator. Open MPI's handles are addresses and MPICH's are 32-bit
/// numbers; on a 64-bit little-endian machine a native integer carries either. Every call is started without blocking and then
/// polled, since MPI's own waiting spins and would starve other ranks on the same core.
/// </summary>
internal sealed unsafe class MpiLibrary
{
    private const int ThreadsSerialized = 2;
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(20);

    private readonly nint _library;
    private readonly bool _isOpenMpi;
    private readonly bool _startedHere;
    private readonly nint _world;
    private readonly nint _byte;
    private readonly nint _test;
    private readonly Lock _gate = new();
    private readonly nint _pulseWorld;
    private readonly Heartbeat? _heartbeat;

    public MpiLibrary(nint library, int timeoutSeconds)
    {
        _library = library;
        _isOpenMpi = NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out _);
        _byte = Handle("ompi_mpi_byte", 0x4c00010d);
        _test = Function("MPI_Test");

        int isStarted, level, rank, size;
        Check(((delegate* unmanaged<int*, int>)Function("MPI_Initialized"))(&isStarted));
        _startedHere = isStarted == 0;
        if (_startedHere)
            Check(
                ((delegate* unmanaged<nint, nint, int, int*, int>)Function("MPI_Init_thread"))(0, 0, ThreadsSerialized, &level));
        Check(((delegate* unmanaged<int*, int>)Function("MPI_Query_thread"))(&level));
        if (level < ThreadsSerialized)
            throw new EngineUnavailableException(
                "This MPI library does not allow calls from more than one thread (MPI_THREAD_SERIALIZED).");

        nint world = 0;
        Check(
            ((delegate* unmanaged<nint, nint*, int>)Function("MPI_Comm_dup"))(Handle("ompi_mpi_comm_world", 0x44000000), &world));
        Check(((delegate* unmanaged<nint, int*, int>)Function("MPI_Comm_rank"))(world, &rank));
        Check(((delegate* unmanaged<nint, int*, int>)Function("MPI_Comm_size"))(world, &size));
        _world = world;
        Rank = rank;
        Size = size;

        // A program that started MPI itself may call it at any time, which a second thread must not meet.
        if (!_startedHere || size == 1)
            return;
        nint pulseWorld = 0;
        Check(((delegate* unmanaged<nint, nint*, int>)Function("MPI_Comm_dup"))(world, &pulseWorld));
        _pulseWorld = pulseWorld;
        _heartbeat = new(this, timeoutSeconds);
    }

    public int Rank { get; }

    public int Size { get; }

    public string Version
    {
        get
        {
            var text = stackalloc byte[8192];
            int length;
            Check(((delegate* unmanaged<byte*, int*, int>)Function("MPI_Get_library_version"))(text, &length));
            return string.Join(
                ' ',
                Marshal.PtrToStringUTF8((nint)text)!.Split(',', '\n')[0]
                    .Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
        }
    }

    /// <summary>True once some rank has stopped answering. Every call then throws.</summary>
    public bool IsCutOff => _heartbeat?.Failure is not null;

    private nint InPlace => _isOpenMpi ? 1 : -1;

    /// <summary>Leaves the greatest of every rank's values in each place. It may wait long, and then sleeps.</summary>
    public void ReduceToGreatest(long* values, int count) =>
        Reduce(
            values, count, Handle("ompi_mpi_long_long_int", 0x4c000809), Handle("ompi_mpi_op_max", 0x58000001), maySleep: true);

    public void ReduceToUnion(byte* bits, int count) =>
        Reduce(bits, count, _byte, Handle("ompi_mpi_op_bor", 0x58000008), maySleep: false);

    public void Broadcast(byte* bytes, int count, int from)
    {
        nint request = 0;
        var broadcast = (delegate* unmanaged<byte*, int, nint, int, nint, nint*, int>)Function("MPI_Ibcast");
        using (TakeTurn())
            Check(broadcast(bytes, count, _byte, from, _world, &request));
        Await(&request);
    }

    /// <summary>Each rank has filled its own part of the buffer, and gets the others.</summary>
    public void GatherInPlace(byte* whole, int[] counts, int[] starts)
    {
        nint request = 0;
        var gather = (delegate* unmanaged<nint, int, nint, byte*, int*, int*, nint, nint, nint*, int>)Function("MPI_Iallgatherv");
        fixed (int* sizes = counts, offsets = starts)
        {
            using (TakeTurn())
                Check(gather(InPlace, 0, _byte, whole, sizes, offsets, _byte, _world, &request));
            Await(&request);
        }
    }

    public void AllToAll(byte* send, int[] sendCounts, int[] sendStarts, byte* receive, int[] receiveCounts, int[] receiveStarts)
    {
        nint request = 0;
        var exchange = (delegate* unmanaged<byte*, int*, int*, nint, byte*, int*, int*, nint, nint, nint*, int>)Function(
            "MPI_Ialltoallv");
        fixed (int* sent = sendCounts, sentAt = sendStarts, received = receiveCounts, receivedAt = receiveStarts)
        {
            using (TakeTurn())
                Check(exchange(send, sent, sentAt, _byte, receive, received, receivedAt, _byte, _world, &request));
            Await(&request);
        }
    }

    public void Send(void* bytes, int count, int to) => Transfer("MPI_Isend", bytes, count, to, maySleep: false);

    public void Receive(void* bytes, int count, int from, bool maySleep) => Transfer("MPI_Irecv", bytes, count, from, maySleep);

    /// <summary>Starts to find the greatest of every rank's values, apart from all other traffic.</summary>
    public void StartPulse(long* value, nint* request) => StartReduce(
        value, 1, Handle("ompi_mpi_long_long_int", 0x4c000809), Handle("ompi_mpi_op_max", 0x58000001), _pulseWorld, request);

    public bool IsDone(nint* request)
    {
        var ignoreStatus = _isOpenMpi ? 0 : 1;
        int isDone;
        using (TakeTurn())
            Check(((delegate* unmanaged<nint*, int*, nint, int>)_test)(request, &isDone, ignoreStatus));
        return isDone != 0;
    }

    public void Close()
    {
        _heartbeat?.Stop();
        if (IsCutOff)
            return;
        var pulseWorld = _pulseWorld;
        if (_heartbeat is not null)
            Check(((delegate* unmanaged<nint*, int>)Function("MPI_Comm_free"))(&pulseWorld));
        var world = _world;
        Check(((delegate* unmanaged<nint*, int>)Function("MPI_Comm_free"))(&world));
        if (_startedHere)
            Check(((delegate* unmanaged<int>)Function("MPI_Finalize"))());
    }

    // MPI's default handler ends the whole job on an error, which is what is wanted, so this seldom fires.
    private static void Check(int code)
    {
        if (code != 0)
            throw new IOException($"An MPI call failed with error {code}.");
    }

    private nint Function(string name) => NativeLibrary.GetExport(_library, name);

    private nint Handle(string openMpiSymbol, int mpichValue) =>
        _isOpenMpi ? NativeLibrary.GetExport(_library, openMpiSymbol) : mpichValue;

    private void Reduce(void* values, int count, nint type, nint operation, bool maySleep)
    {
        nint request = 0;
        StartReduce(values, count, type, operation, _world, &request);
        Await(&request, maySleep);
    }

    private void StartReduce(void* values, int count, nint type, nint operation, nint world, nint* request)
    {
        var reduce = (delegate* unmanaged<nint, void*, int, nint, nint, nint, nint*, int>)Function("MPI_Iallreduce");
        using (TakeTurn())
            Check(reduce(InPlace, values, count, type, operation, world, request));
    }

    private void Transfer(string function, void* bytes, int count, int peer, bool maySleep)
    {
        nint request = 0;
        var start = (delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int>)Function(function);
        using (TakeTurn())
            Check(start(bytes, count, _byte, peer, 0, _world, &request));
        Await(&request, maySleep);
    }

    /// <summary>Keeps this thread and the heartbeat's from calling MPI at once.</summary>
    private Lock.Scope TakeTurn() =>
        _heartbeat?.Failure is { } failure ? throw new EngineUnavailableException(failure) : _gate.EnterScope();

    private void Await(nint* request, bool maySleep = false)
    {
        var started = Stopwatch.GetTimestamp();
        while (!IsDone(request))
        {
            if (maySleep && Stopwatch.GetElapsedTime(started) > Patience)
                Thread.Sleep(1);
            else
                Thread.Yield();
        }
    }
}
