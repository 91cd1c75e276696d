namespace GraphBlasNet;

/// <summary>What came of looking for a native library.</summary>
public sealed class NativeLibraryInfo
{
    internal NativeLibraryInfo(string name, string variable, string? path, string? version, IReadOnlyList<string> failures)
    {
        Name = name;
        Variable = variable;
        Path = path;
        Version = version;
        Failures = failures;
    }

    /// <summary>GraphBLAS or OpenBLAS.</summary>
    public string Name { get; }

    /// <summary>The environment variable that can name its file or folder.</summary>
    public string Variable { get; }

    /// <summary>Whether it is ready for use.</summary>
    public bool IsLoaded => Path is not null;

    /// <summary>The file that loaded, or null.</summary>
    public string? Path { get; }

    /// <summary>The version that it reports, or null.</summary>
    public string? Version { get; }

    /// <summary>Each path that was tried in vain, with the loader's error.</summary>
    public IReadOnlyList<string> Failures { get; }

    /// <summary>What is amiss although it loaded: a file that was found and passed over, or kernels that are too old.</summary>
    public IReadOnlyList<string> Notes { get; internal set; } = [];

    /// <summary>True, or the exception that says why not.</summary>
    internal bool Require() => IsLoaded ? true : throw new EngineUnavailableException(
        $"The native engine needs {Name}, which did not load. Install it, set {Variable} to its path, "
        + $"or use the managed engine. Tried:" +
        string.Concat(Failures.Select(failure => $"{Environment.NewLine}  {failure}")));
}
