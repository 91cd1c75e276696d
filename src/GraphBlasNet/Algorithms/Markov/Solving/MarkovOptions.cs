using System.Globalization;

namespace GraphBlasNet;

/// <summary>Choices for questions about a random walk.</summary>
public record MarkovOptions : RunOptions
{
    /// <summary>The most error that an iterative solve may leave: relative for each time, absolute for probabilities.</summary>
    public double Tolerance { get; init; } = 1e-10;

    /// <summary>After this many steps of one solve, <see cref="ConvergenceException"/> is thrown.</summary>
    public int MaxIterations { get; init; } = 20_000;

    /// <summary>
    /// The most nodes in a dense matrix, which takes memory n² and time n³. It also bounds the dense blocks of a sparse factor.
    /// </summary>
    public int DenseLimit { get; init; } = 10_000;

    /// <summary>
    /// A relative error between 0 and 1 that times from one node to all, and similarities, may have where exact ones would be
    /// slow or beyond the limits. By default there is none.
    /// </summary>
    public double? Approximation { get; init; }

    /// <summary>A system this small is always solved directly. With 0, an iteration is tried first on any small world.</summary>
    internal int DirectSize { get; init; } = 512;

    internal int LargestFront => Math.Max(DenseLimit, DirectSize);

    /// <summary>How many terms of sparse products take about as long as a dense job at the limit.</summary>
    internal double MostOperations => Math.Pow(DenseLimit, 3) / 4;

    internal static MarkovOptions Checked(MarkovOptions? options) => (options ??= new()) switch
    {
        { Tolerance: not (> 0 and < 1) } =>
            throw new ArgumentOutOfRangeException(
                null, $"The tolerance must lie between 0 and 1, not {Labels.Text(options.Tolerance)}."),
        { MaxIterations: < 1 } => throw new ArgumentOutOfRangeException(null, "The most iterations must be at least 1."),
        { DenseLimit: < 1 } => throw new ArgumentOutOfRangeException(null, "The dense limit must be at least 1."),
        { Approximation: { } error and not (> 0 and < 1) } =>
            throw new ArgumentOutOfRangeException(
                null, $"The approximation must lie between 0 and 1, not {Labels.Text(error)}."),
        _ => options,
    };

    internal LimitExceededException TooMuchFill(string what, string instead) => new(
        $"{what} needs a sparse factor, and this graph's fills in beyond the dense limit of {DenseLimit} nodes or the memory. "
        + $"Raise the limit, or {instead}.");

    /// <summary>Refuses a dense job at once if it is too large.</summary>
    internal void RequireDense(int nodeCount, string what, string instead)
    {
        if (nodeCount > DenseLimit)
            throw new LimitExceededException(
                $"{what} needs a dense matrix over {nodeCount} nodes, and the dense limit is {DenseLimit}. Raise it, "
                + $"or {instead}.");
        Limits.RequireMemory((Int128)nodeCount * nodeCount * 5 * sizeof(double), what);
    }

    /// <summary>Refuses products for every node at once if they would take about as long as a dense job over the limit.</summary>
    internal void RequireProducts(Graph graph, int steps, string what, string instead) =>
        RequireOperations((double)steps * graph.NodeCount * (graph.EdgeCount + graph.NodeCount), what, instead);

    internal void RequireOperations(double terms, string what, string instead)
    {
        var limit = MostOperations;
        if (terms > limit)
        {
            throw new LimitExceededException(string.Create(CultureInfo.InvariantCulture,
                $"{what} needs {terms:G2} operations, and the dense limit of {DenseLimit} nodes allows {limit:G2}. Raise it, "
                + $"or {instead}."));
        }
    }
}
