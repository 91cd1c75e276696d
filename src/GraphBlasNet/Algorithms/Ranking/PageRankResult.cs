namespace GraphBlasNet;

/// <summary>Each node's rank, and how the iteration ended.</summary>
public sealed class PageRankResult<TNode> : NodeValues<TNode, double>
    where TNode : notnull
{
    internal PageRankResult(NodeIndex<TNode> nodes, double[] ranks, int iterations, double residual)
        : base(nodes, ranks)
    {
        Iterations = iterations;
        Residual = residual;
    }

    /// <summary>The steps taken.</summary>
    public int Iterations { get; }

    /// <summary>The L1 change in the last step.</summary>
    public double Residual { get; }
}

/// <summary>Ranks by position, and how the iteration ended.</summary>
internal readonly record struct Ranks(double[] Values, int Iterations, double Residual);
