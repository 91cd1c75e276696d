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

    /// <summary>The same proportions, summing to 1.</summary>
    public Distribution Normalized()
    {
        // The plain sum could overflow.
        var largest = Weights.Max();
        var total = Weights.Sum(weight => weight / largest);
        return this with { Weights = Array.ConvertAll(Weights, weight => weight / largest / total) };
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

    public double[] ToArray(int length)
    {
        var weights = new double[length];
        for (var i = 0; i < Positions.Length; i++)
            weights[Positions[i]] += Weights[i];
        return weights;
    }
}
