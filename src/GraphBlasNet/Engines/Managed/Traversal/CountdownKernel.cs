using System.Runtime.CompilerServices;
using static GraphBlasNet.Runtime.Branchless;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Lowers counts along a frontier's rows, but not below a floor, and lists the places that arrive at the floor.
/// </summary>
internal static unsafe class CountdownKernel
{
    /// <summary>Replaces the frontier by the arrivals.</summary>
    [MethodImpl(Compile.Optimized)]
    public static void Run(int[] fullCounts, VectorStore<int> frontier, CsrPattern links, int floor)
    {
        var size = 0;
        var nodes = Buffers.Rent<int>(frontier.Count + links.RowCount + 1);
        foreach (var slot in frontier.Slots)
            nodes[size++] = (int)frontier.IndexAt(slot);
        var arrived = Run(fullCounts, nodes.AsSpan(0, size), links, floor, nodes.AsSpan(size));
        frontier.ResetSparse(arrived, sorted: false);
        foreach (var node in nodes.AsSpan(size, arrived))
            frontier.Append(node, floor);
        Buffers.Return(ref nodes);
    }

    /// <summary>Returns how many arrive. Their list needs room for one more.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Optimized)]
    public static int Run(int[] fullCounts, ReadOnlySpan<int> frontier, CsrPattern links, int floor, Span<int> arrivals)
    {
        nint arrived = 0;
        var lastAbove = floor + 1L;
        var scratch = stackalloc int[FlatEntries.ScratchLength];
        fixed (int* offsets = links.Offsets, columns = links.Columns, counts = fullCounts, rows = frontier, list = arrivals)
        {
            var batch = new FlatEntries(offsets, columns, rows, frontier.Length, scratch);
            var entries = batch.Entries;
            while (batch.Next() is var size and > 0)
            {
                for (nint i = 0; i < size; i++)
                {
                    var column = (uint)columns[(uint)entries[i]];
                    var count = counts[column];
                    counts[column] = count - OneIf(count > floor);
                    list[arrived] = (int)column;
                    arrived += OneIf(count == lastAbove);
                }
            }
        }

        return (int)arrived;
    }
}
