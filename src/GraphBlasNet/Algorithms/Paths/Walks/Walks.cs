using System.Numerics;

namespace GraphBlasNet;

/// <summary>How a power of the adjacency matrix is found. Both ways give the same, exact answer.</summary>
public enum WalkMethod
{
    /// <summary>Products: a step at a time, or by squaring.</summary>
    Power,

    /// <summary>
    /// One eigendecomposition, kept with the graph for any number of steps. Where it cannot be trusted, powers are used.
    /// </summary>
    Eigen,
}

/// <summary>Choices for walks.</summary>
public sealed record WalkOptions : RunOptions
{
    /// <summary>How the power is found.</summary>
    public WalkMethod Method { get; init; }
}

/// <summary>
/// Walks of an exact number of edges, which may revisit nodes: a power of the adjacency matrix. Weights are ignored.
/// </summary>
public static class Walks
{
    /// <summary>The nodes at which a walk of exactly this many edges from the source can end.</summary>
    public static WalkEnds<TNode> WalkEnds<TNode>(this Graph<TNode> graph, TNode source, long steps, WalkOptions? options = null)
        where TNode : notnull
    {
        var start = Require.NotNull(graph).Nodes.IndexOf(source);
        var (rows, doubt) = TryEigen(graph, start..(start + 1), steps, options ??= new());
        var ends = rows is [var row] ? Array.ConvertAll(row, entry => entry.Node)
            : WalkGrowth.DiesOut(graph.Adjacency, start, steps, options) ? []
            : WalkSupport.From(graph.Adjacency, start, steps, options);
        return new(graph.Nodes, ends, doubt);
    }

    /// <summary>The number of walks of exactly this many edges from the source to each node that has any.</summary>
    /// <exception cref="LimitExceededException">The counts would have more than 2^22 bits, or not fit in memory.</exception>
    public static WalkCounts<TNode> WalkCounts<TNode>(
        this Graph<TNode> graph, TNode source, long steps, WalkOptions? options = null)
        where TNode : notnull
    {
        var start = Require.NotNull(graph).Nodes.IndexOf(source);
        var (rows, doubt) = TryEigen(graph, start..(start + 1), steps, options ??= new());
        var counts = rows is [var row] ? row
            : WalkGrowth.DiesOut(graph.Adjacency, start, steps, options) ? []
            : WalkCounting.From(graph.Adjacency, start, steps, options);
        return new(graph.Nodes, counts, doubt);
    }

    /// <summary>Every pair of nodes joined by a walk of exactly this many edges.</summary>
    /// <exception cref="LimitExceededException">The power would not fit in memory.</exception>
    public static WalkPairs<(TNode From, TNode To)> AllWalkEnds<TNode>(
        this Graph<TNode> graph, long steps, WalkOptions? options = null)
        where TNode : notnull
    {
        var nodes = Require.NotNull(graph).Nodes;
        var (rows, doubt) = TryEigen(graph, .., steps, options ??= new());
        if (rows is not null)
            return Pairs(rows, doubt, (from, entry) => (nodes[from], nodes[entry.Node]));
        var power = SupportMatrix.Of(graph.Adjacency).Power(steps, WorkBudget.Unlimited, options)!;
        return new(
            Enumerable.Range(0, nodes.Count).SelectMany(power.Row, (from, to) => (nodes[from], nodes[to])), power.Count, doubt);
    }

    /// <summary>Every such pair, with its number of walks.</summary>
    /// <exception cref="LimitExceededException">The counts would have more than 2^22 bits, or not fit in memory.</exception>
    public static WalkPairs<(TNode From, TNode To, BigInteger Count)> AllWalkCounts<TNode>(
        this Graph<TNode> graph, long steps, WalkOptions? options = null)
        where TNode : notnull
    {
        var nodes = Require.NotNull(graph).Nodes;
        var (rows, doubt) = TryEigen(graph, .., steps, options ??= new());
        rows ??= WalkCounting.All(graph.Adjacency, steps, options);
        return Pairs(rows, doubt, (from, entry) => (nodes[from], nodes[entry.Node], entry.Count));
    }

    private static (NodeCount[][]? Rows, string? Doubt) TryEigen(Graph graph, Range rows, long steps, WalkOptions options)
    {
        if (steps < 0)
            throw new ArgumentOutOfRangeException(null, $"The number of steps must not be negative, but is {steps}.");
        options.Step("Walking", 0);
        return options.Method switch
        {
            WalkMethod.Power => default,
            WalkMethod.Eigen => SpectralWalks.For(graph, options).TryRows(rows, steps, options),
            _ => throw new ArgumentException($"There is no walk method {options.Method}."),
        };
    }

    private static WalkPairs<TPair> Pairs<TPair>(NodeCount[][] rows, string? doubt, Func<int, NodeCount, TPair> label) =>
        new(Enumerable.Range(0, rows.Length).SelectMany(from => rows[from], label), rows.Sum(row => (long)row.Length), doubt);
}
