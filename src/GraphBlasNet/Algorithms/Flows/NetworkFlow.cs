using System.Numerics;

namespace GraphBlasNet;

/// <summary>A maximum flow, and the minimum cut that proves it.</summary>
public sealed class FlowResult<TNode>
    where TNode : notnull
{
    internal FlowResult(double value, EdgeValues<TNode> flows, EdgeValues<TNode> cut)
    {
        Value = value;
        Flows = flows;
        Cut = cut;
    }

    /// <summary>How much goes from the source to the target.</summary>
    public double Value { get; }

    /// <summary>The edges that carry some of it, in label order.</summary>
    public IReadOnlyList<(TNode From, TNode To, double Flow)> Flows { get; }

    /// <summary>The edges of the minimum cut nearest the source, in label order. Their capacities add up to the value.</summary>
    public IReadOnlyList<(TNode From, TNode To, double Capacity)> Cut { get; }
}

/// <summary>
/// Maximum flow, which is direct. Every double is a whole multiple of a power of two, so the work is done in integers as wide as
/// the capacities need, and no rounding can open or close an edge.
/// </summary>
public static class NetworkFlow
{
    private const int FractionBits = 52;

    /// <summary>The most that can flow from one node to another. Weights are capacities, and repeated ones add.</summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    /// <exception cref="OverflowException">The value is too large for a double.</exception>
    public static FlowResult<TNode> MaximumFlow<TNode>(
        this Graph<TNode> graph, TNode source, TNode target, RunOptions? options = null)
        where TNode : notnull
    {
        options ??= RunOptions.None;
        var start = Require.NotNull(graph).Nodes.IndexOf(source);
        var end = graph.Nodes.IndexOf(target);
        if (start == end)
            throw new ArgumentException($"A flow needs two different nodes, but both ends are '{Labels.Text(source)}'.");

        var capacities = CheckedWeights.Amounts(graph, "a flow");
        var unit = UnitExponent(capacities);
        var bitsOfCapacity = Math.ILogB(Math.Max(capacities.ValueRange().Greatest, double.Epsilon)) + 1 - unit;
        var bitsOfSum = bitsOfCapacity + BitOperations.Log2((ulong)graph.EdgeCount) + 1;
        return bitsOfSum switch
        {
            < 32 => Solve<int>(),
            < 64 => Solve<long>(),
            < 128 => Solve<Int128>(),
            _ => Solve<BigInteger>(),
        };

        FlowResult<TNode> Solve<T>()
            where T : struct, IBinaryInteger<T>
        {
            var network = new FlowNetwork<T>(graph.SymmetricAdjacency.Neighbours(), capacities.WeightedNeighbours(), unit);
            var value = network.Saturate(start, end, options);
            using var flows = network.Flows();
            using var cut = network.CutNearest(start);
            return new(value, new(graph.Nodes, flows), new(graph.Nodes, cut));
        }
    }

    /// <summary>The exponent of a power of two that divides every capacity.</summary>
    private static int UnitExponent(MatrixView<double> capacities)
    {
        if (capacities.HoldsWholeNumbers())
            return 0;
        using var positive = capacities.Select(Selector<double>.Greater(0)).ToMatrix();
        return Math.ILogB(positive.ValueRange().Least) - FractionBits;
    }
}
