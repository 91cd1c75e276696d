using System.Runtime.CompilerServices;

namespace GraphBlasNet.Runtime;

/// <summary>How hot code asks to be compiled.</summary>
internal static class Compile
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Fully optimised at the first call: a command runs each kernel too few times for tiering to help.</summary>
    public const MethodImplOptions Optimized = MethodImplOptions.AggressiveOptimization;
}
