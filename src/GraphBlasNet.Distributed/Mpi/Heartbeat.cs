using System.Globalization;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Distributed;

/// <summary>
/// Tells a rank that is cut off from one that is busy, which MPI does not: over a dead link it waits for good. A thread on each
/// rank joins a small reduction every second, whatever the job is doing, and gives up on one that does not end.
/// </summary>
internal sealed unsafe class Heartbeat
{
    public const string Variable = "GRAPHBLASNET_MPI_TIMEOUT";

    private const int UsualTimeout = 120;
    private const int PollMilliseconds = 10;

    private readonly MpiLibrary _mpi;
    private readonly int _timeoutSeconds;
    private readonly Thread _thread;
    private readonly TaskCompletionSource _stopping = new();
    private volatile string? _failure;

    public Heartbeat(MpiLibrary mpi, int timeoutSeconds)
    {
        _mpi = mpi;
        _timeoutSeconds = timeoutSeconds;
        _thread = new(Beat) { IsBackground = true, Name = "GraphBlasNet heartbeat" };
        _thread.Start();
    }

    /// <summary>What to tell the user, once a beat has failed.</summary>
    public string? Failure => _failure;

    public static int ReadTimeout() => Environment.GetEnvironmentVariable(Variable) switch
    {
        null or "" => UsualTimeout,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds) && seconds > 1 =>
            seconds,
        var text => throw new ArgumentException($"{Variable} must be a whole number of seconds from 2 up, not '{text}'."),
    };

    /// <summary>Ends the beats on every rank, all of which must be leaving.</summary>
    public void Stop()
    {
        _stopping.TrySetResult();
        _thread.Join();
    }

    private void Beat()
    {
        // MPI keeps the address of an unfinished beat, so this is freed only after a finished one.
        var anyStops = (long*)NativeMemory.AllocZeroed(sizeof(long));
        while (*anyStops == 0)
        {
            *anyStops = _stopping.Task.Wait(TimeSpan.FromSeconds(1)) ? 1 : 0;
            nint request = 0;
            _mpi.StartPulse(anyStops, &request);
            if (Ends(&request))
                continue;
            _failure =
                $"Rank {_mpi.Rank} has lost touch with another rank for {_timeoutSeconds} seconds: a host or a link is down. "
                + $"{Variable} sets how long to wait.";
            return;
        }

        NativeMemory.Free(anyStops);
    }

    /// <summary>Time is counted in naps and not by the clock, so that a job may be suspended and continued.</summary>
    private bool Ends(nint* request)
    {
        for (var waited = 0L; waited < _timeoutSeconds * 1000L;)
        {
            if (_mpi.IsDone(request))
                return true;
            var nap = _stopping.Task.IsCompleted ? 1 : PollMilliseconds;
            Thread.Sleep(nap);
            waited += nap;
        }

        return false;
    }
}
