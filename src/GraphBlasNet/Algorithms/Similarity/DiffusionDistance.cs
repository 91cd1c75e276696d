using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GraphBlasNet;

/// <summary>
/// Diffusion distance (Coifman and Lafon, 2006): the root of the sum over k of (Pᵗ[a,k] - Pᵗ[j,k])² / π[k]. The columns of Pᵗ are
/// formed a block at a time, so memory stays linear. Long walks on undirected graphs go by <see cref="SpectralDiffusion"/>.
/// </summary>
internal static class DiffusionDistance
{
    /// <summary>Products with fewer terms than this are over before any eigenvectors would be found.</summary>
    private const double FewTerms = 1e9;

    /// <summary>Shorter walks have not forgotten the fast modes.</summary>
    private const int LongWalk = 32;

    public static double[] From(Graph graph, int source, SimilarityOptions options)
    {
        if (ChainClasses.Of(graph, options).Count is var classes and > 1)
        {
            throw new NoAnswerException(
                $"Diffusion distance divides by the stationary distribution, so the chain must be irreducible, "
                + $"but it has {classes} communicating classes.");
        }

        var terms = (double)options.Steps * graph.NodeCount * (graph.EdgeCount + graph.NodeCount);
        var modesMayPay = terms > Math.Min(FewTerms, options.MostOperations) && options.Steps >= LongWalk;
        if (modesMayPay && RandomWalk.Of(graph).IsSymmetric && SpectralDiffusion.From(graph, source, options) is { } distances)
            return distances;
        var instead = modesMayPay && options.Approximation is null && RandomWalk.Of(graph).IsSymmetric
            ? $"allow a relative error with Approximation (--approximate 0.1), or {Similarity.Instead}"
            : Similarity.Instead;
        options.RequireProducts(graph, Math.Max(options.Steps, 1), "Finding the diffusion distance to every node", instead);
        return ByProducts(graph, source, options);
    }

    private static double[] ByProducts(Graph graph, int source, SimilarityOptions options)
    {
        var n = graph.NodeCount;
        var transitions = new Transitions(graph);
        var stationary = Divisors(graph, options);
        var squares = new double[n];
        var columns = new VectorBlock(n);
        var next = new VectorBlock(n);
        foreach (var block in Enumerable.Range(0, n).Chunk(VectorBlock.Width))
        {
            options.Step("Diffusing", block[0], (double)block[0] / n);
            columns.Cells.Clear();
            foreach (var (lane, k) in block.Index())
                columns[k, lane] = 1 / Math.Sqrt(stationary[k]);
            for (var step = 0; step < options.Steps; step++)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                transitions.Backward(columns, next);
                (columns, next) = (next, columns);
            }

            AddSquaredGaps(columns.Rows, source, squares);
        }

        return Array.ConvertAll(squares, Math.Sqrt);
    }

    /// <summary>
    /// The stationary distribution. An iteration leaves an absolute error, so tiny shares need the direct solve.
    /// </summary>
    private static double[] Divisors(Graph graph, SimilarityOptions options)
    {
        var stationary = StationaryDistribution.Of(graph, options with { Tolerance = Math.Min(options.Tolerance, 1e-15) });
        if (stationary.Min() < 1e-8)
            stationary = StationaryDistribution.WithinEachClass(graph, options, isRelative: true);
        return stationary.Min() > 1e-300
            ? stationary
            : throw new OverflowException(
                "Diffusion distance divides by the stationary distribution, which is too small for doubles at some nodes.");
    }

    [MethodImpl(Compile.Optimized)]
    private static void AddSquaredGaps(ReadOnlySpan<Vector512<double>> rows, int source, double[] squares)
    {
        for (var node = 0; node < rows.Length; node++)
        {
            var gap = rows[node] - rows[source];
            squares[node] += Vector512.Dot(gap, gap);
        }
    }
}
