namespace GraphBlasNet;

/// <summary>
/// A matrix of an undirected graph, with the end of its spectrum that tells most. W holds the weights, and D their sums.
/// </summary>
public enum SpectrumMatrix
{
    /// <summary>D - W, smallest eigenvalue first, with an exact 0 for each component.</summary>
    Laplacian,

    /// <summary>D^(-1/2) (D - W) D^(-1/2), smallest eigenvalue first, with an exact 0 for each component.</summary>
    Normalized,

    /// <summary>W, largest eigenvalue first.</summary>
    Adjacency,
}

/// <summary>Some eigenvalues of a graph, each as often as it is repeated. It stays valid after the graph is disposed.</summary>
public sealed class GraphSpectrum<TNode>
    where TNode : notnull
{
    private readonly NodeIndex<TNode> _nodes;
    private readonly SparseEigendecomposition _pairs;

    internal GraphSpectrum(NodeIndex<TNode> nodes, SparseEigendecomposition pairs)
    {
        _nodes = nodes;
        _pairs = pairs;
    }

    /// <summary>The eigenvalues, in the order that their <see cref="SpectrumMatrix"/> gives.</summary>
    public IReadOnlyList<double> Eigenvalues => _pairs.Eigenvalues;

    /// <summary>An eigenvalue's vector. It has length 1, and its entry of the greatest magnitude is positive.</summary>
    public NodeValues<TNode, double> Eigenvector(int index) => new(_nodes, _pairs.Eigenvector(index));
}

/// <summary>Eigenvalues of undirected graphs. It is algebraic: Lanczos's method on products, or on a sparse factor.</summary>
public static class Spectra
{
    /// <summary>The first eigenvalues of one of the graph's matrices, with their eigenvectors.</summary>
    /// <exception cref="InputException">An edge has no equal one back, or a Laplacian is asked of a negative weight.</exception>
    /// <exception cref="ConvergenceException">The search did not converge.</exception>
    public static GraphSpectrum<TNode> Spectrum<TNode>(
        this Graph<TNode> graph, int count, SpectrumMatrix matrix = SpectrumMatrix.Laplacian, SpectrumOptions? options = null)
        where TNode : notnull
    {
        options ??= new();
        var budget = options.Begin(count, Require.NotNull(graph).NodeCount);
        if (!Enum.IsDefined(matrix))
            throw new ArgumentOutOfRangeException(nameof(matrix), $"Unknown matrix {matrix}.");
        RequireUndirected(graph);
        if (matrix == SpectrumMatrix.Adjacency)
            return new(graph.Nodes, SparseEigendecomposition.Largest(graph.Weights, count, options));

        // A walk refuses negative weights, and names the edge.
        _ = RandomWalk.Of(graph);
        var scale = SparseEigendecomposition.ScaleOf(graph.Weights);
        using var weights = graph.Weights.Apply(Op<double>.Divide, scale).ToMatrix();
        using var laplacian = new LaplacianSpectrum(weights, matrix == SpectrumMatrix.Normalized, options);
        var pairs = laplacian.Smallest(count, options.Tolerance, budget);
        return new(graph.Nodes, new(pairs, matrix == SpectrumMatrix.Normalized ? 1 : scale));
    }

    private static void RequireUndirected(Graph graph)
    {
        var weights = graph.Weights;
        if (weights.IsSymmetric())
            return;
        foreach (var (from, to, weight) in weights)
        {
            if (weight == (weights.TryGetValue(to, from, out var back) ? back : 0))
                continue;
            throw new InputException(
                $"A spectrum needs an undirected graph, but the edge {Labels.Text(graph.LabelOf((int)from))} -> "
                + $"{Labels.Text(graph.LabelOf((int)to))} has none of equal weight back. Read it as undirected (--undirected).");
        }
    }
}
