using System.Runtime.CompilerServices;
using static GraphBlasNet.Runtime.Branchless;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// A lock-free forest in which every parent is below its child, so that each root is the least node of its tree.
/// </summary>
internal static unsafe class HookKernel
{
    private const int Lookahead = 32;

    /// <summary>Starts a forest from the first two entries of each row, reading the matrix once.</summary>
    public static void HookSample(CsrPattern links, int[] parents)
    {
        var n = parents.Length;
        var parts = Workers.PartsFor(parents.Length);
        var seconds = Buffers.Rent<int>(parents.Length);
        Workers.For(parts, part => Plant(links, Workers.Share(n, part, parts), parents, seconds));
        Shortcut(parents);
        Workers.For(parts, part => HookPairs(Workers.Share(n, part, parts), parents, seconds));
        Buffers.Return(ref seconds);
    }

    /// <summary>
    /// Hooks along every entry with an end outside the settled tree. Its rows are skipped if the transpose is at hand.
    /// </summary>
    public static void HookRest(CsrPattern links, int[] parents, int settled)
    {
        // The sample has hooked each row's first entry.
        HookRows(links, parents, links.HasTranspose ? settled : -1, skipped: 1);
        if (links.HasTranspose && !links.IsKnownSymmetric)
            HookRows(links.Transpose, parents, settled, skipped: 0);
    }

    /// <summary>Points every node at its root.</summary>
    public static void Shortcut(int[] parents)
    {
        // One thread, in order: each parent is lower and so already points at its root, which keeps a chain linear.
        fixed (int* parent = parents)
            Shortcut(parent, parents.Length);
    }

    /// <summary>Joins the trees of two nodes. Returns false if they were one.</summary>
    public static bool Hook(int[] parents, int first, int second)
    {
        fixed (int* parent = parents)
            return Hook(parent, first, second);
    }

    [MethodImpl(Compile.Optimized)]
    private static void Shortcut(int* parent, int count)
    {
        for (var node = 0; node < count; node++)
            parent[node] = parent[parent[node]];
    }

    [MethodImpl(Compile.Optimized)]
    private static void Plant(CsrPattern links, (int Start, int End) rows, int[] parents, int[] seconds)
    {
        fixed (int* offsets = links.Offsets, columns = links.Count > 0 ? links.Columns : [0], parent = parents, second = seconds)
        {
            for (var row = rows.Start; row < rows.End; row++)
            {
                if (row + Lookahead < rows.End)
                    Prefetch.Line(columns + offsets[row + Lookahead]);

                // Short rows come in no pattern, so they read some entry regardless, and choose without a branch.
                var entry = offsets[row];
                var length = offsets[row + 1] - entry;
                var first = Choose(length > 0, columns[Choose(length > 0, entry, 0)], row);
                var other = Choose(length > 1, columns[Choose(length > 1, entry + 1, 0)], first);

                // A first neighbour above the row cannot be its parent, so it takes the second's turn.
                parent[row] = Choose(first > row, row, first);
                second[row] = Choose(first > row, first, other);
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static void HookPairs((int Start, int End) rows, int[] parents, int[] seconds)
    {
        fixed (int* parent = parents, second = seconds)
        {
            for (var row = rows.Start; row < rows.End; row++)
            {
                var mine = parent[parent[row]];
                var theirs = parent[parent[second[row]]];
                if (mine != theirs)
                    Hook(parent, mine, theirs);
            }
        }
    }

    private static void HookRows(CsrPattern links, int[] parents, int settled, int skipped)
    {
        var parts = Workers.PartsFor((long)links.Count + parents.Length);
        Workers.For(parts, part =>
            HookRows(links, (links.SplitRow(part, parts), links.SplitRow(part + 1, parts)), parents, settled, skipped));
    }

    [MethodImpl(Compile.Optimized)]
    private static void HookRows(CsrPattern links, (int Start, int End) rows, int[] parents, int settled, int skipped)
    {
        fixed (int* offsets = links.Offsets, columns = links.Columns, parent = parents)
        {
            for (var row = rows.Start; row < rows.End; row++)
            {
                // One test without a branch inside, since settled and empty rows come in no pattern.
                var entry = offsets[row] + skipped;
                var end = offsets[row + 1];
                if (((end - entry) & -(parent[row] != settled ? 1 : 0)) <= 0)
                    continue;
                for (; entry < end; entry++)
                {
                    if (parent[columns[entry]] != parent[row])
                        Hook(parent, row, columns[entry]);
                }
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static bool Hook(int* parent, int first, int second)
    {
        while (true)
        {
            first = Root(parent, first);
            second = Root(parent, second);
            if (first == second)
                return false;
            var lower = Math.Min(first, second);
            var higher = Math.Max(first, second);
            if (Interlocked.CompareExchange(ref parent[higher], lower, higher) == higher)
                return true;
        }
    }

    /// <summary>Halves the path on the way up. A race is harmless, since any ancestor is a valid parent.</summary>
    [MethodImpl(Compile.Inline)]
    private static int Root(int* parent, int node)
    {
        while (true)
        {
            var above = Volatile.Read(ref parent[node]);
            var next = Volatile.Read(ref parent[above]);
            if (next == above)
                return above;
            node = parent[node] = next;
        }
    }
}
