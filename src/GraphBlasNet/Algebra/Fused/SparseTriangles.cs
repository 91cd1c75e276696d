using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// The sum of (L plus.pair Lᵀ)⟨L⟩, fused, for a symmetric matrix so sparse that forming L would cost more than the sum.
/// </summary>
internal static class SparseTriangles
{
    /// <summary>Null if the matrix has dense parts, or GraphBLAS is asked for.</summary>
    public static long? TryCount(MatrixView<bool> links, RunOptions options)
    {
        if (EnginePolicy.UsesGraphBlas)
            return null;
        var pattern = links.ToStoredCsr().Pattern;
        if (!WedgeKernel.Suits(pattern))
            return null;
        options.Step("Counting triangles", 0);
        return WedgeKernel.Count(pattern, options.CancellationToken);
    }
}
