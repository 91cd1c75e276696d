// Takes current builds of the native libraries from conda-forge, through micromamba.
using System.Text.Json.Nodes;

/// <summary>A row of conda-pins.tsv.</summary>
record CondaPin(string Runtime, string Spec, string[] Files, string Sha256)
{
    public string Name => Spec.Split('=')[0];
}

Dictionary<string, string> CondaPlatforms => new()
{
    ["linux-x64"] = "linux-64",
    ["linux-arm64"] = "linux-aarch64",
    ["win-x64"] = "win-64",
    ["osx-arm64"] = "osx-arm64",
};

/// <summary>Makes an environment afresh. The system and the user's own environments are left as they were.</summary>
void CreateEnvironment(string folder, params string[] arguments)
{
    if (OutputOf("micromamba", "--version") is null)
        throw new CakeException("This task needs micromamba on the PATH, to fetch packages from conda-forge.");
    Remove(folder);

    // The solver cannot tell from Linux which macOS the packages are for.
    Environment.SetEnvironmentVariable("CONDA_OVERRIDE_OSX", "11.0");
    Run("micromamba", ["create", "--yes", "--quiet", "--root-prefix", FullPath("artifacts/native/micromamba"),
        "--prefix", FullPath(folder), "--override-channels", "--channel", "conda-forge", .. arguments]);
}

/// <summary>Returns a folder that holds the pinned OpenBLAS of a runtime in lib/, and its licences in licenses/.</summary>
string StageCondaOpenBlas(string runtime)
{
    var pins = System.IO.File.ReadLines("native/conda-pins.tsv").Where(line => line.StartsWith($"{runtime}\t"))
        .Select(line => line.Split('\t'))
        .Select(cells => new CondaPin(cells[0], cells[1], cells[2].Split(' '), cells[3]))
        .ToArray();
    var folder = $"artifacts/native/conda/{runtime}/OpenBLAS";
    var record = $"{folder}/licenses/SOURCES.txt";
    var sources = string.Concat(pins.Select(pin => $"conda-forge/{CondaPlatforms[runtime]} {pin.Spec} {pin.Sha256}\n"));
    if (FileExists(record) && System.IO.File.ReadAllText(record) == sources)
        return folder;

    Information($"Fetching OpenBLAS for {runtime}");
    CleanDirectory(folder);
    CreateDirectory($"{folder}/lib");
    CreateDirectory($"{folder}/licenses");
    var work = $"{folder}/work";
    CreateEnvironment($"{work}/environment", ["--platform", CondaPlatforms[runtime], "--no-deps", .. pins.Select(pin => pin.Spec)]);
    foreach (var pin in pins)
        TakeFiles(pin, ExtractChecked(pin, work), folder);
    Remove(work);
    if (pins.Any(pin => pin.Name == "libgfortran5"))
        CopyCommonLicences(folder);
    System.IO.File.WriteAllText(record, sources);
    return folder;
}

// Installing may rewrite a file, so the files come from the archive itself.
string ExtractChecked(CondaPin pin, string work)
{
    var installed = JsonNode.Parse(System.IO.File.ReadAllText($"{work}/environment/conda-meta/{pin.Spec.Replace('=', '-')}.json"));
    var archive = $"{System.IO.Path.GetDirectoryName((string)installed["extracted_package_dir"])}/{installed["fn"]}";
    RequireHash(archive, pin.Sha256, "native/conda-pins.tsv");
    var extracted = FullPath($"{work}/{pin.Name}");
    Run("micromamba", "package", "extract", archive, extracted);
    return extracted;
}

void TakeFiles(CondaPin pin, string extracted, string folder)
{
    foreach (var file in pin.Files)
        CopyFile($"{extracted}/{file}", $"{folder}/lib/{System.IO.Path.GetFileName(file)}");
    foreach (var licences in (string[])[$"{extracted}/info/licenses", $"{extracted}/share/licenses"])
    {
        foreach (var file in GetFiles($"{licences}/**/*"))
        {
            var name = System.IO.Path.GetRelativePath(licences, file.FullPath).Replace('/', '.');
            CopyFile(file, $"{folder}/licenses/{pin.Name}.{name}.txt");
        }
    }
}
