using System.Runtime.InteropServices;
using GraphBlasNet.Bindings;

namespace GraphBlasNet.Engines.Native;

/// <summary>
/// Loads and starts SuiteSparse:GraphBLAS, once. It is never finalised, because .NET finalizers may still free objects.
/// </summary>
internal static unsafe class GraphBlasLibrary
{
    private static readonly Lazy<NativeLibraryInfo> Loaded = new(() => Search.Load(Start));
    private static volatile bool _isStarted;

    public static NativeLibraryInfo Info => Loaded.Value;

    public static GraphBlasOptions Options { get; private set; } = GraphBlasOptions.For(7);

    public static LibrarySearch Search => new("GraphBLAS", "GRAPHBLASNET_GRAPHBLAS", FileNames, ["libgomp.so.1"]);

    private static string[] FileNames =>
        OperatingSystem.IsWindows() ? ["libgraphblas.dll", "graphblas.dll"]
        : OperatingSystem.IsMacOS()
            ? ["libgraphblas.10.dylib", "libgraphblas.9.dylib", "libgraphblas.8.dylib", "libgraphblas.7.dylib",
                "libgraphblas.dylib"]
        : ["libgraphblas.so.10", "libgraphblas.so.9", "libgraphblas.so.8", "libgraphblas.so.7", "libgraphblas.so"];

    public static void ApplyThreads()
    {
        if (!_isStarted)
            return;
        var info = GraphBlas.GxB_Global_Option_set_INT32(Options.Threads, Options.UsableThreads(Workers.Count));
        if (info != GrB_Info.GrB_SUCCESS)
            throw new InvalidOperationException($"GraphBLAS refused {Workers.Count} threads with {info}.");
    }

    /// <summary>
    /// Starts a candidate and returns its version. It goes through function pointers, since an import stays bound to a refused
    /// library.
    /// </summary>
    public static Version Probe(nint library)
    {
        if (!NativeLibrary.TryGetExport(library, "GxB_Global_Option_get_INT32", out var getOption))
            throw new NotSupportedException("not SuiteSparse:GraphBLAS 7.4 or later");

        KeepOutOfHome(library);

        // Arrays pass to and from the library without copies, so it must share NativeMemory's allocator.
        var runtime = OperatingSystem.IsWindows() ? NativeLibrary.Load("ucrtbase.dll") : NativeLibrary.GetMainProgramHandle();
        nint Function(string name) => NativeLibrary.GetExport(runtime, name);
        var started =
            ((delegate* unmanaged<GrB_Mode, nint, nint, nint, nint, GrB_Info>)NativeLibrary.GetExport(library, "GxB_init"))(
            GrB_Mode.GrB_NONBLOCKING, Function("malloc"), Function("calloc"), Function("realloc"), Function("free"));

        // An invalid value means that something else in the process started it first.
        if (started is not (GrB_Info.GrB_SUCCESS or GrB_Info.GrB_INVALID_VALUE))
            throw new NotSupportedException($"it failed to start ({started})");
        var parts = stackalloc int[3];
        var get = (delegate* unmanaged<GxB_Option_Field, int*, GrB_Info>)getOption;
        if (get(GraphBlasOptions.For(8).Version, parts) != GrB_Info.GrB_SUCCESS
            && get(GraphBlasOptions.For(7).Version, parts) != GrB_Info.GrB_SUCCESS)
            throw new NotSupportedException("it does not report its version");
        var version = new Version(parts[0], parts[1], parts[2]);
        if (version is { Major: 9, Minor: 0 })
            throw new NotSupportedException($"version {version} gives wrong masked unions, which 9.1 corrects");
        return version >= new Version(7, 4) && version.Major <= 10
            ? version
            : throw new NotSupportedException($"version {version} is not between 7.4 and 10");
    }

    /// <summary>
    /// From version 8, starting unpacks sources for a compiler that is never used here. A folder that cannot exist, beneath a
    /// file, prevents that.
    /// </summary>
    private static void KeepOutOfHome(nint library)
    {
        if (NativeLibrary.TryGetExport(library, "GxB_Context_new", out _))
            NativeEnvironment.SetDefault("GRAPHBLAS_CACHE_PATH", Path.Combine(Environment.ProcessPath ?? "/dev/null", "none"));
    }

    private static string Start(nint library)
    {
        var version = Probe(library);
        NativeLibraries.GraphBlasHandle = library;
        var hasWeakAtomics = version < new Version(7, 4, 4) && RuntimeInformation.ProcessArchitecture == Architecture.Arm64;
        Options = GraphBlasOptions.For(version.Major) with { HasWeakAtomics = hasWeakAtomics };
        if (version.Major >= 8)
        {
            // From 9.4, an operation fails if the JIT wants a compiler and finds none. A build without a JIT may refuse the
            // option.
            _ = GraphBlas.GxB_Global_Option_set_INT32(GraphBlasOptions.JitControl, GraphBlasOptions.JitRunsOnlyWhatIsLoaded);
        }
        else
        {
            // 7.4.0 keeps a pool of free blocks behind one lock, for which callers' threads contend.
            var limits = stackalloc long[64];
            _ = GraphBlas.GxB_Global_Option_set_INT64_ARRAY(GraphBlasOptions.MemoryPool, limits);
        }

        _isStarted = true;
        ApplyThreads();
        return version.ToString();
    }
}

/// <summary>The option numbers, which version 8 changed.</summary>
internal sealed record GraphBlasOptions(
    GxB_Option_Field Version, GxB_Option_Field Threads, GxB_Option_Field SparsityControl, GxB_Option_Field SparsityStatus)
{
    public const GxB_Option_Field JitControl = (GxB_Option_Field)7029;
    public const GxB_Option_Field MemoryPool = (GxB_Option_Field)103;
    public const int JitRunsOnlyWhatIsLoaded = 2;

    /// <summary>Before 7.4.4, threaded results on ARM are unreliable.</summary>
    public bool HasWeakAtomics { get; init; }

    public static GraphBlasOptions For(int majorVersion) => majorVersion >= 8
        ? new((GxB_Option_Field)7005, (GxB_Option_Field)7086, (GxB_Option_Field)7036, (GxB_Option_Field)7034)
        : new((GxB_Option_Field)9, (GxB_Option_Field)5, (GxB_Option_Field)32, (GxB_Option_Field)33);

    public int UsableThreads(int wanted) => HasWeakAtomics ? 1 : wanted;
}
