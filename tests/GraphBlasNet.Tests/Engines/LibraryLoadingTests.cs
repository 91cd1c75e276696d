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

    // Like OpenMP, it keeps a count of threads for each caller. Its first factorisation reports that and ends the process.
    private const string MockOpenMpBlas = """
        #include <stdio.h>
        #include <unistd.h>
        static __thread int threads = 64;
        const char *openblas_get_config(void) { return "OpenBLAS 0.3.21 USE_OPENMP"; }
        const char *openblas_get_corename(void) { return KERNELS; }
        int openblas_get_parallel(void) { return 2; }
        void openblas_set_num_threads(int count) { threads = count; }
        void dpotrf_(void) { fprintf(stderr, "factorised on %d threads", threads); _exit(42); }
        void cblas_dgemm(void) { dpotrf_(); }
        void dgeev_(void) {}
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
    [InlineData("faulty", "version 9.0.1 gives wrong masked unions")]
    [InlineData("newer glibc", "it needs glibc 2.99 or later")]
    [InlineData("future", "version 11.0.1 is not between 7.4 and 10")]
    public void An_unusable_GraphBLAS_is_explained_under_native_and_harmless_under_auto(string kind, string reason)
    {
        var path = kind switch
        {
            "empty" => _sandbox.With("empty.so", "").PathOf("empty.so"),
            "foreign" => Compile("int unrelated(void) { return 0; }"),
            "old" => Compile(MockGraphBlas, "-DMAJOR=7 -DMINOR=3"),
            "faulty" => Compile(MockGraphBlas, "-DMAJOR=9 -DMINOR=0"),
            "newer glibc" => CompileForNewerGlibc("mock.so"),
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
        Assert.Equal(settings, outcome.Error.Split('\n').Where(line => line.StartsWith("set ", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("libgraphblas.so.7", "it needs glibc 2.99")]
    [InlineData("libgomp.so.1", "it needs glibc 2.99")]
    [InlineData(null, "version 7.1.1")]
    public void A_refused_library_beside_the_application_gives_way_to_the_systems(string? tooNew, string reason)
    {
        Compile(MockGraphBlas, "-DMAJOR=7 -DMINOR=1 -Wl,-soname,libgraphblas.so.7", "libgraphblas.so.7");
        if (tooNew is not null)
            CompileForNewerGlibc(tooNew);
        var outcome = _sandbox.Shell(
            $"cp '{AppContext.BaseDirectory}'/{{gbnet.*,GraphBlasNet*.dll,System.CommandLine.dll}} . && rm gbnet.deps.json; "
            + "GRAPHBLASNET_GRAPHBLAS= dotnet gbnet.dll engines --engine auto");
        var path = Assert.Single(outcome.Lines, fact => fact.StartsWith("graphblas-path", StringComparison.Ordinal));
        Assert.DoesNotContain(_sandbox.Folder, path, StringComparison.Ordinal);
        Assert.Contains($"passed over {_sandbox.PathOf("libgraphblas.so.7")}: {reason}", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void GraphBLAS_writes_nothing_into_the_home_folder()
    {
        var outcome = _sandbox.Shell("mkdir home; HOME=$PWD/home gbnet triangles g.txt --engine native >&2 && find home");
        Assert.Equal(["home"], outcome.Lines);
    }

    [Theory]
    [InlineData("Prescott", "auto", false), InlineData("Prescott", "native", true), InlineData("SkylakeX", "auto", true)]
    public void Auto_leaves_narrow_kernels_alone_and_an_OpenMP_build_hears_the_count_on_the_calling_thread(
        string kernels, string engine, bool isUsed)
    {
        var path = Compile(MockOpenMpBlas, $"-DKERNELS='\"{kernels}\"'");
        var outcome = _sandbox.Shell(
            $"gbnet generate grid 4 | GRAPHBLASNET_OPENBLAS={path} gbnet hitting-times - --engine {engine} --threads 3");
        if (isUsed || Engine.VectorBits <= 128)
            outcome.AssertFails(42, "factorised on 3 threads");
        else
            Assert.NotEmpty(outcome.Lines);
    }

    [Theory]
    [InlineData(1, "standard ABI")]
    [InlineData(-1, "was started")]
    public void An_MPI_library_with_the_standard_ABI_is_not_taken_for_MPICH(int abiVersion, string message)
    {
        var path = Compile($$"""
            #include <stdio.h>
            #include <unistd.h>
            void MPI_Ialltoallv(void) {}
            void MPI_Test(void) {}
            void MPI_Initialized(void) { fputs("was started", stderr); _exit(3); }
            int MPI_Abi_get_version(int *major, int *minor) { *major = *minor = {{abiVersion}}; return 0; }
            """);
        _sandbox.Shell($"GRAPHBLASNET_MPI={path} gbnet pagerank g.txt --distributed").AssertFails(3, message);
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

    /// <summary>Links against a stand-in for the C library that has a version which the real one lacks.</summary>
    private string CompileForNewerGlibc(string name)
    {
        _sandbox.With("versions", "GLIBC_2.99 { future; };");
        Compile("void future(void) {}", "-nostdlib -Wl,-soname,libc.so.6,--version-script=versions", "stand-in.so");
        return Compile("void future(void); void call(void) { future(); }", "-nostdlib -Wl,--no-as-needed stand-in.so", name);
    }

    private string Compile(string source, string flags = "", string name = "mock.so")
    {
        Assert.Empty(_sandbox.With("mock.c", source).Shell($"gcc -shared -fPIC {flags} mock.c -o {name}").Lines);
        return _sandbox.PathOf(name);
    }
}
