namespace GraphBlasNet;

/// <summary>The ways to compute a transitive closure. All give the same answers.</summary>
public enum ClosureMethod
{
    /// <summary>Warshall on a dense graph, otherwise condensation, or labels if the closure would be large.</summary>
    Auto,

    /// <summary>Repeated squaring of a bit matrix by the Method of Four Russians.</summary>
    FourRussians,

    /// <summary>Blocked Floyd-Warshall on a bit matrix.</summary>
    Warshall,

    /// <summary>Repeated squaring of a sparse matrix, masked by the pairs already found.</summary>
    Squaring,

    /// <summary>One row for each strong component, in reverse topological order.</summary>
    Condensation,

    /// <summary>
    /// No closure, but a label of fixed size for each strong component, and a search where labels leave a doubt.
    /// </summary>
    Labels,
}

/// <summary>Choices for a reachability index.</summary>
public sealed record ReachabilityOptions : RunOptions
{
    /// <summary>How the closure is computed.</summary>
    public ClosureMethod Method { get; init; }
}

/// <summary>The transitive closure A ∨ A² ∨ A³ ∨ …: every pair of nodes joined by one edge or more.</summary>
public static class TransitiveClosure
{
    /// <summary>Squaring takes cubic time, which up to here is a fraction of a second.</summary>
    private const int MostSquaredComponents = 1 << 10;

    /// <summary>A closure answers soonest, so it is kept unless it takes this much more than labels would.</summary>
    private const long SpareBytes = 32 << 20;

    /// <summary>Builds an index that then answers for any pair: the closure, or where that is large one of linear size.</summary>
    /// <exception cref="LimitExceededException">The index would not fit in memory.</exception>
    public static ReachabilityIndex<TNode> Reachability<TNode>(this Graph<TNode> graph, ReachabilityOptions? options = null)
        where TNode : notnull
    {
        var links = Require.NotNull(graph).Adjacency;
        options ??= new();
        return new(graph.Nodes, (options.Method == ClosureMethod.Auto ? Choose(graph) : options.Method) switch
        {
            ClosureMethod.FourRussians => ByFourRussians(links, options),
            ClosureMethod.Warshall => ByWarshall(links, options),
            ClosureMethod.Squaring => BySquaring(links, options),
            ClosureMethod.Condensation => ByCondensation(links, options),
            ClosureMethod.Labels => ReachabilityLabels.Of(links, options),
            _ => throw new ArgumentException($"There is no closure method {options.Method}."),
        });
    }

    /// <summary>
    /// Warshall reads each edge once and condensation twice, which outweighs the cubic term only on a small, nearly full matrix.
    /// </summary>
    internal static ClosureMethod Choose(Graph graph) =>
        graph.NodeCount is var n && graph.EdgeCount > (double)n * n * (0.4 + n / 30_000.0)
            ? ClosureMethod.Warshall
            : ClosureMethod.Condensation;

    /// <summary>C = C ∨ C², which doubles the length of the paths covered.</summary>
    private static ClosureRows ByFourRussians(MatrixView<bool> links, RunOptions options)
    {
        Limits.RequireMemory((Int128)links.RowCount * links.RowCount * 3 / 8, $"Squaring a {links.Shape} matrix of bits");
        var closure = BitMatrix.FromSparse(links);
        for (var round = 1; closure.Absorb(closure.Multiply(closure, options)); round++)
            options.Step("Squaring", round);
        return ClosureRows.From(closure);
    }

    private static ClosureRows ByWarshall(MatrixView<bool> links, RunOptions options)
    {
        var closure = BitMatrix.FromSparse(links);
        FloydWarshall.Close(new BitTiles(closure), closure.RowCount, options);
        return ClosureRows.From(closure);
    }

    private static ClosureRows BySquaring(MatrixView<bool> links, RunOptions options) => ClosureRows.From(Square(links, options));

    /// <summary>
    /// The strong components' own graph is SᵀAS, where S marks each node's component. A small one is closed by squaring.
    /// </summary>
    private static GroupReach ByCondensation(MatrixView<bool> links, ReachabilityOptions options)
    {
        var components = StrongComponents.Find(links, options);
        if (!Scheduling.PrefersProducts || components.Count > MostSquaredComponents)
        {
            return options.Method == ClosureMethod.Auto
                ? CloseOrLabel(links, components, options)
                : Condensation.Close(links, components, Limits.AvailableMemory / 2, options);
        }

        using var membership = Matrices.OneInEachRow<bool>(components.BlockOf, components.Count);
        using var towards = links.Multiply(membership, Semiring<bool>.AnyPair).ToMatrix();
        using var condensed = membership.T.Multiply(towards, Semiring<bool>.AnyPair).ToMatrix();
        return ClosureRows.From(Square(condensed, options)) with { GroupOf = components.BlockOf, IsCondensed = true };
    }

    private static GroupReach CloseOrLabel(MatrixView<bool> links, BlockOrder components, RunOptions options)
    {
        var mostBytes = SpareBytes + ReachabilityLabels.BytesFor(components.Count, links.EntryCount);
        try
        {
            return Condensation.Close(links, components, Math.Min(mostBytes, Limits.AvailableMemory / 2), options);
        }
        catch (LimitExceededException)
        {
            return ReachabilityLabels.Of(links.Neighbours(), components, options);
        }
    }

    /// <summary>
    /// A pair at a distance between L and 2L starts with one at exactly L, so only the newest pairs need extending.
    /// </summary>
    private static Neighbours Square(MatrixView<bool> links, RunOptions options)
    {
        using var closure = new SparseMatrix<bool>(links.RowCount, links.RowCount);
        using var newest = new SparseMatrix<bool>(links.RowCount, links.RowCount);
        newest[.., ..] = links;
        for (var round = 0; newest.EntryCount > 0; round++)
        {
            options.Step("Squaring", round);
            closure[.., ..] = closure.Union(newest, Op<bool>.Or);
            newest[~closure.Structure, replace: true] = newest.Multiply(closure, Semiring<bool>.AnyPair);
        }

        return closure.Neighbours();
    }
}
