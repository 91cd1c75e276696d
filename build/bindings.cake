// The P/Invoke declarations, which are generated from the C headers and committed.

const string BindingsGenerator = "bindings/GraphBlasNet.Bindings.Generator";
const string CommittedBindings = "bindings/GraphBlasNet.Bindings/Generated";

string[] HeaderPackages => ["libgraphblas-dev", "libopenblas-pthread-dev", "liblapacke-dev", "gcc", "libc6-dev"];

void GenerateBindings(string folder)
{
    var system = $"/usr/include/{OutputOf("gcc", "-print-multiarch")}";
    string[] includes =
        [$"{system}/openblas-pthread", "/usr/include/suitesparse", "/usr/include", system, OutputOf("gcc", "-print-file-name=include")];
    Run("dotnet", ["run", "-c", "Release", "--no-build", "--project", BindingsGenerator, "--", FullPath(folder), .. includes]);
}

void CheckBindings()
{
    // Other versions of the headers declare other functions.
    if (OutputOf("dpkg-query", "--show", "--showformat=${Version}", "base-files")?.StartsWith("12.") != true)
    {
        Warning("The bindings were not checked: they come from the headers of Debian 12.");
        return;
    }

    const string Fresh = "artifacts/bindings";
    CleanDirectory(Fresh);
    GenerateBindings(Fresh);
    if (!Succeeds(".", "diff", "--recursive", "--unified", CommittedBindings, Fresh))
        throw new CakeException("The committed bindings are not what the generator writes. Run ./build.sh bindings.");
}
