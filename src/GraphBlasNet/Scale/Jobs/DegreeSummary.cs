using System.Numerics.Tensors;
using GraphBlasNet.Algebra.Operators;
using GraphBlasNet.Scale;

namespace GraphBlasNet;

/// <summary>The shape of a graph in stripes, as <c>gbnet info</c> reports it.</summary>
public sealed class DegreeSummary
{
    internal DegreeSummary(StripedMatrix weights, long selfLoops)
    {
        var vectors = weights.Vectors;
        var ones = vectors.New();
        var degrees = vectors.New();
        vectors.Fill(ones, 1);
        SelfLoopCount = (int)selfLoops;

        weights.MultiplyForward<Plus<double>, First<double>>(ones, degrees);
        MaxInDegree = Greatest(degrees, vectors);
        weights.MultiplyBackward<Plus<double>, First<double>>(ones, degrees);
        MaxOutDegree = Greatest(degrees, vectors);
        if (weights.Weights is not null)
            weights.MultiplyBackward<Plus<double>, LogicalAnd<double>>(ones, degrees);
        DeadEndCount = (int)vectors.Sweep(null, degrees, null, static (_, _, block, _) => block.Count(0));
    }

    /// <inheritdoc cref="Graph.SelfLoopCount"/>
    public int SelfLoopCount { get; }

    /// <inheritdoc cref="Graph.DeadEndCount"/>
    public int DeadEndCount { get; }

    /// <summary>The most edges that leave one node.</summary>
    public int MaxOutDegree { get; }

    /// <summary>The most edges that enter one node.</summary>
    public int MaxInDegree { get; }

    private static int Greatest(Store degrees, StripedVectors vectors)
    {
        var greatest = 0;
        var gate = new Lock();
        vectors.Sweep(null, degrees, null, (_, _, block, _) =>
        {
            var own = (int)TensorPrimitives.Max(block);
            lock (gate)
                greatest = Math.Max(greatest, own);
            return 0;
        });
        return vectors.Processes.Gather(greatest).Max();
    }
}
