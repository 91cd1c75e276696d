using System.Diagnostics;

namespace GraphBlasNet.Benchmarks;

/// <summary>Runs other programs.</summary>
internal static class Processes
{
    /// <summary>What the program printed, or null if it outran the limit. A failure throws.</summary>
    public static string? Run(
        string program, IEnumerable<string> arguments, TimeSpan limit, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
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
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}: {error.Result}{output.Result}");
    }
}
