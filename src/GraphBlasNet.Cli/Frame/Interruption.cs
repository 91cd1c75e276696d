using System.Runtime.InteropServices;

namespace GraphBlasNet.Cli;

/// <summary>
/// Turns Ctrl+C and requests to terminate into cancellation, so that the job unwinds and removes its scratch files. A job that is
/// waiting for input, or is deep in a native call, cannot hear that, so after a moment the process ends regardless.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private const int GraceMilliseconds = 500;

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() => _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, Interrupt),
    ];

    public CancellationToken Token => _source.Token;

    // The source is left undisposed, because a handler may still be running.
    public void Dispose()
    {
        foreach (var registration in _registrations)
            registration.Dispose();
    }

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = true;
        new Thread(ExitSoon) { IsBackground = true }.Start();
        _source.Cancel();
    }

    // Unlike death by the signal, this raises ProcessExit, on which unfinished files are removed.
    private static void ExitSoon()
    {
        Thread.Sleep(GraceMilliseconds);
        Environment.Exit(130);
    }
}
