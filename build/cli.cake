// The command, compiled ahead of time so that it starts quickly.

const string CliProject = "src/GraphBlasNet.Cli";
const string CliFolder = "artifacts/cli";

// Analysis is the job of the test task.
string[] QuickRelease => ["-c", "Release", "-v", "quiet", "-p:RunAnalyzers=false"];

void PublishCli()
{
    // ./gbnet compares this mark with the sources. It is dated from the start, so that an edit made meanwhile counts as newer.
    var (mark, started) = ($"{CliFolder}/.built", DateTime.UtcNow);
    Run("dotnet", ["publish", CliProject, .. QuickRelease, "--use-current-runtime", "-o", CliFolder]);
    System.IO.File.WriteAllText(mark, "");
    System.IO.File.SetLastWriteTimeUtc(mark, started);
}

/// <summary>
/// Puts the native libraries beside the command: all of them, or only those that it cannot find, in which case failure is no
/// error.
/// </summary>
void ProvideNatives(bool force)
{
    var found = force ? "" : OutputOf("dotnet", $"{CliFolder}/gbnet.dll", "engines", "--engine", "auto") ?? "";
    var wanted = NativeLibraries.Where(library => !found.Contains($"{library.ToLowerInvariant()}-path\t")).ToArray();
    var advised = $"{CliFolder}/.advised";
    if (wanted.Length == 0 || (!force && FileExists(advised)))
        return;
    try
    {
        if (!HasApt())
            throw new CakeException("this system has no apt");
        foreach (var library in wanted)
            CopyDirectory($"{StageNative(library, pinned: false)}/lib", CliFolder);
    }
    catch (CakeException failure) when (!force)
    {
        System.IO.File.WriteAllText(advised, "");
        Console.WriteLine($"Note: could not obtain {string.Join(" and ", wanted)} ({failure.Message}).");
        Console.WriteLine("Note: the C# engine does everything without them. docs/engines.md says how to install them.");
    }
}
