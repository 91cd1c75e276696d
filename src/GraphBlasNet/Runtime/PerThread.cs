namespace GraphBlasNet.Runtime;

/// <summary>A workspace for each thread of a job. Each is made when first needed, and kept for the next job.</summary>
internal sealed class PerThread<T>(Func<T> create)
    where T : class
{
    private readonly T?[] _workspaces = new T?[Workers.Count];

    /// <summary>The workspace for steps that the caller takes alone.</summary>
    public T First => _workspaces[0] ??= create();

    public IEnumerable<T> Used => _workspaces.OfType<T>();

    /// <summary>Runs each part on whichever thread is free. After a failure, no further part starts.</summary>
    public void For(int parts, Action<T, int> body)
    {
        var taken = 0;
        Workers.For(Math.Min(parts, _workspaces.Length), thread =>
        {
            try
            {
                for (var part = Take(); part < parts; part = Take())
                    body(_workspaces[thread] ??= create(), part);
            }
            finally
            {
                Volatile.Write(ref taken, parts);
            }
        });

        int Take() => Interlocked.Increment(ref taken) - 1;
    }
}
