using System.Numerics;

namespace GraphBlasNet;

/// <summary>
/// Counts of walks as VΛᴰV⁻¹, accepted only where the error bound shows that rounding to whole numbers makes them exact.
/// </summary>
internal sealed class SpectralWalks(Eigendecomposition? decomposition, string? refusal)
{
    /// <summary>A decomposition takes time n³, and beyond this many nodes powers are far quicker.</summary>
    private const int MostNodes = 2048;

    /// <summary>The graph's decomposition, or the reason that it has none. Either is worked out once.</summary>
    public static SpectralWalks For(Graph graph, RunOptions options) =>
        graph.Cached(nameof(SpectralWalks), graph => Decompose(graph, options));

    /// <summary>Rows of a power, or why they cannot be trusted.</summary>
    public (NodeCount[][]? Rows, string? Doubt) TryRows(Range range, long steps, RunOptions options)
    {
        if (decomposition is null)
            return (null, refusal);
        var (first, count) = range.GetOffsetAndLength(decomposition.Eigenvalues.Count);
        var rows = new NodeCount[count][];
        for (var row = 0; row < count; row++)
        {
            options.Step("Walking", row, (double)row / count);
            if (!decomposition.TryPowerRow(first + row, steps, out var values, out _, out var doubt))
                return (null, doubt);
            rows[row] = [.. values.Index().Where(cell => cell.Item != 0)
                .Select(cell => new NodeCount(cell.Index, new BigInteger(cell.Item)))];
        }

        return (rows, null);
    }

    private static SpectralWalks Decompose(Graph graph, RunOptions options)
    {
        if (graph.EdgeCount > 0 && CycleSearch.Find(graph.Adjacency, options) is null)
            return new(null, "the matrix of a graph without cycles is not diagonalisable");
        if (graph.NodeCount > MostNodes)
            return new(null, $"the graph has {graph.NodeCount} nodes, and at most {MostNodes} are decomposed");
        try
        {
            return new(Eigendecomposition.Of(graph.Adjacency.Ones<double>(), options), null);
        }
        catch (NoAnswerException)
        {
            return new(null, "the iteration for the eigenvalues did not converge");
        }
    }
}
