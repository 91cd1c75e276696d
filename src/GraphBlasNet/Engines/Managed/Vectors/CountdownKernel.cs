using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Lowers a full vector's counts along the frontier's rows, and lists those that arrive at the floor.</summary>
internal static unsafe class CountdownKernel
{
    [MethodImpl(Compile.Optimized)]
    public static void Run(int[] fullCounts, VectorStore<int> frontier, CsrPattern links, int floor)
    {
        var entries = 0L;
        foreach (var slot in frontier.Slots)
            entries += links.RowLength((int)frontier.IndexAt(slot));

        using var arrivals = VectorStore<int>.Temporary(frontier.Length);
        arrivals.ResetSparse((int)Math.Min(entries, frontier.Length), sorted: false);
        var arrived = 0;
        var lastAbove = floor + 1L;
        fixed (int* counts = fullCounts)
        fixed (long* list = arrivals.Indices)
        {
            foreach (var slot in frontier.Slots)
            {
                foreach (var column in links.Row((int)frontier.IndexAt(slot)))
                {
                    var count = counts[column];
                    counts[column] = count - (count > floor ? 1 : 0);
                    if (count == lastAbove)
                        list[arrived++] = column;
                }
            }
        }

        arrivals.Count = arrived;
        arrivals.Values.AsSpan(0, arrived).Fill(floor);
        frontier.Swap(arrivals);
    }
}
