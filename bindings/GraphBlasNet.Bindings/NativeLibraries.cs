using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

[assembly: DisableRuntimeMarshalling]

namespace GraphBlasNet.Bindings;

/// <summary>Says which loaded libraries the declarations in this assembly call.</summary>
public static class NativeLibraries
{
    static NativeLibraries() => NativeLibrary.SetDllImportResolver(
        typeof(NativeLibraries).Assembly,
        (name, _, _) => name == "graphblas" ? GraphBlasHandle : OpenBlasHandle);

    /// <summary>
    /// The library behind <see cref="GraphBlas"/>, from <see cref="NativeLibrary.Load(string)"/>. Set it before the first call.
    /// </summary>
    public static nint GraphBlasHandle { get; set; }

    /// <summary>The library behind <see cref="Cblas"/> and <see cref="Lapack"/>. Set it before the first call.</summary>
    public static nint OpenBlasHandle { get; set; }

    /// <summary>Whether the loaded library has a function of this C name. Calling one that it lacks throws.</summary>
    public static bool HasFunction(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var isGraphBlas = name.StartsWith("GrB_", StringComparison.Ordinal) || name.StartsWith("GxB_", StringComparison.Ordinal);
        return Exports(isGraphBlas ? GraphBlasHandle : OpenBlasHandle, name);
    }

    internal static bool Exports(nint library, string name) => library != 0
        ? NativeLibrary.TryGetExport(library, name, out _)
        : throw new InvalidOperationException($"Set the library's handle in {nameof(NativeLibraries)} first.");
}
