// The slow checks of the readers and writers, which ./build.sh test leaves out.

const string FuzzFolder = "artifacts/fuzz";

/// <summary>Runs AFL on an instrumented copy of the readers, and fails if it finds an input that crashes or hangs one.</summary>
void Fuzz(string seconds)
{
    const string Project = "tests/GraphBlasNet.Fuzz";
    const string Built = "artifacts/build/bin/GraphBlasNet.Fuzz/release";
    Run("dotnet", ["build", Project, .. QuickRelease]);
    CleanDirectory(FuzzFolder);
    CopyDirectory(Built, $"{FuzzFolder}/program");
    CreateDirectory($"{FuzzFolder}/seeds");
    Run("dotnet", $"{Built}/GraphBlasNet.Fuzz.dll", "prepare", $"{FuzzFolder}/program", $"{FuzzFolder}/seeds");

    // SharpFuzz does the instrumenting and catches the crashes, so AFL's checks of the program and the system do not apply.
    string[] settings =
    [
        "AFL_SKIP_BIN_CHECK=1", "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1", "AFL_SKIP_CPUFREQ=1", "AFL_NO_AFFINITY=1", "AFL_NO_UI=1",
        "AFL_QUIET=1", "GRAPHBLASNET_ENGINE=managed",
    ];
    Run("env", [.. settings, "afl-fuzz", "-i", $"{FuzzFolder}/seeds", "-o", $"{FuzzFolder}/findings", "-t", "10000", "-V", seconds,
        "--", "dotnet", $"{FuzzFolder}/program/GraphBlasNet.Fuzz.dll"]);

    var findings = GetFiles($"{FuzzFolder}/findings/default/{{crashes,hangs}}/id*");
    if (findings.Count > 0)
        throw new CakeException($"{findings.Count} inputs under {FuzzFolder}/findings fail. See why with: dotnet {Built}/GraphBlasNet.Fuzz.dll replay FILE");
}

/// <summary>A Python with the libraries that the round trips need: the one that PYTHON names, or one from conda-forge.</summary>
string RoundTripPython()
{
    const string Folder = "artifacts/roundtrip";
    if (EnvironmentVariable("PYTHON") is { } given)
        return given;
    string[] packages = ["networkx", "python-igraph", "pandas", "scipy", "pyarrow", "openpyxl", "pydot"];
    if (OutputOf("micromamba", "--version") is null)
        throw new CakeException($"Install micromamba, or set PYTHON to a Python that has {string.Join(", ", packages)}.");
    if (!FileExists($"{Folder}/bin/python"))
        Run("micromamba", ["create", "--yes", "--quiet", "--prefix", FullPath(Folder), "--channel", "conda-forge", .. packages]);
    return $"{Folder}/bin/python";
}

Task("fuzz")
    .Description("Fuzzes the readers with SharpFuzz and AFL, for 600 seconds or as many as the argument gives.")
    .Does(() =>
    {
        Install(["afl++"]);
        Fuzz(taskArguments.FirstOrDefault("600"));
    });

Task("roundtrip")
    .Description("Has NetworkX, igraph, pandas and SciPy write what the command reads, and read what it writes.")
    .Does(() =>
    {
        PublishCli();
        Run(RoundTripPython(), "tests/roundtrip/roundtrip.py", $"{CliFolder}/gbnet");
    });
