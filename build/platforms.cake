// Runs part of the tests on other builds of the native libraries, on Windows under Wine, and on Arm under emulation.

const string TestProject = "tests/GraphBlasNet.Tests";
const string TestProgram = "GraphBlasNet.Tests";

// docs/platforms.md states these subsets.
string[] DenseTests => ["DenseProductTests", "EigendecompositionTests", "WalkTimesTests"];

string[] NativesTests =>
[
    .. DenseTests, "MatrixOperationTests", "VectorOperationTests", "LargeOperandTests", "LifetimeTests", "MisuseTests",
    "BreadthFirstSearchTests", "ShortestPathsTests", "ConnectivityTests", "PageRankTests", "StructureTests", "BetweennessTests",
    "MarkovChainTests", "WhatRunsWhereTests", "BindingsTests", "LibraryLoadingTests", "FaultTests",
];

string[] WindowsTests => ["WalkTimesTests", "PageRankTests", "DiskGraphTests", "FileReplacementTests", "PortableProcessTests"];

string[] ArmTests =>
[
    "DenseProductTests", "BitMatrixTests", "MatrixKernelTests", "BreadthFirstSearchTests", "PageRankTests", "StructureTests",
    "FileReplacementTests", "BindingsTests",
];

void TestNatives(string[] classes)
{
    const string Current = "artifacts/native/current";
    Install([.. HeaderPackages, "util-linux"]);
    CreateEnvironment(Current, "graphblas", "libopenblas=*=*openmp*");
    Run("dotnet", ["build", TestProject, .. QuickRelease]);

    string[] program = ["dotnet", $"artifacts/build/bin/{TestProgram}/release/{TestProgram}.dll"];
    var graphBlas = $"GRAPHBLASNET_GRAPHBLAS={FullPath($"{Current}/lib")}";
    var openMpBuild = $"GRAPHBLASNET_OPENBLAS={FullPath($"{Current}/lib")}";
    var packedBuild = $"GRAPHBLASNET_OPENBLAS={FullPath($"{StageCondaOpenBlas("linux-x64")}/lib")}";
    RunSubset([graphBlas, openMpBuild, .. program], classes is [] ? NativesTests : classes);
    RunSubset([graphBlas, packedBuild, .. program], classes is [] ? DenseTests : classes);
    RequireNoFailure();
}

void TestWindows(string[] classes)
{
    Install(["wine", "wine64"]);

    // Under Wine 8, the runtime crashes when it frees the code that it generates for reflection.
    var folder = BuildTestsFor("win-x64", "-p:DynamicCodeSupport=false");

    // No GraphBLAS is packed for Windows, so tests of both engines take auto, which uses OpenBLAS, in place of native.
    string[] settings =
        [$"WINEPREFIX={FullPath("artifacts/platforms/wine")}", "WINEDEBUG=-all", "LC_ALL=C.UTF-8", "TESTS_LACK_GRAPHBLAS=1"];

    // Wine 8 lacks a memory barrier that the collector relies on, so as little as possible runs at once.
    RunSubset([.. settings, "DOTNET_gcConcurrent=0", "wine", $"{folder}/{TestProgram}.exe", "-parallel", "none"],
        classes is [] ? WindowsTests : classes);
    RequireNoFailure();
}

void TestArm(string[] classes)
{
    Install(["qemu-user"]);
    var system = StageArmSystem();
    var folder = BuildTestsFor("linux-arm64");

    // The emulator is slow to reserve a large heap and to map code twice, and the staged system has no ICU.
    string[] settings = ["DOTNET_GCHeapHardLimit=80000000", "DOTNET_EnableWriteXorExecute=0", "DOTNET_TieredPGO=0",
        "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1", "DOTNET_SYSTEM_GLOBALIZATION_PREDEFINED_CULTURES_ONLY=0"];
    RunSubset([.. settings, "qemu-aarch64", "-cpu", "neoverse-n1", "-L", system, $"{folder}/{TestProgram}"],
        classes is [] ? ArmTests : classes);
    RequireNoFailure();
}

/// <summary>Returns a folder with the tests as a self-contained program, and the OpenBLAS of that runtime's package.</summary>
string BuildTestsFor(string runtime, params string[] settings)
{
    var artifacts = FullPath("artifacts/platforms/build");
    Run("dotnet", ["build", TestProject, .. QuickRelease, "--runtime", runtime, "--self-contained",
        $"-p:ArtifactsPath={artifacts}", "-p:PublishReadyToRun=false", .. settings]);
    var folder = $"{artifacts}/bin/{TestProgram}/release_{runtime}";
    CopyDirectory($"{StageCondaOpenBlas(runtime)}/lib", folder);
    return folder;
}

/// <summary>Returns a root folder with Debian's arm64 C library and GraphBLAS. The system's own packages are untouched.</summary>
string StageArmSystem()
{
    var root = FullPath("artifacts/platforms/arm64");
    if (FileExists($"{root}/.complete"))
        return root;
    CleanDirectory(root);
    DownloadWithOwnLists($"{root}/packages", ["libc6", "libgcc-s1", "libstdc++6", "libssl3", "libgomp1", "libgraphblas7"], "arm64");
    foreach (var package in GetFiles($"{root}/packages/*.deb"))
        Run("dpkg", "--extract", package.FullPath, root);
    Remove($"{root}/packages");
    System.IO.File.WriteAllText($"{root}/.complete", "");
    return root;
}

/// <summary>Runs test classes by a command that may begin with settings, and adds them to the tally.</summary>
void RunSubset(string[] command, string[] classes)
{
    const string Results = "artifacts/platforms/results.xml";
    CreateDirectory("artifacts/platforms");
    System.IO.File.Delete(Results);
    var filters = classes.SelectMany(name => (string[])["-class", $"GraphBlasNet.Tests.{name}"]);
    var succeeded = Succeeds(".", "timeout", ["--kill-after=5", "8m", "env", .. command, "-noColor", "-xml", Results, .. filters]);

    var tests = FileExists(Results) ? XDocument.Load(Results).Descendants("test").ToList() : [];
    var absent = classes.Where(name => !tests.Any(test => (string)test.Attribute("type") == $"GraphBlasNet.Tests.{name}")).ToList();
    foreach (var name in absent)
        Error($"No test of {name} ran.");
    Tally(tests.Count + absent.Count, tests.Count(test => (string)test.Attribute("result") == "Pass"), succeeded);
}
