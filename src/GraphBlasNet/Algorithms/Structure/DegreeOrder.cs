using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// A numbering of the nodes with the hubs first. No row of the lower triangle is then longer than √(2m), and the columns
/// that most rows share lie side by side. A graph without hubs keeps its own numbering.
/// </summary>
internal sealed class DegreeOrder
{
    private readonly Indices _nodes = ..;
    private readonly Indices _ranks = ..;

    [MethodImpl(Compile.Optimized)]
    public DegreeOrder(MatrixView<bool> links)
    {
        using var lengths = links.Ones<int>().ReduceRows(Monoid<int>.Plus).ToVector();
        var highest = Math.Max(lengths.Reduce(Monoid<int>.Max), 0);
        if (highest <= 8 + 3 * links.EntryCount / Math.Max(lengths.EntryCount, 1))
            return;

        // A counting sort, from the highest degree down.
        var degrees = lengths.ToArray();
        var starts = new int[highest + 2];
        foreach (var degree in degrees)
            starts[highest - degree + 1]++;
        for (var i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        var nodes = new int[degrees.Length];
        var ranks = new int[degrees.Length];
        for (var node = 0; node < nodes.Length; node++)
            nodes[ranks[node] = starts[highest - degrees[node]]++] = node;
        _nodes = Indices.Of(nodes);
        _ranks = Indices.Of(ranks);
    }

    /// <summary>A matrix in this numbering, without its diagonal.</summary>
    public SparseMatrix<bool> Sort(MatrixView<bool> links)
    {
        var sorted = links.Extract(_nodes, _nodes).ToMatrix();
        sorted[.., ..] = sorted.Select(Selector<bool>.OffDiagonal());
        return sorted;
    }

    /// <summary>A matrix back in the graph's numbering.</summary>
    public MatrixExpression<bool> Restore(MatrixView<bool> sorted) => sorted.Extract(_ranks, _ranks);

    /// <summary>A vector back in the graph's numbering.</summary>
    public VectorExpression<int> Restore(VectorView<int> sorted) => sorted.Extract(_ranks);
}
