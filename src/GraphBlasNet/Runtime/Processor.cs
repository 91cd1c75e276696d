using System.Runtime.Intrinsics;

namespace GraphBlasNet.Runtime;

/// <summary>What the kernels and the cost models need to know of the processor.</summary>
internal static class Processor
{
    /// <summary>The 64-bit words in a cache line.</summary>
    public const int LineWords = 8;

    /// <summary>The width of the widest vector instructions, or 0 if there are none.</summary>
    public static int VectorBits =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 0;
}
