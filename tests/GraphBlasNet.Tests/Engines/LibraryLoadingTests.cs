namespace GraphBlasNet.Tests;

/// <summary>A process loads each library once, so each case runs the command in a new one.</summary>
public sealed class LibraryLoadingTests : IDisposable
{
    // Enough of GraphBLAS to be started. It answers only to the option numbers of its version, and reports what is set.
    private const string MockGraphBlas = """
        #include <stdio.h>
        int GxB_init(int mode, void *a, void *b, void *c, void *d) { return 0; }
        int GxB_Global_Option_get_INT32(int field, int *parts)
        {
            if (field != (MAJOR >= 8 ? 7005 : 9)) return -3;
            parts[0] = MAJOR; parts[1] = MINOR; parts[2] = 1;
            return 0;
        }
        int GxB_Global_Option_set_INT32(int field, int value)
        {
            fprintf(stderr, "set %d=%d\n", field, value);
            return (field >= 7000) == (MAJOR >= 8) ? 0 : -3;
        }
        int GxB_Global_Option_set_INT64_ARRAY(int field, long *values) { return 0; }
        """;

    private readonly Sandbox _sandbox = new Sandbox().With("g.txt", "a b\nb c\n");

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void The_systems_libraries_load()
    {
        var facts = _sandbox.Shell("gbnet engines --engine native --threads 3").Lines;
        Assert.Contains("threads 3", facts);
        Assert.Contains(facts, fact => fact.StartsWith("graphblas-path /", StringComparison.Ordinal));
        Assert.Contains(facts, fact => fact.StartsWith("openblas-path /", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("missing", "no such file")]
    [InlineData("empty", "file too short")]
    [InlineData("foreign", "not SuiteSparse:GraphBLAS 7.4 or later")]
    [InlineData("old", "version 7.3.1 is not between 7.4 and 10")]
    [InlineData("future", "version 11.0.1 is not between 7.4 and 10")]
    public void An_unusable_GraphBLAS_is_explained_under_native_and_harmless_under_auto(string kind, string reason)
    {
        var path = kind switch
        {
            "empty" => _sandbox.With("empty.so", "").PathOf("empty.so"),
            "foreign" => Compile("int unrelated(void) { return 0; }"),
            "old" => Compile(MockGraphBlas, "-DMAJOR=7 -DMINOR=3"),
            "future" => Compile(MockGraphBlas, "-DMAJOR=11 -DMINOR=0"),
            _ => _sandbox.PathOf("missing.so"),
        };
        var setting = $"GRAPHBLASNET_GRAPHBLAS={path}";
        _sandbox.Shell($"{setting} gbnet bfs g.txt --from a --engine native")
            .AssertFails(3, $"{path}: {reason}", "GRAPHBLASNET_GRAPHBLAS");
        Assert.Equal(["a 0", "b 1", "c 2"], _sandbox.Shell($"{setting} gbnet bfs g.txt --from a --engine auto").Lines);
    }

    [Theory]
    [InlineData(7, 4, "set 5=3")]
    [InlineData(8, 0, "set 7029=2", "set 7086=3")]
    [InlineData(9, 4, "set 7029=2", "set 7086=3")]
    [InlineData(10, 3, "set 7029=2", "set 7086=3")]
    public void Each_version_gets_its_own_option_numbers_and_no_compiler(int major, int minor, params string[] settings)
    {
        Compile(MockGraphBlas, $"-DMAJOR={major} -DMINOR={minor}", $"libgraphblas.so.{major}");
        var outcome = _sandbox.Shell("GRAPHBLASNET_GRAPHBLAS=$PWD gbnet engines --engine native --threads 3");
        Assert.Contains($"graphblas {major}.{minor}.1", outcome.Lines);
        Assert.Equal(settings, outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public void A_refused_library_beside_the_application_gives_way_to_the_systems()
    {
        Compile(MockGraphBlas, "-DMAJOR=7 -DMINOR=1 -Wl,-soname,libgraphblas.so.7", "libgraphblas.so.7");
        var outcome = _sandbox.Shell(
            $"cp '{AppContext.BaseDirectory}'/{{gbnet.*,GraphBlasNet*.dll,System.CommandLine.dll}} . && rm gbnet.deps.json; "
            + $"dotnet gbnet.dll engines --engine auto");
        var path = Assert.Single(outcome.Lines, fact => fact.StartsWith("graphblas-path", StringComparison.Ordinal));
        Assert.DoesNotContain(_sandbox.Folder, path, StringComparison.Ordinal);
    }

    [Fact]
    public void OpenBLAS_with_wide_integers_is_refused()
    {
        var path = Compile("""
            const char *openblas_get_config(void) { return "OpenBLAS 0.3.30 USE64BITINT DYNAMIC_ARCH"; }
            void cblas_dgemm(void) {}
            void dgeev_(void) {}
            """);
        var facts = _sandbox.Shell($"GRAPHBLASNET_OPENBLAS={path} gbnet engines --engine auto").Lines;
        Assert.Contains("openblas not loaded", facts);
        Assert.Contains($"openblas-tried {path}: built with 64-bit integers, where the 32-bit build is needed", facts);
    }

    [Fact]
    public void The_managed_engine_loads_nothing()
    {
        var outcome = _sandbox.Shell("GRAPHBLASNET_ENGINE=managed LD_DEBUG=files gbnet pagerank g.txt");
        Assert.Equal(3, outcome.Lines.Length);
        Assert.Contains("libcoreclr", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotMatch("libgraphblas|libopenblas|libSkiaSharp", outcome.Error);
    }

    [Fact]
    public void A_misspelt_engine_variable_is_bad_usage() =>
        _sandbox.Shell("GRAPHBLASNET_ENGINE=fast gbnet engines").AssertFails(2, "GRAPHBLASNET_ENGINE", "'fast'");

    private string Compile(string source, string flags = "", string name = "mock.so")
    {
        Assert.Empty(_sandbox.With("mock.c", source).Shell($"gcc -shared -fPIC {flags} mock.c -o {name}").Lines);
        return _sandbox.PathOf(name);
    }
}
