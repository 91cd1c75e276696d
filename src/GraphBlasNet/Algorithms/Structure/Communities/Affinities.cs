using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// A graph as modularity sees it: a symmetric matrix of the positive weights between nodes, and each node's strength, which
/// counts the weight inside the node twice. A node may stand for a group of the original ones.
/// </summary>
internal sealed class Affinities : IDisposable
{
    private const int ExactBits = 50;

    private readonly SparseMatrix<double> _between;

    private Affinities(SparseMatrix<double> between, double[] strengths)
    {
        _between = between;
        Edges = between.WeightedNeighbours();
        Strengths = strengths;
        Total = strengths.Sum();
    }

    public Neighbours<double> Edges { get; }

    public double[] Strengths { get; }

    public double Total { get; }

    public int NodeCount => Strengths.Length;

    /// <summary>
    /// The two directions add. The weights are rounded to whole units of about 2^-50 of their total, so that every sum is exact
    /// and its order does not matter.
    /// </summary>
    public static Affinities Of(Graph graph)
    {
        using var scaled = graph.IsWeighted ? Scaled(CheckedWeights.Amounts(graph, "modularity")) : null;
        var weights = scaled ?? graph.Weights;
        using var loops = weights.Diagonal().ToVector();
        var between = weights.Select(Selector<double>.OffDiagonal()).ToMatrix();
        if (graph.IsDirected)
            between[.., ..] = between.Union(between.T, Op<double>.Plus);
        using var strengths = between.ReduceRows(Monoid<double>.Plus).ToVector();
        strengths[.., accumulate: Op<double>.Plus] = loops.Apply(Op<double>.Times, 2);
        return new(between, strengths.ToArray());
    }

    /// <summary>The graph of the groups: SᵀAS, and Sᵀ times the strengths.</summary>
    [MethodImpl(Compile.Optimized)]
    public Affinities Aggregate(int[] groupOf, int groupCount)
    {
        var strengths = new double[groupCount];
        for (var node = 0; node < groupOf.Length; node++)
            strengths[groupOf[node]] += Strengths[node];
        return new(Aggregation.Between(_between, groupOf, groupCount), strengths);
    }

    /// <summary>The modularity if each node is a community.</summary>
    public double Modularity(double resolution) =>
        PartitionQuality.Score(Strengths, _between.Reduce(Monoid<double>.Plus), resolution);

    public void Dispose() => _between.Dispose();

    /// <summary>The positive weights, times a power of two that brings their total near 2^50.</summary>
    private static SparseMatrix<double> Scaled(MatrixView<double> weights)
    {
        var positive = weights.Select(Selector<double>.Greater(0)).ToMatrix();
        if (positive.EntryCount == 0)
            return positive;
        var greatest = weights.ValueRange().Greatest;
        var shift = ExactBits - 2 - Math.ILogB(greatest) - Math.ILogB(SumInOrder(positive.WeightedNeighbours(), greatest));
        positive[.., ..] = positive.Convert(weight => Math.Max(Math.Round(Math.ScaleB(weight, shift)), 1));
        return positive;
    }

    [MethodImpl(Compile.Optimized)]
    private static double SumInOrder(Neighbours<double> edges, double unit)
    {
        var sum = 0.0;
        for (var node = 0; node < edges.NodeCount; node++)
        {
            foreach (var (_, weight) in edges.Of(node))
                sum += weight / unit;
        }

        return sum;
    }
}
