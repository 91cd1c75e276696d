// Compares each library with its last release, which is built from this repository's history.

const string Release = "0460d66";

string[] ReleasedLibraries => ["GraphBlasNet.Bindings", "GraphBlasNet", "GraphBlasNet.Distributed"];

void CheckCompatibility()
{
    if (OutputOf("git", "cat-file", "-t", Release) is null)
    {
        Warning($"ApiCompat did not run, since this copy has no history back to {Release}. PublicAPI.Shipped.txt still holds.");
        return;
    }

    var released = BuildRelease();
    foreach (var library in ReleasedLibraries)
    {
        var current = $"artifacts/build/bin/{library}/release";
        Run("dotnet", "apicompat", "--left", $"{released}/{library}.dll", "--right", $"{current}/{library}.dll",
            "--enable-rule-cannot-change-parameter-name");
    }
}

/// <summary>Returns the folder that holds the released libraries.</summary>
string BuildRelease()
{
    var folder = $"artifacts/release/{Release}";
    if (FileExists($"{folder}/lib/{ReleasedLibraries[^1]}.dll"))
        return $"{folder}/lib";
    CleanDirectory(folder);
    Run("git", "archive", "--output", $"{folder}/source.zip", Release);
    Unzip($"{folder}/source.zip", $"{folder}/source");
    Run("dotnet", ["build", $"{folder}/source/src/{ReleasedLibraries[^1]}", .. QuickRelease, "-o", $"{folder}/lib"]);
    return $"{folder}/lib";
}
