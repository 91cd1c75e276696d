using System.Diagnostics;
using System.Text.Json;

namespace GraphBlasNet.Benchmarks;

/// <summary>
/// A script of bench/peers that stays running between calls, so that it imports and builds each graph only once.
/// </summary>
internal sealed class PythonPeer(string script) : IDisposable
{
    private readonly Process _process = Start(script);

    /// <summary>The Python that <c>./build.sh bench</c> set up, or else the system's.</summary>
    public static string Interpreter => Environment.GetEnvironmentVariable("GRAPHBLASNET_BENCH_PYTHON") ?? "/usr/bin/python3";

    /// <summary>The line of JSON that a function prints. If it outruns the limit, the script is ended and this is null.</summary>
    public string? Call(string[] functionAndArguments, TimeSpan limit)
    {
        _process.StandardInput.WriteLine(JsonSerializer.Serialize(functionAndArguments));
        var reply = _process.StandardOutput.ReadLineAsync();
        if (reply.Wait(limit))
            return reply.Result ?? throw new InvalidOperationException($"{script} failed in {functionAndArguments[0]}.");
        Dispose();
        return null;
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    private static Process Start(string script)
    {
        var start = Processes.Capped(Interpreter, ["-u", Path.Combine(Folders.Peers, script)]);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        return Process.Start(start)!;
    }
}
