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

    /// <summary>The library behind <see cref="GraphBlas"/>, from <see cref="NativeLibrary.Load(string)"/>. Set it before the first call.</summary>
    public static nint GraphBlasHandle { get; set; }

    /// <summary>The library behind <see cref="Cblas"/> and <see cref="Lapack"/>. Set it before the first call.</summary>
    public static nint OpenBlasHandle { get; set; }
}
