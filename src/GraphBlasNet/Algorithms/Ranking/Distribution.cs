using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>Weights on some nodes, by position. They are positive and finite, and there is at least one.</summary>
internal sealed record Distribution(int[] Positions, double[] Weights)
{
    public static Distribution At(int position) => new([position], [1]);

    /// <summary>Checks a caller's weights, which errors call <paramref name="role"/> weights.</summary>
    public static Distribution Of<TNode>(NodeIndex<TNode> nodes, IEnumerable<KeyValuePair<TNode, double>> weights, string role)
        where TNode : notnull
    {
        var positions = new List<int>();
        var kept = new List<double>();
        foreach (var (node, weight) in weights)
        {
            var position = nodes.IndexOf(node);
            if (weight is not (>= 0 and < double.PositiveInfinity))
                throw new ArgumentException(
                    $"The {role} weight of '{Labels.Text(node)}' is {Labels.Text(weight)}. It must be finite and not negative.");
            if (weight == 0)
                continue;
            positions.Add(position);
            kept.Add(weight);
        }

        return kept.Count > 0
            ? new([.. positions], [.. kept])
            : throw new ArgumentException($"No node of the graph has a positive {role} weight.");
    }

    /// <summary>Ranks to start from, without the nodes that the graph lacks. An earlier result is matched by position.</summary>
    public static Distribution OfStart<TNode>(NodeIndex<TNode> nodes, IReadOnlyDictionary<TNode, double> start)
        where TNode : notnull
    {
        var moved = start is PageRankResult<TNode> earlier
            ? Positive(nodes.PositionsOf(earlier.Nodes), earlier.StoredValues)
            : null;
        return moved ?? Of(nodes, start.Where(pair => nodes.Contains(pair.Key)), "start");
    }

    /// <summary>The same proportions, summing to 1.</summary>
    public Distribution Normalized()
    {
        // The plain sum could overflow.
        var shares = Buffers.New<double>(Weights.Length);
        TensorPrimitives.Divide<double>(Weights, TensorPrimitives.Max<double>(Weights), shares);
        return this with { Weights = FullVectors.Normalize(shares) };
    }

    /// <summary>
    /// The part that lies on the given nodes, which ascend, numbered by its place among them. Null if none does.
    /// </summary>
    public Distribution? Within(int[] nodes)
    {
        var kept = Positions.Select(position => Array.BinarySearch(nodes, position)).Zip(Weights).Where(pair => pair.First >= 0)
            .ToArray();
        return kept.Length == 0 ? null : new([.. kept.Select(pair => pair.First)], [.. kept.Select(pair => pair.Second)]);
    }

    [MethodImpl(Compile.Optimized)]
    public double[] ToArray(int length)
    {
        var weights = new double[length];
        for (var i = 0; i < Positions.Length; i++)
            weights[Positions[i]] += Weights[i];
        return weights;
    }

    /// <summary>
    /// The positive weights whose position is not negative, or null if there are none. It reuses the positions.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private static Distribution? Positive(int[] positions, double[] weights)
    {
        var kept = Buffers.New<double>(weights.Length);
        var count = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            if (positions[i] < 0 || weights[i] <= 0)
                continue;
            positions[count] = positions[i];
            kept[count++] = weights[i];
        }

        Array.Resize(ref positions, count);
        Array.Resize(ref kept, count);
        return count > 0 ? new(positions, kept) : null;
    }
}
