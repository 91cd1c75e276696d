using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Tarjan's depth-first search, with one number a node (Pearce) and its own stack in place of recursion.</summary>
internal static class TarjanKernel
{
    private const int StepsBetweenReports = 1 << 16;

    /// <param name="links">A square pattern.</param>
    /// <param name="roots">Where to search from; empty for everywhere.</param>
    /// <param name="options">Cancellation and progress.</param>
    [MethodImpl(Compile.Optimized)]
    public static (int[] BlockOf, int[] Members, int[] Starts) Run(CsrPattern links, ReadOnlySpan<int> roots, RunOptions options)
    {
        var n = links.RowCount;
        var offsets = links.Offsets;
        var columns = links.Columns;

        // 0 before a visit, then the earliest visit that the node leads back to, then int.MaxValue - its block, which lowers
        // nothing.
        var low = new int[n];
        var path = Buffers.Rent<Frame>(n);
        var waiting = Buffers.Rent<int>(n);
        var members = Buffers.New<int>(n);
        var starts = new List<int> { 0 };
        var visits = 0;
        var waitingCount = 0;
        var memberCount = 0;
        for (var next = 0; next < (roots.IsEmpty ? n : roots.Length); next++)
        {
            var root = roots.IsEmpty ? next : roots[next];
            if (low[root] != 0)
                continue;
            path[0] = new(root, offsets[root], low[root] = ++visits);
            for (var depth = 0; depth >= 0;)
            {
                var (node, entry, visit) = path[depth];
                var least = low[node];
                var end = offsets[node + 1];
                for (; entry < end && low[columns[entry]] is var seen and not 0; entry++)
                    least = Math.Min(least, seen);
                low[node] = least;
                if (entry < end)
                {
                    var child = columns[entry];
                    path[depth] = new(node, entry, visit);
                    path[++depth] = new(child, offsets[child], low[child] = ++visits);
                    if (visits % StepsBetweenReports == 0)
                        options.Step("Finding strong components", visits, (double)visits / n);
                    continue;
                }

                depth--;
                waiting[waitingCount++] = node;
                if (least < visit)
                    continue;
                while (waitingCount > 0 && low[waiting[waitingCount - 1]] >= visit)
                    low[members[memberCount++] = waiting[--waitingCount]] = int.MaxValue - (starts.Count - 1);
                starts.Add(memberCount);
            }
        }

        Buffers.Return(ref path);
        Buffers.Return(ref waiting);
        foreach (ref var number in low.AsSpan())
            number = number == 0 ? -1 : int.MaxValue - number;
        return (low, members, [.. starts]);
    }

    private readonly record struct Frame(int Node, int Entry, int Visit);
}
