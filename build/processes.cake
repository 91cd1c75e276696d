// Running other programs.
using System.Diagnostics;

/// <summary>Runs a program with its output on show, and fails the task if the program fails.</summary>
void Run(string program, params string[] arguments) => RunIn(".", program, arguments);

void RunIn(string folder, string program, params string[] arguments)
{
    if (!Succeeds(folder, program, arguments))
        throw new CakeException($"Failed: {program} {string.Join(' ', arguments)}");
}

bool Succeeds(string folder, string program, params string[] arguments)
{
    using var process = Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder });
    process.WaitForExit();
    return process.ExitCode == 0;
}

/// <summary>What a program prints, or null if it is missing or fails.</summary>
string OutputOf(string program, params string[] arguments)
{
    try
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start);
        process.BeginErrorReadLine();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output.Trim() : null;
    }
    catch (System.ComponentModel.Win32Exception)
    {
        return null;
    }
}

string FullPath(string path) => MakeAbsolute(new FilePath(path)).FullPath;
