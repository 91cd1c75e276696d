using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace GraphBlasNet.Tests;

/// <summary>
/// Runs <c>./build.sh pack</c> once, and uses its packages as a newcomer would: from outside the checkout, with an empty package
/// cache.
/// </summary>
public sealed class PackagingTests(PackagingTests.Packed packed) : IClassFixture<PackagingTests.Packed>
{
    private const string Program = """
        using GraphBlasNet;

        using var graph = Graph.FromEdges([("a", "b"), ("b", "c"), ("c", "a"), ("c", "b")]);
        Console.WriteLine(graph.PageRank().Top(1).Single().Key);
        if (Engine.Current == EngineKind.Native && Engine.LoadLibraries().All(library => library.IsLoaded))
            Console.Write(File.ReadAllText("/proc/self/maps"));
        """;

    private static readonly string[] NativeFiles =
        ["libgraphblas.so.7", "libgomp.so.1", "libopenblas.so.0", "libgfortran.so.5", "libquadmath.so.0"];

    [Theory]
    [InlineData("GraphBlasNet")]
    [InlineData("GraphBlasNet.Bindings")]
    [InlineData("GraphBlasNet.Distributed")]
    [InlineData("GraphBlasNet.Formats")]
    public void A_library_has_its_docs_and_symbols(string id)
    {
        using var package = Packed.Open(id);
        Assert.NotNull(package.GetEntry($"lib/net10.0/{id}.xml"));
        Assert.NotNull(package.GetEntry("README.md"));
        Assert.True(File.Exists(Path.ChangeExtension(Packed.PathOf(id), "snupkg")));
    }

    [Fact]
    public void The_library_depends_on_nothing_of_the_command()
    {
        using var package = Packed.Open("GraphBlasNet");
        using var manifest = package.GetEntry("GraphBlasNet.nuspec").Open();
        var dependencies = XDocument.Load(manifest).Descendants().Where(element => element.Name.LocalName == "dependency")
            .Select(element => (string)element.Attribute("id")).ToList();
        Assert.Contains("GraphBlasNet.Bindings", dependencies);
        Assert.All(dependencies,
            dependency => Assert.DoesNotMatch("CommandLine|ScottPlot|Skia|Wcwidth|Native|Parquet|Arrow|Zstd", dependency));
    }

    [Theory]
    [InlineData("GraphBlasNet.Native.GraphBLAS.linux-x64", "libgraphblas7.copyright.txt")]
    [InlineData("GraphBlasNet.Native.OpenBLAS.linux-x64", "libopenblas0-pthread.copyright.txt")]
    [InlineData("GraphBlasNet.Cli.linux-x64", "libgraphblas7.copyright.txt")]
    public void Native_libraries_travel_with_their_licences(string id, string notice)
    {
        using var package = Packed.Open(id);
        Assert.Empty(((string[])[notice, "gcc-12-base.copyright.txt", "GPL-3.txt", "LGPL-2.1.txt", "SOURCES.txt"])
            .Except(package.Entries.Select(entry => entry.Name)));
    }

    [Theory]
    [InlineData("GraphBlasNet.Native.GraphBLAS.linux-x64", "Apache-2.0", "GPL-3.0-or-later WITH GCC-exception-3.1")]
    [InlineData("GraphBlasNet.Native.OpenBLAS.linux-x64", "BSD-3-Clause", "LGPL-2.1-or-later")]
    [InlineData("GraphBlasNet.Cli.linux-x64", "MIT", "FTL", "LGPL-2.1-or-later", "GPL-3.0-or-later WITH GCC-exception-3.1")]
    [InlineData("GraphBlasNet.Cli.linux-musl-x64", "MIT", "FTL")]
    [InlineData("GraphBlasNet.Cli.any", "MIT", "FTL")]
    public void A_package_of_binaries_has_notices_and_a_licence_expression(string id, params string[] licences)
    {
        using var package = Packed.Open(id);
        Assert.Contains(package.Entries, entry => entry.Name == "THIRD-PARTY-NOTICES.txt");
        using var manifest = package.GetEntry($"{id}.nuspec").Open();
        var licence = XDocument.Load(manifest).Descendants().Single(element => element.Name.LocalName == "license");
        Assert.Equal("expression", (string)licence.Attribute("type"));
        Assert.Empty(licences.Except(licence.Value.Split(" AND ")));
    }

