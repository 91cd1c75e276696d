namespace GraphBlasNet;

/// <summary>What becomes of an edge that is listed more than once.</summary>
public enum DuplicateRule
{
    /// <summary>
    /// Without weights it is one edge. Weights merge by the least for shortest paths, the greatest for longest paths, else the
    /// sum.
    /// </summary>
    Auto,

    /// <summary>The least weight.</summary>
    Min,

    /// <summary>The greatest weight.</summary>
    Max,

    /// <summary>The sum of the weights. Without weights, the number of times that it is listed.</summary>
    Sum,

    /// <summary>The weight listed first.</summary>
    First,

    /// <summary>The weight listed last.</summary>
    Last,

    /// <summary>It is refused with <see cref="InputException"/>.</summary>
    Error,
}

/// <summary>How a list of edges becomes a graph.</summary>
public record GraphOptions : RunOptions
{
    /// <summary>Mirrors every edge. One that is listed once each way with the same weight is still one edge.</summary>
    public bool Undirected { get; init; }

    /// <summary>Ignores any weights.</summary>
    public bool Unweighted { get; init; }

    /// <summary>What becomes of an edge that is listed more than once.</summary>
    public DuplicateRule Duplicates { get; init; }

    internal virtual bool HasComparer => false;
}

/// <summary>How a list of edges becomes a graph, and which of its labels are one node.</summary>
public sealed record GraphOptions<TNode> : GraphOptions
    where TNode : notnull
{
    /// <summary>
    /// Such as <see cref="StringComparer.OrdinalIgnoreCase"/>. A node keeps the spelling that came first, and any other finds it.
    /// It may be called from several threads at once.
    /// </summary>
    public IEqualityComparer<TNode>? Comparer { get; init; }

    internal override bool HasComparer => Comparer is not null;
}
