namespace GraphBlasNet.Runtime;

/// <summary>
/// Runs a factorisation on a thread of its own. OpenBLAS's threaded LU needs megabytes of stack, more than most .NET threads
/// have. It also lets a cancelled caller leave a routine that cannot be interrupted, which then finishes in the background.
/// </summary>
internal static class LargeStack
{
    private const int Bytes = 32 << 20;

    /// <summary>The work must pin its own memory, because it can outlive this call.</summary>
    public static T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        var outcome = new TaskCompletionSource<T>();
        new Thread(Work, Bytes) { IsBackground = true, Name = "GraphBlasNet factorisation" }.Start();
        Task.WaitAny([outcome.Task], cancellation);
        return outcome.Task.GetAwaiter().GetResult();

        void Work()
        {
            try
            {
                outcome.SetResult(work());
            }
            catch (Exception failure)
            {
                outcome.SetException(failure);
            }
        }
    }
}