    [Fact]
    public void On_musl_the_tool_is_a_musl_program_without_the_glibc_libraries()
    {
        using var pointer = Packed.Open("GraphBlasNet.Cli");
        Assert.Contains("GraphBlasNet.Cli.linux-musl-x64", TextOf(pointer, "DotnetToolSettings.xml"), StringComparison.Ordinal);
        using var package = Packed.Open("GraphBlasNet.Cli.linux-musl-x64");
        Assert.Contains("/lib/ld-musl-x86_64.so.1", TextOf(package, "gbnet"), StringComparison.Ordinal);
        Assert.Empty(package.Entries.Select(entry => entry.Name).Intersect(NativeFiles));

        static string TextOf(ZipArchive archive, string name)
        {
            using var reader = new StreamReader(archive.Entries.Single(entry => entry.Name == name).Open());
            return reader.ReadToEnd();
        }
    }

    [Fact]
    public void With_the_native_packages_a_project_uses_none_of_the_systems_libraries()
    {
        var program = packed.BuildConsumer("With", "GraphBlasNet", "GraphBlasNet.Native.GraphBLAS.linux-x64",
            "GraphBlasNet.Native.OpenBLAS.linux-x64");
        var lines = packed.Run(["dotnet", program], ("GRAPHBLASNET_ENGINE", "native")).Lines;
        Assert.Equal("b", lines[0]);
        foreach (var file in NativeFiles)
        {
            var mappings = lines.Where(line => line.Contains("/" + file.Split('.')[0], StringComparison.Ordinal)).ToList();
            Assert.NotEmpty(mappings);
            Assert.All(mappings, mapping => Assert.EndsWith($"{Path.GetDirectoryName(program)}/runtimes/linux-x64/native/{file}",
                mapping, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Without_them_a_project_runs_where_the_system_has_none()
    {
        var program = packed.BuildConsumer("Without", "GraphBlasNet");
        Assert.Empty(Directory.GetFiles(Path.GetDirectoryName(program), "*.so*", SearchOption.AllDirectories));
        var outcome = packed.Run(["dotnet", program], ("GRAPHBLASNET_ENGINE", "auto"),
            ("GRAPHBLASNET_GRAPHBLAS", "absent"), ("GRAPHBLASNET_OPENBLAS", "absent"));
        Assert.Equal(["b"], outcome.Lines);
    }

    [Fact]
    public void The_tool_installs_ranks_and_draws_with_its_own_libraries()
    {
        Assert.NotEmpty(packed.Run(["dotnet", "tool", "install", "GraphBlasNet.Cli", "--tool-path", "tools"]).Lines);
        var gbnet = Path.Combine(packed.Folder, "tools/gbnet");
        var links = Path.Combine(ChildProcess.RepositoryRoot, "samples/links.csv");
        var paths = packed.Run([gbnet, "engines", "--engine", "native"])
            .Lines.Where(fact => fact.Contains("-path ", StringComparison.Ordinal)).ToList();
        Assert.Equal(2, paths.Count);
        Assert.All(paths, path => Assert.Contains($"{packed.Folder}/tools/", path, StringComparison.Ordinal));

        using var library = new PEReader(
            File.OpenRead(Directory.GetFiles(Path.GetDirectoryName(gbnet), "GraphBlasNet.dll", SearchOption.AllDirectories)
                .Single()));
        Assert.True(library.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size > 0, "The tool is not precompiled.");
        Assert.StartsWith(
            "home 0.1", packed.Run([gbnet, "pagerank", links, "--engine", "native", "--plot", "ranks.png"]).Lines[0],
            StringComparison.Ordinal);
        Assert.Equal("PNG"u8, File.ReadAllBytes(Path.Combine(packed.Folder, "ranks.png")).AsSpan(1, 3));
    }

    [Fact]
    public void The_portable_tool_runs()
    {
        using (var package = Packed.Open("GraphBlasNet.Cli.any"))
            package.ExtractToDirectory(Path.Combine(packed.Folder, "portable"));
        Assert.Equal(["0 1"],
            packed.Run(["dotnet", "portable/tools/net10.0/any/gbnet.dll", "generate", "path", "2", "--plot", "path.svg"]).Lines);
    }

    public sealed class Packed : IDisposable
    {
        private static readonly string Packages = Path.Combine(ChildProcess.RepositoryRoot, "artifacts/packages");
        private static readonly string Version = typeof(Graph).Assembly.GetName().Version.ToString(3);

        private readonly Sandbox _sandbox = new();

        public Packed()
        {
            Succeed(ChildProcess.Run(ChildProcess.RepositoryRoot, ["bash", "build.sh", "pack"]));

            // Other people's packages come from the cache that the build filled, so no server is asked, and none can supply an
            // older GraphBlasNet.
            var cache = ChildProcess.Run(Folder, ["dotnet", "nuget", "locals", "global-packages", "--list"]).Lines[^1]
                .Split(": ")[^1];
            _sandbox.With("nuget.config", $"""
                <configuration>
                  <packageSources>
                    <clear />
                    <add key="packed" value="{Packages}" />
                    <add key="cache" value="{cache}" />
                  </packageSources>
                  <packageSourceMapping>
                    <clear />
                    <packageSource key="packed"><package pattern="GraphBlasNet*" /></packageSource>
                    <packageSource key="cache"><package pattern="*" /></packageSource>
                  </packageSourceMapping>
                </configuration>
                """);
        }

        public string Folder => _sandbox.Folder;

        public static string PathOf(string id) => Path.Combine(Packages, $"{id}.{Version}.nupkg");

        public static ZipArchive Open(string id) => ZipFile.OpenRead(PathOf(id));

        public void Dispose() => _sandbox.Dispose();

        /// <summary>Builds the program against these packages, and returns its path.</summary>
        internal string BuildConsumer(string name, params string[] packages)
        {
            Directory.CreateDirectory(_sandbox.PathOf(name));
            _sandbox.With($"{name}/Program.cs", Program).With($"{name}/{name}.csproj", $"""
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup>
                    <OutputType>Exe</OutputType>
                    <TargetFramework>net10.0</TargetFramework>
                    <ImplicitUsings>enable</ImplicitUsings>
                    <UseAppHost>false</UseAppHost>
                  </PropertyGroup>
                  <ItemGroup>
                    {string.Concat(packages.Select(id => $"<PackageReference Include='{id}' Version='{Version}' />"))}
                  </ItemGroup>
                </Project>
                """);
            Succeed(Run(["dotnet", "build", name, "-o", $"{name}/out", "-p:RunAnalyzers=false"]));
            return _sandbox.PathOf($"{name}/out/{name}.dll");
        }

        // A newcomer has named no library, even when the rest of the suite is pointed at another build.
        internal Outcome Run(string[] command, params (string, string)[] environment) =>
            ChildProcess.Run(Folder, command,
                [("NUGET_PACKAGES", _sandbox.PathOf("cache")), ("GRAPHBLASNET_GRAPHBLAS", ""), ("GRAPHBLASNET_OPENBLAS", ""),
                    .. environment]);

        // dotnet prints its errors on standard output.
        private static void Succeed(Outcome outcome) => Assert.True(outcome.ExitCode == 0, outcome.Output + outcome.Error);
    }
}
