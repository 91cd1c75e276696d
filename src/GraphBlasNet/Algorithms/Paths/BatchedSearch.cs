using System.Numerics;
using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet;

/// <summary>
/// Up to 64 breadth-first searches at once (Then and others, 2014). Each entry of the frontier is a word with a bit for each
/// search, so one product over (or, first) advances them all. The operators are not GraphBLAS's, so this runs in C# under every
/// engine.
/// </summary>
internal static class BatchedSearch
{
    public const int Width = 64;

    /// <summary>Searches are quicker apart if they are few, or the graph is so sparse that it is likely deep.</summary>
    public static bool Suits(MatrixView<bool> links, int sourceCount) =>
        sourceCount >= Width / 2 && links.EntryCount >= 6 * links.RowCount;

    /// <summary>For each source, the hops to every node, or -1.</summary>
    public static int[][] Levels(MatrixView<bool> links, ReadOnlySpan<int> sources, int maxDepth, RunOptions options)
    {
        using var scope = Scheduling.ForOwnOperators();
        var levels = new int[sources.Length][];
        var seen = new ulong[links.RowCount];
        var words = links.Ones<ulong>();
        var orFirst = Semiring<ulong>.Create<BitwiseOr, First<ulong>>();
        using var frontier = new SparseVector<ulong>(links.RowCount);
        for (var search = 0; search < sources.Length; search++)
        {
            Array.Fill(levels[search] = Buffers.New<int>(seen.Length), -1);
            frontier[sources[search]] = (frontier.TryGetValue(sources[search], out var others) ? others : 0) | 1UL << search;
        }

        var isNew = Selector<ulong>.Where((node, _, searches) => (searches & ~seen[node]) != 0);
        for (var depth = 0; frontier.EntryCount > 0; depth++)
        {
            Record(frontier, depth, seen, levels);
            if (depth == maxDepth)
                break;
            options.Step("Searching", depth);
            frontier[..] = frontier.Multiply(words, orFirst);
            frontier[..] = frontier.Select(isNew);
        }

        return levels;
    }

    [MethodImpl(Compile.Optimized)]
    private static void Record(VectorView<ulong> frontier, int depth, ulong[] seen, int[][] levels)
    {
        var (nodes, searches) = frontier.ToTuples();
        for (var i = 0; i < nodes.Length; i++)
        {
            for (var arrived = searches[i] & ~seen[nodes[i]]; arrived != 0; arrived &= arrived - 1)
                levels[BitOperations.TrailingZeroCount(arrived)][nodes[i]] = depth;
            seen[nodes[i]] |= searches[i];
        }
    }

    private readonly struct BitwiseOr : IMonoid<ulong>
    {
        public static ulong Identity => 0;

        public static ulong Invoke(ulong left, ulong right) => left | right;
    }
}
