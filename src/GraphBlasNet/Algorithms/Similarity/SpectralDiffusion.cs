namespace GraphBlasNet;

/// <summary>
/// Diffusion distance on an undirected graph from its slowest modes. With μ and y the eigenvalues and unit eigenvectors of
/// D^(-1/2) W D^(-1/2), its square is the volume times the sum of μ^(2t) (y[a] / √d[a] - y[j] / √d[j])². Values near -1 count as
/// much as those near 1, and the bipartite cover has both at one end of its spectrum. The modes left out add at most the last
/// μ^(2t) times volume (1 / d[a] + 1 / d[j]).
/// </summary>
internal static class SpectralDiffusion
{
    private const int FewestModes = 16;
    private const int MostModes = 256;

    /// <summary>The distances, or null if the walks are too short for a few modes to give them.</summary>
    public static double[]? From(Graph graph, int source, SimilarityOptions options)
    {
        var walk = RandomWalk.Of(graph);
        var degrees = walk.Totals.ToArray();
        using var cover = BipartiteCover.Of(walk.Weights);
        using var laplacian = new LaplacianSpectrum(cover, isNormalized: true, options);
        var limit = Math.Min(MostModes, graph.NodeCount / 2);
        for (var count = FewestModes; count <= limit; count *= 2)
        {
            var budget = new StepBudget("The search for eigenvalues", int.MaxValue, options);
            var modes = laplacian.Smallest(count, options.Tolerance, budget);
            var squares = Squares(modes, degrees, source, options.Steps);
            var allowed = LargestDecayAllowed(squares, degrees, source, options);
            if (Decay(modes[^1].Value, options.Steps) <= allowed)
                return Array.ConvertAll(squares, Math.Sqrt);

            // Eigenvalues grow fastest on a path, as the square of their number.
            if (Decay(modes[^1].Value * Math.Pow((double)limit / count, 2), options.Steps) > (options.Approximation ?? allowed))
                break;
        }

        return null;
    }

    /// <summary>μ^(2t) for an eigenvalue 1 - μ of the Laplacian.</summary>
    private static double Decay(double eigenvalue, int steps) => Math.Pow(Math.Max(1 - eigenvalue, 0), 2.0 * steps);

    private static double[] Squares(Eigenpair[] modes, double[] degrees, int source, int steps)
    {
        var volume = degrees.Sum();
        var squares = new double[degrees.Length];
        foreach (var (eigenvalue, vector) in modes)
        {
            // Half of a mode's square lies on each side of the cover.
            var weight = 2 * volume * Decay(eigenvalue, steps);
            var origin = vector[source] / Math.Sqrt(degrees[source]);
            for (var node = 0; node < squares.Length; node++)
            {
                var gap = vector[node] / Math.Sqrt(degrees[node]) - origin;
                squares[node] += weight * gap * gap;
            }
        }

        return squares;
    }

    /// <summary>
    /// How strong the first mode left out may be, if each distance is to be right relatively or to the tolerance.
    /// </summary>
    private static double LargestDecayAllowed(double[] squares, double[] degrees, int source, SimilarityOptions options)
    {
        var volume = degrees.Sum();
        var relative = 2 * (options.Approximation ?? options.Tolerance);
        return Enumerable.Range(0, squares.Length).Where(node => node != source).Min(node =>
            Math.Max(relative * squares[node], options.Tolerance * options.Tolerance)
            / (volume / degrees[source] + volume / degrees[node]));
    }
}
