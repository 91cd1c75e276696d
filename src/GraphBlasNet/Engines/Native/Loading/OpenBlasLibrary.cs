using System.Runtime.InteropServices;
using GraphBlasNet.Bindings;

namespace GraphBlasNet.Engines.Native;

/// <summary>Loads OpenBLAS, once.</summary>
internal static unsafe class OpenBlasLibrary
{
    private const int ThreadedByOpenMp = 2;

    private static readonly Lazy<NativeLibraryInfo> Loaded = new(Load);
    private static volatile bool _isStarted;
    private static bool _usesOpenMp;

    public static NativeLibraryInfo Info => Loaded.Value;

    public static LibrarySearch Search =>
        new("OpenBLAS", "GRAPHBLASNET_OPENBLAS", FileNames, ["libquadmath.so.0", "libgfortran.so.5"]);

    private static string[] FileNames =>
        OperatingSystem.IsWindows() ? ["libopenblas.dll", "openblas.dll"]
        : OperatingSystem.IsMacOS() ? ["libopenblas.0.dylib", "libopenblas.dylib"]
        : ["libopenblas.so.0", "libopenblas.so"];

    /// <summary>
    /// OpenBLAS's name for the kernels that it chose. It takes its oldest on a processor that it does not know.
    /// </summary>
    public static string Kernels { get; private set; } = "unknown";

    /// <summary>Whether those kernels use narrower vectors than the C# ones do, which then are the faster.</summary>
    public static bool HasNarrowKernels { get; private set; }

    public static void ApplyThreads()
    {
        if (_isStarted)
            Cblas.openblas_set_num_threads(Workers.Count);
    }

    /// <summary>OpenMP keeps a count for each calling thread, and an OpenMP build goes by that.</summary>
    public static void ApplyThreadsToCaller()
    {
        if (_usesOpenMp)
            ApplyThreads();
    }

    /// <summary>
    /// The widest fused multiply-add of x64 kernels. Those that are not listed are newer than this list, or are for Arm.
    /// </summary>
    public static int VectorBitsOf(string kernels) => kernels.ToUpperInvariant() switch
    {
        "HASWELL" or "ZEN" => 256,
        "UNKNOWN" or "GENERIC" or "KATMAI" or "COPPERMINE" or "NORTHWOOD" or "PRESCOTT" or "BANIAS" or "ATOM" or "CORE2"
            or "PENRYN" or "DUNNINGTON" or "NEHALEM" or "SANDYBRIDGE" or "NANO" or "ATHLON" or "OPTERON" or "OPTERON_SSE3"
            or "BARCELONA" or "BOBCAT" or "BULLDOZER" or "PILEDRIVER" or "STEAMROLLER" or "EXCAVATOR" => 128,
        _ => 512,
    };

    private static NativeLibraryInfo Load()
    {
        var info = Search.Load(Start);
        if (HasNarrowKernels)
        {
            info.Notes = [.. info.Notes,
                $"OpenBLAS {info.Version} chose its {Kernels} kernels, which are too narrow for this processor, so auto makes "
                + "dense products in C#. A newer OpenBLAS, or OPENBLAS_CORETYPE, chooses better ones"];
        }

        return info;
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
        Kernels = Marshal.PtrToStringUTF8((nint)Cblas.openblas_get_corename())!;
        HasNarrowKernels = VectorBitsOf(Kernels) < Processor.VectorBits;
        _usesOpenMp = Cblas.openblas_get_parallel() == ThreadedByOpenMp;
        OpenBlasCall.WatchForExit();
        _isStarted = true;
        ApplyThreads();
        return words is ["OpenBLAS", var version, ..] ? version : "unknown";
    }
}
