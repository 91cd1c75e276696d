using System.Diagnostics;

namespace GraphBlasNet.Benchmarks;

/// <summary>Runs other programs.</summary>
internal static class Processes
{
    private const long PeerBytes = 12L << 30;

    /// <summary>What the program printed, or null if it outran the limit. A failure throws.</summary>
    public static string? Run(
        string program, IEnumerable<string> arguments, TimeSpan limit, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(program, arguments);
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        return Run(start, limit);
    }

    public static string? RunPeer(string program, string[] arguments, TimeSpan limit)
    {
        // Unbound, a short program's threads may share a core throughout, and wait milliseconds for each other.
        var start = Capped(program, arguments);
        start.Environment["OMP_PROC_BIND"] = "true";
        return Run(start, limit);
    }

    /// <summary>A peer, with our number of threads and a cap on its memory.</summary>
    public static ProcessStartInfo Capped(string program, string[] arguments)
    {
        var start = new ProcessStartInfo("prlimit", [$"--as={PeerBytes}", program, .. arguments]);
        start.Environment["OMP_NUM_THREADS"] = $"{Engine.Threads}";
        start.Environment["OPENBLAS_NUM_THREADS"] = $"{Engine.Threads}";
        return start;
    }

    private static string? Run(ProcessStartInfo start, TimeSpan limit)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(limit))
        {
            process.Kill(entireProcessTree: true);
            return null;
        }

        return process.ExitCode == 0
            ? output.Result
            : throw new InvalidOperationException(
                $"{start.FileName} {string.Join(' ', start.ArgumentList)} exited with {process.ExitCode}: {error.Result}");
    }
}
