using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet;

/// <summary>Makes a list of edges undirected.</summary>
internal static class Mirroring
{
    /// <summary>Lists each edge both ways, and a self-loop once. There is a weight for each edge, or one for all.</summary>
    [MethodImpl(Hot.Kernel)]
    public static (ReadOnlyMemory<int> Sources, ReadOnlyMemory<int> Targets, ReadOnlyMemory<double> Weights) Mirror(
        int nodeCount, ReadOnlyMemory<int> sources, ReadOnlyMemory<int> targets, ReadOnlyMemory<double> weights, bool countsRepeats)
    {
        Limits.RequireArray<long>(2L * sources.Length, "The mirrored edges");
        var isEcho = countsRepeats ? FindEchoes(nodeCount, sources.Span, targets.Span, weights.Span) : null;
        var (from, to, count) = (Buffers.New<int>(2 * sources.Length), Buffers.New<int>(2 * sources.Length), 0);
        var mirrored = weights.Length == 1 ? null : Buffers.New<double>(from.Length);
        ReadOnlySpan<int> starts = sources.Span, ends = targets.Span;
        for (var edge = 0; edge < starts.Length; edge++)
        {
            if (isEcho is not null && isEcho[edge])
                continue;
            (from[count], to[count], from[count + 1], to[count + 1]) = (starts[edge], ends[edge], ends[edge], starts[edge]);
            mirrored?.AsSpan(count, 2).Fill(weights.Span[edge]);
            count += starts[edge] == ends[edge] ? 1 : 2;
        }

        return (from.AsMemory(0, count), to.AsMemory(0, count), mirrored is null ? weights : mirrored.AsMemory(0, count));
    }

    /// <summary>Marks each edge that only restates an earlier one in the other direction, with the same weight.</summary>
    private static bool[] FindEchoes(int nodeCount, ReadOnlySpan<int> sources, ReadOnlySpan<int> targets, ReadOnlySpan<double> weights)
    {
        var (low, high, edges) = (Buffers.New<int>(sources.Length), Buffers.New<int>(sources.Length), Buffers.New<int>(sources.Length));
        for (var edge = 0; edge < edges.Length; edge++)
            (low[edge], high[edge], edges[edge]) = (Math.Min(sources[edge], targets[edge]), Math.Max(sources[edge], targets[edge]), edge);
        var pairs = MatrixBuilder.Sort<int>(nodeCount, nodeCount, low, high, edges);

        // For each weight between two nodes: the unmatched edges upwards, or if negative downwards.
        var (isEcho, balances) = (new bool[edges.Length], new Dictionary<double, int>());
        for (int start = 0, end; start < edges.Length; start = end)
        {
            var first = pairs.Values[start];
            for (end = start + 1; end < pairs.Offsets[low[first] + 1] && pairs.Columns[end] == high[first];)
                end++;
            if (end - start == 1)
                continue;
            foreach (var edge in pairs.Values.AsSpan(start..end))
            {
                ref var balance = ref CollectionsMarshal.GetValueRefOrAddDefault(balances, weights[weights.Length == 1 ? 0 : edge], out _);
                var direction = Math.Sign(targets[edge] - sources[edge]);
                isEcho[edge] = balance * direction < 0;
                balance += direction;
            }

            if (balances.Count > 16)
                balances = [];
            balances.Clear();
        }

        return isEcho;
    }
}
