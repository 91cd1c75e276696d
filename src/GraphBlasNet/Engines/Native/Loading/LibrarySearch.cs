using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace GraphBlasNet.Engines.Native;

/// <summary>
/// Finds a library: by an environment variable alone if that is set, else beside the application, else on the system.
/// </summary>
/// <param name="Name">For messages.</param>
/// <param name="Variable">Names a file or a folder.</param>
/// <param name="FileNames">On this system, best first.</param>
/// <param name="Dependencies">Libraries that may lie beside it, in the order that they must load.</param>
internal sealed partial record LibrarySearch(string Name, string Variable, string[] FileNames, string[] Dependencies)
{
    private static bool IsMusl => RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal)
        || RuntimeInformation.RuntimeIdentifier.StartsWith("alpine", StringComparison.Ordinal);

    /// <summary>
    /// Loads the first candidate that <paramref name="start"/> accepts. That returns a version, or throws to refuse.
    /// </summary>
    public NativeLibraryInfo Load(Func<nint, string> start)
    {
        var failures = new List<string>();
        var notes = new List<string>();
        foreach (var candidate in Candidates())
        {
            var isPath = Path.IsPathRooted(candidate);
            if (isPath && !File.Exists(candidate))
            {
                failures.Add($"{candidate}: no such file");
                continue;
            }

            var loaded = new Stack<nint>();
            try
            {
                var version = start(Open(candidate, loaded));
                return new(Name, Variable, isPath ? candidate : MappedPath(candidate), version, failures) { Notes = notes };
            }
            catch (Exception refusal) when (
                refusal is DllNotFoundException or BadImageFormatException
                    or EntryPointNotFoundException or NotSupportedException)
            {
                // Left loaded, they would answer in place of later files that have the same names.
                foreach (var library in loaded)
                    NativeLibrary.Free(library);
                failures.Add($"{candidate}: {Reason(refusal, candidate)}");
                if (isPath || refusal is NotSupportedException)
                    notes.Add($"passed over {failures[^1]}");
            }
        }

        return new(Name, Variable, null, null, failures);
    }

    private static string Reason(Exception refusal, string candidate)
    {
        if (MissingGlibc().Match(refusal.Message) is { Success: true } missing)
            return $"it needs glibc {missing.Groups[1]} or later, and this system's is older";

        // The runtime puts advice first and the system loader's own words last.
        return refusal.Message.Trim().Split('\n')[^1].Replace(candidate + ": ", "", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"GLIBC_([\d.]+)' not found")]
    private static partial Regex MissingGlibc();

    private static string MappedPath(string fileName)
    {
        const string Maps = "/proc/self/maps";
        var stem = "/" + fileName.Split('.')[0];
        var line = File.Exists(Maps)
            ? File.ReadLines(Maps).FirstOrDefault(map => map.Contains(stem, StringComparison.Ordinal))
            : null;
        return line?[line.IndexOf('/', StringComparison.Ordinal)..] ?? fileName;
    }

    // The host offers such a folder on musl too, where its libraries may load and then crash.
    private static bool IsForGlibc(string folder) =>
        folder.Contains("/runtimes/linux-", StringComparison.Ordinal) && !folder.Contains("-musl-", StringComparison.Ordinal);

    private IEnumerable<string> Candidates()
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen)
            return Directory.Exists(chosen) ? InFolder(chosen) : [Path.GetFullPath(chosen)];

        var system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : IsMusl ? "linux-musl" : "linux";
        var runtime = $"{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";
        var packages = (AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Where(folder => !IsMusl || !IsForGlibc(folder));
        string[] own = [AppContext.BaseDirectory, Path.Combine(AppContext.BaseDirectory, "runtimes", runtime, "native")];
        string[] homebrew = OperatingSystem.IsMacOS()
            ? ["/opt/homebrew/lib", "/opt/homebrew/opt/openblas/lib", "/usr/local/lib", "/usr/local/opt/openblas/lib"]
            : [];
        return own.SelectMany(InFolder).Concat(packages.SelectMany(InFolder).Where(File.Exists))
            .Concat(FileNames).Concat(homebrew.SelectMany(InFolder)).Distinct();
    }

    /// <summary>The candidates that exist in a folder, or else one name to report as missing.</summary>
    private IEnumerable<string> InFolder(string folder)
    {
        var paths = FileNames.Select(name => Path.GetFullPath(Path.Combine(folder, name))).ToList();
        return paths.Where(File.Exists).DefaultIfEmpty(paths[^1]);
    }

    // The system's loader does not look beside a library for what it needs, but it reuses what is already loaded.
    private nint Open(string candidate, Stack<nint> loaded)
    {
        var folder = Path.GetDirectoryName(candidate);
        foreach (var dependency in string.IsNullOrEmpty(folder) ? [] : Dependencies)
        {
            var path = Path.Combine(folder!, dependency);
            if (File.Exists(path))
                loaded.Push(NativeLibrary.Load(path));
        }

        loaded.Push(NativeLibrary.Load(candidate));
        return loaded.Peek();
    }
}
