using System.Diagnostics;

namespace GraphBlasNet.Tests;

/// <summary>Programs run apart from the tests, for what depends on the environment, on signals or on real pipes.</summary>
internal static class ChildProcess
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(8);

    /// <summary>The command, as built beside the tests.</summary>
    public static string Gbnet { get; } = Path.Combine(AppContext.BaseDirectory, "gbnet.dll");

    public static string RepositoryRoot { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Runs a bash script in which <c>gbnet</c> is the command.</summary>
    public static Outcome Shell(this Sandbox sandbox, string script) =>
        Run(sandbox.Folder, ["bash", "-c", $"gbnet() {{ dotnet '{Gbnet}' \"$@\"; }}\n{script}"]);

    public static Outcome Run(string folder, string[] command, params (string Name, string Value)[] environment)
    {
        using var process = Start(folder, command, environment);
        process.StandardInput.Close();
        return Wait(process);
    }

    public static Process Start(string folder, string[] command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A build must not inherit the settings of the one that started the tests, nor leave servers that hold its pipes open.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase))
            .ToList())
            start.Environment.Remove(name);
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        return Process.Start(start);
    }

    public static Outcome Wait(Process process)
    {
        var output = ReadOnOwnThread(process.StandardOutput);
        var error = ReadOnOwnThread(process.StandardError);
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"Still running: {string.Join(' ', process.StartInfo.ArgumentList)}");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }

    // The thread pool may be full of tests that are waiting, like this one.
    private static Task<string> ReadOnOwnThread(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, TaskCreationOptions.LongRunning);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "GraphBlasNet.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
