namespace GraphBlasNet.Scale;

/// <summary>
/// The processes that share a job. Each must make the same calls in the same order. This base is one process alone.
/// </summary>
internal unsafe class ProcessGroup
{
    public static ProcessGroup Alone { get; } = new();

    public virtual int Rank => 0;

    public virtual int Size => 1;

    /// <summary>The root writes checkpoints and receives results.</summary>
    public bool IsRoot => Rank == 0;

    /// <summary>Runs a job so that a failure in any process is thrown in all.</summary>
    public virtual T Run<T>(Func<T> job) => job();

    /// <summary>Each process's value, by rank.</summary>
    public virtual T[] Gather<T>(T value)
        where T : unmanaged => [value];

    /// <summary>The parts of a whole follow one another by rank. Each process has filled its own, and gets the others.</summary>
    public virtual void GatherInPlace<T>(Span<T> whole, long[] counts)
        where T : unmanaged
    {
    }

    /// <summary>Given a number for each process, returns the one that each had for this.</summary>
    public virtual long[] Transpose(long[] numbers) => numbers;

    /// <summary>
    /// The first so many values go to process 0, the next to process 1, and so on. They arrive in order of sender.
    /// </summary>
    public virtual void Exchange<T>(T* send, long[] sendCounts, T* receive, long[] receiveCounts)
        where T : unmanaged => Buffer.MemoryCopy(send, receive, receiveCounts[0] * sizeof(T), sendCounts[0] * sizeof(T));

    public virtual void Broadcast<T>(Span<T> values, int from = 0)
        where T : unmanaged
    {
    }

    /// <summary>
    /// Lets the root read each process's store until it disposes the loan. The others wait for that, and get no parts.
    /// </summary>
    public virtual Loan Lend(Store store) => new([store]);

    /// <summary>Adds in order of rank, so that every process rounds alike and takes the same decisions.</summary>
    public double Sum(double value) => Gather(value).Sum();

    /// <summary>Where each part starts, and last their total.</summary>
    public static long[] Starts(long[] counts)
    {
        var starts = new long[counts.Length + 1];
        for (var i = 0; i < counts.Length; i++)
            starts[i + 1] = starts[i] + counts[i];
        return starts;
    }

    public T[] BroadcastArray<T>(T[] values, int from)
        where T : unmanaged
    {
        Span<int> length = [values.Length];
        Broadcast(length, from);
        values = Rank == from ? values : new T[length[0]];
        Broadcast<T>(values, from);
        return values;
    }
}

internal sealed class Loan(Store[] parts, Action? release = null) : IDisposable
{
    public Store[] Parts => parts;

    public void Dispose() => release?.Invoke();
}
