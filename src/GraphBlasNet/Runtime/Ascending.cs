using System.Runtime.CompilerServices;

namespace GraphBlasNet.Runtime;

/// <summary>Searches in ascending numbers, which may repeat.</summary>
internal static class Ascending
{
    [MethodImpl(Compile.Inline)]
    public static int CountBelow(ReadOnlySpan<int> numbers, int bound)
    {
        var low = 0;
        var length = numbers.Length;
        while (length > 0)
        {
            // Arithmetic in place of a branch, which would be mispredicted half the time.
            var half = length >> 1;
            low += (length - half) & (int)(((long)numbers[low + half] - bound) >> 63);
            length = half;
        }

        return low;
    }
}
