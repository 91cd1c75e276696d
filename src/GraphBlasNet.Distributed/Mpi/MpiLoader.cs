using System.Globalization;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Distributed;

/// <summary>Finds the MPI library that belongs to the launcher, which says what it is through the environment.</summary>
internal static class MpiLoader
{
    public const string Variable = "GRAPHBLASNET_MPI";

    /// <summary>The number of ranks that the launcher started, if one did.</summary>
    public static int? LaunchedSize => Number("OMPI_COMM_WORLD_SIZE") ?? Number("PMI_SIZE");

    private static string[] OpenMpiNames => OperatingSystem.IsMacOS()
        ? ["libmpi.40.dylib", "/opt/homebrew/lib/libmpi.40.dylib"]
        : ["libmpi.so.40"];

    private static string[] MpichNames => OperatingSystem.IsMacOS()
        ? ["libmpi.12.dylib", "/opt/homebrew/lib/libmpi.12.dylib"]
        : ["libmpich.so.12", "libmpi.so.12"];

    public static nint Load()
    {
        if (OperatingSystem.IsWindows() || !Environment.Is64BitProcess)
            throw new EngineUnavailableException("Distributed jobs need a 64-bit process on Linux or macOS.");

        // Transports would otherwise take the signals that the runtime turns into exceptions.
        NativeEnvironment.SetDefault("UCX_ERROR_SIGNALS", "");
        NativeEnvironment.SetDefault("IPATH_NO_BACKTRACE", "1");
        var failures = new List<string>();
        foreach (var name in Candidates())
        {
            try
            {
                var library = NativeLibrary.Load(name);
                if (FaultOf(library) is not { } fault)
                    return MakeGlobal(name, library);
                failures.Add($"{name}: {fault}");
            }
            catch (Exception refusal) when (refusal is DllNotFoundException or BadImageFormatException)
            {
                failures.Add(
                    $"{name}: {refusal.Message.Trim().Split('\n')[^1].Replace(name + ": ", "", StringComparison.Ordinal)}");
            }
        }

        throw new EngineUnavailableException(
            $"A distributed job needs Open MPI or MPICH, which did not load. Install one, "
            + $"or set {Variable} to its library. Tried:" +
            string.Concat(failures.Select(failure => $"{Environment.NewLine}  {failure}")));
    }

    private static string[] Candidates() =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen ? [chosen]
        : Number("OMPI_COMM_WORLD_SIZE") is not null ? OpenMpiNames
        : Number("PMI_SIZE") is not null ? [.. MpichNames, .. OpenMpiNames]
        : [.. OpenMpiNames, .. MpichNames];

    private static string? FaultOf(nint library) =>
        !NativeLibrary.TryGetExport(library, "MPI_Ialltoallv", out _) ? "not a library of MPI 3 or later"
        : HasStandardAbi(library) ? "it has MPI 5's standard ABI, which is not supported. Name the libmpi beside it"
        : null;

    /// <summary>Its handles are neither MPICH's nor Open MPI's. Their own libraries answer this question with -1.</summary>
    private static unsafe bool HasStandardAbi(nint library)
    {
        var major = -1;
        var minor = -1;
        if (NativeLibrary.TryGetExport(library, "MPI_Abi_get_version", out var getVersion))
            _ = ((delegate* unmanaged<int*, int*, int>)getVersion)(&major, &minor);
        return major >= 0;
    }

    /// <summary>Open MPI's plug-ins use its symbols without linking to it.</summary>
    private static unsafe nint MakeGlobal(string name, nint library)
    {
        const int Now = 2;
        var open = (delegate* unmanaged<nint, int, nint>)NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "dlopen");
        var text = Marshal.StringToCoTaskMemUTF8(name);
        open(text, Now | (OperatingSystem.IsMacOS() ? 0x8 : 0x100));
        Marshal.FreeCoTaskMem(text);
        return library;
    }

    private static int? Number(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), CultureInfo.InvariantCulture, out var number) ? number : null;
}
