using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>Turns a traversal's array into its labelled result.</summary>
internal static class ReachedNodes
{
    /// <summary>The nodes whose value is not <paramref name="unreached"/>. The result may keep the array.</summary>
    [MethodImpl(Hot.Kernel)]
    public static NodeValues<TNode, T> Label<TNode, T>(NodeIndex<TNode> nodes, T[] values, T unreached)
        where TNode : notnull
        where T : unmanaged, IEqualityOperators<T, T, bool>
    {
        var count = 0;
        foreach (var value in values)
            count += value != unreached ? 1 : 0;
        if (count == nodes.Count)
            return new(nodes, values);
        var (positions, kept) = (Buffers.New<int>(count), Buffers.New<T>(count));
        for (int node = 0, next = 0; next < count; node++)
        {
            (positions[next], kept[next]) = (node, values[node]);
            next += values[node] != unreached ? 1 : 0;
        }

        return new(nodes, kept, positions);
    }
}
