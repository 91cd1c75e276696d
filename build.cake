// The tasks of ./build.sh. Each file that is loaded here does one job.
#load build/processes.cake
#load build/apt.cake
#load build/bench.cake
#load build/billion.cake
#load build/bindings.cake
#load build/cli.cake
#load build/cluster.cake
#load build/compatibility.cake
#load build/docs.cake
#load build/hosts.cake
#load build/install.cake
#load build/notices.cake
#load build/formats.cake
#load build/pack.cake
#load build/platforms.cake
#load build/test.cake
#load native/conda.cake
#load native/natives.cake

var taskArguments = EnvironmentVariable("TASK_ARGUMENTS", "").Split('\n', StringSplitOptions.RemoveEmptyEntries);

Task("cli")
    .Description("Builds the command at artifacts/cli/gbnet, and obtains GraphBLAS and OpenBLAS if the system has none.")
    .Does(() =>
    {
        PublishCli();
        ProvideNatives(force: false);
    });

Task("natives")
    .Description("Builds the command, and puts the distribution's GraphBLAS and OpenBLAS beside it. Needs apt, but not root.")
    .Does(() =>
    {
        PublishCli();
        ProvideNatives(force: true);
    });

Task("test")
    .Description("Installs what the tests need, checks format, analyzers, bindings and compatibility, and runs the tests. Arguments go to dotnet test.")
    .Does(() =>
    {
        Install([.. HeaderPackages, "openmpi-bin", "libopenmpi-dev", "mpich", "fonts-dejavu-core", "postgresql"]);
        CheckFormat();
        BuildWithAnalyzers();
        CheckBindings();
        CheckCompatibility();
        RunTests(taskArguments);
    });

Task("test-natives")
    .Description("Runs part of the tests on conda-forge's GraphBLAS and OpenBLAS. Needs micromamba. Arguments name other test classes.")
    .Does(() => TestNatives(taskArguments));

Task("test-windows")
    .Description("The same as a win-x64 program under Wine, with OpenBLAS.")
    .Does(() => TestWindows(taskArguments));

Task("test-arm")
    .Description("The same as a linux-arm64 program under qemu-user, with both libraries.")
    .Does(() => TestArm(taskArguments));

Task("test-cluster")
    .Description("Runs Open MPI jobs over TCP across four network namespaces, kills a rank and cuts links. Needs Linux and root.")
    .Does(TestCluster);

Task("bindings")
    .Description("Regenerates bindings/GraphBlasNet.Bindings/Generated from the C headers.")
    .Does(() =>
    {
        Install(HeaderPackages);
        Run("dotnet", "build", BindingsGenerator, "-c", "Release", "-v", "quiet");
        GenerateBindings(CommittedBindings);
    });

Task("api")
    .Description("Adds new public members to each library's PublicAPI.Unshipped.txt.")
    .Does(() =>
    {
        foreach (var record in GetFiles("{src,bindings}/*/PublicAPI.Shipped.txt"))
            Run("dotnet", "format", "analyzers", record.GetDirectory().FullPath, "--diagnostics", "RS0016", "--include-generated");
    });

Task("bench")
    .Description("Installs the peers and runs the benchmarks. Arguments go to the benchmark program.")
    .Does(() =>
    {
        Install(["libm4ri-dev", "libgraphblas-dev", "libopenblas0-pthread", "openmpi-bin", "gcc", "time"]);
        ProvidePythonPeers();
        PublishCli();
        Run("dotnet", ["run", "-c", "Release", "--project", "bench/GraphBlasNet.Benchmarks", "--", .. taskArguments]);
    });

Task("bench-billion")
    .Description("Streams 10^9 edges into PageRank and components under a cap of 2 GB, on Linux. Arguments: other edges, another cap.")
    .Does(() =>
    {
        PublishCli();
        BenchBillion(taskArguments);
    });

Task("pack")
    .Description("Makes the NuGet packages in artifacts/packages. The native ones need Debian 12 on x64.")
    .Does(() =>
    {
        Pack(StageNative("OpenBLAS", pinned: true));
        ListPackages();
    });

Task("pack-platforms")
    .Description("Like pack, with conda-forge's OpenBLAS for Linux, Windows and macOS, and GraphBlasNet.Native. Needs micromamba.")
    .Does(() =>
    {
        PackPlatforms();
        ListPackages();
    });

// Cake ignores a value that the script returns, so the process is ended here.
Environment.Exit(RunTask(Argument("target", "help")));

int RunTask(string target)
{
    if (!Tasks.Any(task => task.Name == target))
    {
        Console.WriteLine("usage: ./build.sh TASK [ARGUMENT...]\n");
        foreach (var task in Tasks)
            Console.WriteLine($"  {task.Name,-16}{task.Description}");
        return target == "help" ? 0 : 2;
    }

    try
    {
        RunTarget(target);
        return 0;
    }
    catch (Exception failure)
    {
        Error(failure.GetBaseException().Message);
        return 1;
    }
    finally
    {
        // Last of all, where a CI service looks for it.
        if (passedTests + failedTests > 0)
            Console.WriteLine($"{passedTests} passed, {failedTests} failed");
    }
}
