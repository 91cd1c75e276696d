using System.Runtime.InteropServices;

namespace GraphBlasNet.Cli;

/// <summary>
/// Turns Ctrl+C and requests to terminate into cancellation, so that the job unwinds and removes its scratch files. A job that is
/// waiting for input, or is deep in a native call, cannot hear that, so after a moment the process ends regardless.
/// </summary>
internal static class Interruption
{
    private const int GraceMilliseconds = 400;

    private static readonly CancellationTokenSource Source = new();

    // They are kept until the process is gone, so that no late signal finds the default handler.
    private static readonly List<PosixSignalRegistration> Registrations = [];

    public static CancellationToken Listen()
    {
        // On Windows, SIGHUP is the console's closing, SIGTERM a shutdown, and SIGQUIT Ctrl+Break.
        List<PosixSignal> signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        if (OperatingSystem.IsWindows())
            signals.Add(PosixSignal.SIGQUIT);
        foreach (var signal in signals)
            Registrations.Add(PosixSignalRegistration.Create(signal, Interrupt));
        return Source.Token;
    }

    // It has a thread to itself and never returns, since Windows kills a process whose handler returns from a closing.
    private static void Interrupt(PosixSignalContext signal)
    {
        Source.Cancel();
        Thread.Sleep(GraceMilliseconds);

        // Unlike death by the signal, this raises ProcessExit, on which unfinished files are removed.
        Environment.Exit(130);
    }
}
