using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace GraphBlasNet.Runtime;

/// <summary>Asks for memory ahead of its use, where the processor has a way to.</summary>
internal static unsafe class Prefetch
{
    [MethodImpl(Compile.Inline)]
    public static void Line(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }

    /// <summary>The index may be past the end.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Element<T>(T[] array, int index) =>
        Line((byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array)) + (nint)index * Unsafe.SizeOf<T>());

    /// <summary>If the collector moves the object meanwhile, the request is merely wasted.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Object(object? instance) => Line((byte*)Unsafe.As<object?, nint>(ref instance) + 16);

    /// <summary>
    /// Asks for both ends of a row: a short one that crosses into a new cache line would otherwise still wait for memory.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static void Row(int* columns, int* bounds)
    {
        Line(columns + bounds[0]);
        Line(columns + bounds[1]);
    }
}
