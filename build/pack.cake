// The NuGet packages.

void Pack()
{
    const string Packages = "artifacts/packages";
    CleanDirectory(Packages);
    foreach (var library in NativeLibraries)
        StageNative(library, pinned: true);
    foreach (var project in GetFiles("native/*/*.csproj") + GetFiles("src/*/*.csproj") + GetFiles("bindings/GraphBlasNet.Bindings/*.csproj"))
        Run("dotnet", ["pack", project.FullPath, .. QuickRelease, "-o", Packages, $"-p:BundledNatives={FullPath("artifacts/native/pinned")}"]);
    foreach (var package in GetFiles($"{Packages}/*").OrderBy(file => file.FullPath))
        Information($"{package.GetFilename()} ({FileSize(package) / 1e6:0.0} MB)");
}
