// The benchmark's Python peers.

/// <summary>Names a Python with the peers in GRAPHBLASNET_BENCH_PYTHON, unless that is set already.</summary>
void ProvidePythonPeers()
{
    const string Variable = "GRAPHBLASNET_BENCH_PYTHON";
    if (HasEnvironmentVariable(Variable))
        return;
    if (OutputOf("micromamba", "--version") is null)
    {
        Warning("Without micromamba the peers are Debian's, which are years old and lack NetworKit, rustworkx and python-graphblas.");
        Install(["python3-scipy", "python3-igraph", "python3-networkx"]);
        return;
    }

    var folder = FullPath("artifacts/bench/python");
    string[] peers = ["python=3.13", "scipy", "python-igraph", "networkit", "rustworkx", "python-graphblas", "networkx"];
    if (!FileExists($"{folder}/bin/python"))
        Run("micromamba", ["create", "--yes", "--quiet", "--prefix", folder, "--channel", "conda-forge", .. peers]);
    Environment.SetEnvironmentVariable(Variable, $"{folder}/bin/python");
}
