using System.Runtime.CompilerServices;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet;

/// <summary>Edges with no pending changes, and what has been worked out from them. Later versions of a graph share it.</summary>
internal sealed class StoredEdges(EdgeSet edges)
{
    private Csr<double>? _least;
    private Csr<double>? _greatest;
    private StrongBox<(double Least, double Greatest)>? _bounds;

    public EdgeSet Edges => edges;

    /// <inheritdoc cref="EdgeSet.Listed"/>
    public Csr<double> Listed => field ??= edges.Listed;

    /// <summary>The least and the greatest listed weight.</summary>
    public (double Least, double Greatest) Bounds => (_bounds ??= new(WeightRange.Of(Listed.Values))).Value;

    /// <summary>The weights, with any repeats merged by their least, their greatest or else their sum.</summary>
    public Csr<double> Weights(DuplicateRule rule) => rule switch
    {
        _ when edges.Repeats is null => Listed,
        DuplicateRule.Min => _least ??= edges.Remerge(rule),
        DuplicateRule.Max => _greatest ??= edges.Remerge(rule),
        _ => edges.Weights!,
    };
}
