using System.Globalization;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Distributed;

/// <summary>Finds the MPI library that belongs to the launcher, which says what it is through the environment.</summary>
internal static partial class MpiLoader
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
        _ = SetVariable("UCX_ERROR_SIGNALS", "", overwrite: 0);
        _ = SetVariable("IPATH_NO_BACKTRACE", "1", overwrite: 0);
        var failures = new List<string>();
        foreach (var name in Candidates())
        {
            try
            {
                var library = NativeLibrary.Load(name);
                if (NativeLibrary.TryGetExport(library, "MPI_Ialltoallv", out _))
                    return MakeGlobal(name, library);
                failures.Add($"{name}: not a library of MPI 3 or later");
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

    // Environment.SetEnvironmentVariable does not reach native code.
    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetVariable(string name, string value, int overwrite);
}
