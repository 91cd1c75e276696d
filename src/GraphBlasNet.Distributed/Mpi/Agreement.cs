using System.Runtime.ExceptionServices;

namespace GraphBlasNet.Distributed;

/// <summary>
/// Why no failure hangs a job: every collective starts with a small reduction that asks whether all is well. A rank that has
/// failed, or is leaving, joins that reduction instead of the collective that it will never reach, and the others learn of it
/// there.
/// </summary>
internal sealed unsafe class Agreement(MpiLibrary mpi)
{
    private Exception? _shared;
    private bool _hasLeft;

    /// <summary>
    /// Returns once every rank is ready, with the greatest of each of two numbers. Otherwise it throws what stopped one.
    /// </summary>
    public (long, long) Reach(long first = 0, long second = 0) => Reach(null, first, second);

    public T Run<T>(Func<T> job)
    {
        ObjectDisposedException.ThrowIf(_hasLeft, typeof(MpiWorld));
        try
        {
            var result = job();
            Reach();
            return result;
        }
        catch (Exception failure) when (failure != _shared)
        {
            Reach(failure, 0, 0);
            throw;
        }
    }

    /// <summary>Fails every collective that the others start, until they leave too.</summary>
    public void Leave()
    {
        if (_hasLeft)
            return;
        _hasLeft = true;
        try
        {
            while (Poll(new() { Leaver = Mark }).IsStaying != 0)
            {
            }
        }
        catch (EngineUnavailableException) when (mpi.IsCutOff)
        {
            // There is nobody left to wait for. The launcher ends the job when this process exits.
        }

        mpi.Close();
    }

    /// <summary>Greater for a lower rank, and never 0.</summary>
    private int Mark => mpi.Size - mpi.Rank;

    private (long, long) Reach(Exception? failure, long first, long second)
    {
        ObjectDisposedException.ThrowIf(_hasLeft, typeof(MpiWorld));
        var all = Poll(new() { IsStaying = 1, Failer = failure is null ? 0 : Mark, First = first, Second = second });
        if (all.Leaver != 0)
            ExceptionDispatchInfo.Throw(_shared = failure
                ?? new InvalidOperationException($"Rank {mpi.Size - all.Leaver} has left the job."));
        if (all.Failer != 0)
            ExceptionDispatchInfo.Throw(_shared = Share(failure, mpi.Size - (int)all.Failer));
        return (all.First, all.Second);
    }

    private Status Poll(Status own)
    {
        mpi.ReduceToGreatest((long*)&own, sizeof(Status) / sizeof(long));
        return own;
    }

    private Exception Share(Exception? own, int from)
    {
        var packed = own is null ? [] : SharedFailure.Pack(own);
        var length = packed.Length;
        mpi.Broadcast((byte*)&length, sizeof(int), from);
        var first = mpi.Rank == from ? packed : new byte[length];
        fixed (byte* bytes = first)
            mpi.Broadcast(bytes, length, from);
        return own is not null && packed.AsSpan().SequenceEqual(first) ? own : SharedFailure.Unpack(first, from);
    }

    private struct Status
    {
        public long IsStaying;
        public long Leaver;
        public long Failer;
        public long First;
        public long Second;
    }
}
