using System.Runtime.InteropServices;
using GraphBlasNet.Bindings;

namespace GraphBlasNet.Engines.Native;

/// <summary>Loads OpenBLAS, once.</summary>
internal static unsafe class OpenBlasLibrary
{
    private static readonly Lazy<NativeLibraryInfo> Loaded = new(() => Search.Load(Start));
    private static volatile bool _isStarted;

    public static NativeLibraryInfo Info => Loaded.Value;

    public static LibrarySearch Search =>
        new("OpenBLAS", "GRAPHBLASNET_OPENBLAS", FileNames, ["libquadmath.so.0", "libgfortran.so.5"]);

    private static string[] FileNames =>
        OperatingSystem.IsWindows() ? ["libopenblas.dll", "openblas.dll"]
        : OperatingSystem.IsMacOS() ? ["libopenblas.0.dylib", "libopenblas.dylib"]
        : ["libopenblas.so.0", "libopenblas.so"];

    /// <summary>
    /// Whether the loaded library uses AVX-512. One that is older than the processor falls back on narrower kernels.
    /// </summary>
    public static bool HasWideKernels { get; private set; }

    public static void ApplyThreads()
    {
        if (_isStarted)
            Cblas.openblas_set_num_threads(Workers.Count);
    }

    private static string Start(nint library)
    {
        if (!NativeLibrary.TryGetExport(library, "openblas_get_config", out var getConfig))
            throw new NotSupportedException("not OpenBLAS");
        if (!NativeLibrary.TryGetExport(library, "cblas_dgemm", out _) || !NativeLibrary.TryGetExport(library, "dgeev_", out _))
            throw new NotSupportedException("built without cblas or LAPACK");
        var words = Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)getConfig)())!.Split(' ');
        if (words.Contains("USE64BITINT"))
            throw new NotSupportedException("built with 64-bit integers, where the 32-bit build is needed");
        NativeLibraries.OpenBlasHandle = library;
        HasWideKernels = words.Any(word => word.ToUpperInvariant() is "SKYLAKEX" or "COOPERLAKE" or "SAPPHIRERAPIDS");
        _isStarted = true;
        ApplyThreads();
        return words is ["OpenBLAS", var version, ..] ? version : "unknown";
    }
}
