using System.Runtime.InteropServices;

namespace GraphBlasNet.Engines.Native;

/// <summary>
/// Surrounds every call into OpenBLAS. When a process exits, OpenBLAS's destructor joins its threads and unmaps their buffers,
/// which hangs or crashes if a call is still running, as a cancelled one may be. Such an exit is made to skip the destructors of
/// native libraries. Every .NET exit handler still runs, and the exit code is kept.
/// </summary>
internal readonly unsafe struct OpenBlasCall : IDisposable
{
    private const int ExitMilliseconds = 200;

    private static int _running;
    private static int _isExiting;
    private static int _skipsDestructors;

    // Windows stops the other threads first, and OpenBLAS then releases nothing.
    public static void WatchForExit()
    {
        if (!OperatingSystem.IsWindows())
            AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    public static OpenBlasCall Enter()
    {
        NativeCalls.CountOpenBlas();
        Interlocked.Increment(ref _running);

        // The destructor may have begun already. If so, the process ends during this pause.
        if (Volatile.Read(ref _isExiting) != 0 && SkipDestructors())
            Thread.Sleep(ExitMilliseconds);
        OpenBlasLibrary.ApplyThreadsToCaller();
        return default;
    }

    public void Dispose() => Interlocked.Decrement(ref _running);

    private static void OnExit(object? sender, EventArgs reason)
    {
        Interlocked.Exchange(ref _isExiting, 1);
        if (Volatile.Read(ref _running) > 0)
            SkipDestructors();
    }

    /// <summary>
    /// The C library runs its newest exit handler first, and this one is <c>_exit</c>. It is true the first time.
    /// </summary>
    private static bool SkipDestructors()
    {
        if (Interlocked.Exchange(ref _skipsDestructors, 1) != 0)
            return false;
        var program = NativeLibrary.GetMainProgramHandle();
        var exitNow = NativeLibrary.GetExport(program, "_exit");

        // Only glibc has on_exit, which passes the final exit code.
        if (NativeLibrary.TryGetExport(program, "on_exit", out var onExit))
            _ = ((delegate* unmanaged<nint, nint, int>)onExit)(exitNow, 0);
        else if (NativeLibrary.TryGetExport(program, "__cxa_atexit", out var atExit))
            _ = ((delegate* unmanaged<nint, nint, nint, int>)atExit)(exitNow, Environment.ExitCode, 0);
        return true;
    }
}
