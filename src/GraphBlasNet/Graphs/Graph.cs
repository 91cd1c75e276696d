using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet;

/// <summary>
/// A graph seen without its labels: its matrices, and what has been worked out from them. It never changes, and any number of
/// threads may use it at once. The static methods make graphs; the algorithms are extension methods of
/// <see cref="Graph{TNode}"/>.
/// </summary>
public abstract partial class Graph : IDisposable
{
    private readonly PropertyCache _cache = new();
    private EdgeVersion? _version;

    private protected Graph(EdgeVersion version, IReadOnlyList<string> notes)
    {
        _version = version;
        NodeCount = version.Numbering.Count;
        EdgeCount = version.Totals.EdgeCount;
        IsDirected = version.Stored.Edges.IsDirected;
        IsWeighted = version.Totals.IsWeighted;
        RepeatedWeightCount = version.Totals.RepeatCount;
        Notes = notes;
    }

    /// <summary>The number of nodes.</summary>
    public int NodeCount { get; }

    /// <summary>The number of edges. An undirected one counts once each way.</summary>
    public long EdgeCount { get; }

    /// <summary>False if the graph was made undirected.</summary>
    public bool IsDirected { get; }

    /// <summary>False if every edge has the default weight of 1.</summary>
    public bool IsWeighted { get; }

    /// <summary>
    /// How many weights were listed for an edge that already had one, and are left for <see cref="DuplicateRule.Auto"/> to merge.
    /// </summary>
    public long RepeatedWeightCount { get; }

    /// <summary>What reading the graph guessed or ignored.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>True at (i, j) for an edge from i to j, whatever its weight.</summary>
    public MatrixView<bool> Adjacency =>
        Cached(nameof(Adjacency), static graph => new SparseMatrix<bool>(new Csr<bool>(graph.Edges.Pattern, [true])));

    /// <summary>
    /// The weight of the edge from i to j at (i, j). Under <see cref="DuplicateRule.Auto"/>, repeats are summed.
    /// </summary>
    public MatrixView<double> Weights =>
        Cached(nameof(Weights), static graph =>
            new SparseMatrix<double>(graph.Edges.WithUsableWeights().Weights ?? new Csr<double>(graph.Edges.Pattern, [1])));

    /// <summary>The number of edges that leave each node. A node with none has no entry.</summary>
    public VectorView<int> OutDegrees => Cached(nameof(OutDegrees), static graph => Degrees(graph.Edges.Pattern));

    /// <summary>The number of edges that enter each node. A node with none has no entry.</summary>
    public VectorView<int> InDegrees => Cached(nameof(InDegrees), static graph => Degrees(graph.Edges.Pattern.Transpose));

    /// <summary>The number of nodes with an edge to themselves.</summary>
    public int SelfLoopCount => Cached(nameof(SelfLoopCount), static graph =>
    {
        using var loops = graph.Adjacency.Diagonal().ToVector();
        return (int)loops.EntryCount;
    });

    /// <summary>The number of nodes with no outgoing weight: no edges, or only edges of weight zero.</summary>
    public int DeadEndCount => Cached(nameof(DeadEndCount), static graph =>
    {
        if (!graph.IsWeighted)
            return graph.NodeCount - (int)graph.OutDegrees.EntryCount;
        using var weights = new SparseMatrix<double>(graph.Edges.Weights!);
        using var carrying = weights.Select(Selector<double>.NotEqual(0)).ToMatrix();
        using var live = carrying.ReduceRows(Monoid<double>.Any).ToVector();
        return graph.NodeCount - (int)live.EntryCount;
    });

    /// <summary>The edges, with any pending changes merged in first. All the matrices come from here.</summary>
    internal EdgeSet Edges => MergedVersion.Stored.Edges;

    /// <summary>The edges for a question about a few nodes, which need not wait for pending changes to be merged.</summary>
    internal EdgeVersion Current => Version.IsReadOften ? MergedVersion : Version;

    /// <summary>The adjacency with direction ignored.</summary>
    internal MatrixView<bool> SymmetricAdjacency =>
        Edges.Pattern.Transpose == Edges.Pattern ? Adjacency : Cached(nameof(SymmetricAdjacency), static graph =>
    {
        return graph.Adjacency.Union(graph.Adjacency.T, Op<bool>.Or).ToMatrix().MarkSymmetric();
    });

    private protected EdgeVersion Version =>
        _version ?? throw new ObjectDisposedException(nameof(Graph), "The graph has been disposed.");

    private protected EdgeVersion MergedVersion
    {
        get
        {
            var version = Version;
            var merged = version.Merged;
            if (merged != version)
                Interlocked.CompareExchange(ref _version, merged, version);
            return merged;
        }
    }

    /// <summary>Frees the graph's memory. Results that came from it stay valid.</summary>
    public void Dispose()
    {
        _cache.Dispose();
        _version = null;
        GC.SuppressFinalize(this);
    }

    /// <summary>The weights, with repeats merged by this rule unless the graph was given one.</summary>
    internal MatrixView<double> WeightsMergedBy(DuplicateRule rule) =>
        Edges.Repeats is null || rule is DuplicateRule.Sum or DuplicateRule.Auto
        ? Weights
        : Cached($"{nameof(Weights)} {rule}", graph =>
        {
            graph.Edges.WithUsableWeights();
            return new SparseMatrix<double>(graph.MergedVersion.Stored.Weights(rule));
        });

    /// <summary>A property worked out once, and disposed with the graph.</summary>
    internal T Cached<T>(string key, Func<Graph, T> compute)
        where T : notnull
    {
        _ = Version;
        return _cache.Get(key, this, compute);
    }

    /// <summary>A node's label, for a message or a witness.</summary>
    internal abstract object LabelOf(int position);

    private static SparseVector<int> Degrees(CsrPattern pattern)
    {
        var degrees = new VectorStore<int>(pattern.RowCount);
        MatrixReductions.ReduceRows(new(new Csr<int>(pattern, [1])), Monoid<int>.Plus, degrees);
        return new(degrees);
    }
}

/// <summary>A graph whose nodes have labels of any type.</summary>
public sealed partial class Graph<TNode> : Graph
    where TNode : notnull
{
    internal Graph(NodeIndex<TNode> nodes, EdgeSet edges, IReadOnlyList<string>? notes = null)
        : this(nodes, EdgeVersion.Of(edges), notes ?? [])
    {
    }

    private Graph(NodeIndex<TNode> nodes, EdgeVersion version, IReadOnlyList<string> notes)
        : base(version, notes) => Nodes = nodes;

    /// <summary>The nodes, in label order.</summary>
    public NodeIndex<TNode> Nodes { get; }

    /// <summary>Each edge, by source and then target in label order. An undirected one appears once each way.</summary>
    public IEnumerable<(TNode From, TNode To, double Weight)> EnumerateEdges() =>
        Weights.Select(entry => (Nodes[(int)entry.Row], Nodes[(int)entry.Column], entry.Value));

    internal override object LabelOf(int position) => Nodes[position];
}
