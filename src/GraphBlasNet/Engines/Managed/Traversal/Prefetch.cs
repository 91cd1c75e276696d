using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Asks for memory ahead of its use, where the processor has a way to.</summary>
internal static unsafe class Prefetch
{
    [MethodImpl(Hot.Inline)]
    public static void Line(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }
}
