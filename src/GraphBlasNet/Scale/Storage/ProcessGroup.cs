namespace GraphBlasNet.Scale;

/// <summary>
/// The processes that share a job. Each must make the same calls in the same order. This base is one process alone.
/// </summary>
internal class ProcessGroup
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
