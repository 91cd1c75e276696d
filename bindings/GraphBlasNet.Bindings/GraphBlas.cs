using System.Runtime.InteropServices;

namespace GraphBlasNet.Bindings;

/// <summary>
/// The functions and built-in objects of <c>GraphBLAS.h</c> 7.4. Most <c>GxB</c> enum values differ from version 8 on, so pass
/// them through <see cref="Translate(GxB_Option_Field)"/> or its overloads.
/// </summary>
public static unsafe partial class GraphBlas
{
    /// <summary>
    /// The built-in type, operator, monoid, semiring or descriptor of this C name, or zero if the library has none.
    /// </summary>
    public static nint FindObject(string name)
    {
        if (NativeLibraries.GraphBlasHandle == 0)
            throw new InvalidOperationException(
                $"Set {nameof(NativeLibraries)}.{nameof(NativeLibraries.GraphBlasHandle)} first.");

        // Each export is a variable that holds the pointer.
        return NativeLibrary.TryGetExport(NativeLibraries.GraphBlasHandle, name, out var address) ? *(nint*)address : 0;
    }

    private static nint GetObject(string name) =>
        FindObject(name) is var found and not 0
            ? found
            : throw new EntryPointNotFoundException($"GraphBLAS does not export {name}.");
}
