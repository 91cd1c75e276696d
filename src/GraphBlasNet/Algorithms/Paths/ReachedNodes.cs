using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>Turns a traversal's array into its labelled result.</summary>
internal static class ReachedNodes
{
    /// <summary>The nodes whose value is not <paramref name="unreached"/>. The result may keep the array.</summary>
    [MethodImpl(Compile.Optimized)]
    public static NodeValues<TNode, T> Label<TNode, T>(NodeIndex<TNode> nodes, T[] values, T unreached)
        where TNode : notnull
        where T : unmanaged, IEquatable<T>, IEqualityOperators<T, T, bool>
    {
        if (!values.AsSpan().Contains(unreached))
            return new(nodes, values);
        var reached = new ulong[Bits.WordsFor(values.Length)];
        for (var word = 0; word < reached.Length; word++)
        {
            var bits = 0UL;
            for (var node = Math.Min(values.Length - 1, 64 * word + 63); node >= 64 * word; node--)
                bits = 2 * bits + (values[node] != unreached ? 1UL : 0);
            reached[word] = bits;
        }

        var count = Bits.Count(reached);
        var next = 0;
        var positions = Buffers.New<int>(count);
        var kept = Buffers.New<T>(count);
        for (var word = 0; word < reached.Length; word++)
        {
            for (var bits = reached[word]; bits != 0; bits &= bits - 1)
            {
                var node = 64 * word + BitOperations.TrailingZeroCount(bits);
                positions[next] = node;
                kept[next++] = values[node];
            }
        }

        return new(nodes, kept, positions);
    }
}
