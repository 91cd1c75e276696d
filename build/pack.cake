// The NuGet packages.

const string Packages = "artifacts/packages";

/// <summary>Packs everything for linux-x64, with the OpenBLAS that is staged in a folder.</summary>
void Pack(string openBlas)
{
    CleanDirectory(Packages);

    // Files of another build of OpenBLAS may be left there.
    Remove("artifacts/build/publish/GraphBlasNet.Cli");
    var graphBlas = StageNative("GraphBLAS", pinned: true);
    PackProject("native/GraphBlasNet.Native.GraphBLAS", $"Staged={FullPath(graphBlas)}", "NativeRuntime=linux-x64");
    PackOpenBlas(openBlas, "linux-x64");

    string[] bundled = [$"BundledNatives={FullPath(graphBlas)}", $"BundledOpenBlas={FullPath(openBlas)}",
        $"BundledNotices={FullPath(NoticesFolder)}", $"BundledLicences={StageNotices()}"];
    foreach (var project in GetFiles("src/*/*.csproj") + GetFiles("bindings/GraphBlasNet.Bindings/*.csproj"))
        PackProject(project.FullPath, bundled);
}

/// <summary>Packs everything, with conda-forge's OpenBLAS for each platform.</summary>
void PackPlatforms()
{
    Pack(StageCondaOpenBlas("linux-x64"));
    foreach (var runtime in CondaPlatforms.Keys.Where(runtime => runtime != "linux-x64"))
        PackOpenBlas(StageCondaOpenBlas(runtime), runtime);
    PackProject("native/GraphBlasNet.Native");
}

void PackOpenBlas(string staged, string runtime) =>
    PackProject("native/GraphBlasNet.Native.OpenBLAS", $"Staged={FullPath(staged)}", $"NativeRuntime={runtime}");

void PackProject(string project, params string[] properties) =>
    Run("dotnet", ["pack", project, .. QuickRelease, "-o", Packages, .. properties.Select(property => $"-p:{property}")]);

void ListPackages()
{
    foreach (var package in GetFiles($"{Packages}/*").OrderBy(file => file.FullPath))
        Information($"{package.GetFilename()} ({FileSize(package) / 1e6:0.0} MB)");
}
