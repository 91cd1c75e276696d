using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>Sorts labels that are small integers by marking them in a table, with no hashing and no comparing.</summary>
internal static class SmallIntegers
{
    /// <summary>
    /// The distinct labels in order, and a table of each one's place among them. Null if any is negative or reaches the limit.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public static (int[] Labels, int[] Ranks)? Rank(List<int[]> blocks, long limit)
    {
        var greatest = 0u;
        foreach (var block in blocks)
            greatest = Math.Max(greatest, TensorPrimitives.Max<uint>(MemoryMarshal.Cast<int, uint>(block)));
        if (greatest >= Math.Min(limit, Array.MaxLength))
            return null;

        var ranks = new int[greatest + 1];
        foreach (var block in blocks)
        {
            foreach (var label in block)
                ranks[label] = 1;
        }

        var labels = new int[ranks.AsSpan().Count(1)];
        var count = 0;
        for (var label = 0; label < ranks.Length; label++)
        {
            if (ranks[label] == 0)
                continue;
            ranks[label] = count;
            labels[count++] = label;
        }

        return (labels, ranks);
    }
}
