using GraphBlasNet.IO;

namespace GraphBlasNet.Distributed;

/// <summary>How much of the rank vector each rank is sent in an iteration.</summary>
public enum VectorLayout
{
    /// <summary>Whole while there are no more nodes than a rank has edges, and in stripes beyond that.</summary>
    Auto,

    /// <summary>All of it: the least work, at eight bytes a node on every rank.</summary>
    Whole,

    /// <summary>Only the values of the nodes that link to its own.</summary>
    Stripes,
}

/// <summary>
/// A graph of which each rank holds a stripe of the nodes and the edges into them, about as many as every other rank.
/// </summary>
public sealed class DistributedGraph : StripedGraph
{
    // Only the part that labels fill is ever touched.
    private const long ReadingArena = 1L << 29;
    private const long RankingArena = 1L << 25;
    private const int MostLanes = 16;

    private readonly InLinkBlock _block;

    private DistributedGraph(StripeLabels labels, InLinkBlock block, EdgeSummary edges, IReadOnlyList<string> notes)
        : base(labels.Processes, labels, edges, notes) => _block = block;

    internal long LocalEdgeCount { get; private init; }

    /// <summary>
    /// Reads what <see cref="Graph.Load(string, GraphReadOptions?)"/> reads, each rank a share, and sends each edge to its rank.
    /// </summary>
    /// <param name="world">The ranks.</param>
    /// <param name="path">The graph's file, which every rank must see.</param>
    /// <param name="options">How to read the file.</param>
    /// <param name="vector">How much of the rank vector each rank holds.</param>
    /// <exception cref="InputException">The file is missing or malformed, or a weight is negative.</exception>
    public static DistributedGraph Load(MpiWorld world, string path,
        GraphReadOptions? options = null, VectorLayout vector = VectorLayout.Auto) =>
        Require.NotNull(world).Processes.Run(() => Load(world.Processes, path, options ?? new(), vector, ReadingArena));

    internal static DistributedGraph Load(
        Communicator processes, string path, GraphReadOptions options, VectorLayout vector, long arenaBytes)
    {
        if (!Enum.IsDefined(vector))
            throw new ArgumentOutOfRangeException(nameof(vector));
        using var workspace = new Workspace(() => new HeapStore(), options.CancellationToken);
        using var arena = new Arena(arenaBytes);
        using var edges = new EdgeSpool(workspace, arena.All);
        using var intake = Intake.Read(InputFile.Open(path), path, options, edges, processes);
        var isWeighted = intake.IsWeighted;
        var isUndirected = intake.IsUndirected;
        var hasExtremeWeights = processes.Any(edges.HasExtremeWeights);
        options = options with { Undirected = isUndirected };
        options.Step("Building", 0);

        var (nodeCount, labelsOf) = intake.Binary is not null
            ? (intake.Binary.NodeCount, StoredLabels)
            : SharedNumbering.Run(processes, edges, workspace, arena.All);
        var nodes = Partition.ByEntries(processes, nodeCount, isUndirected ? 2 * edges.Count : edges.Count, entry =>
            entry < edges.Count ? edges[entry].Target : edges[entry - edges.Count].Source);
        var labels = new StripeLabels(
            processes, labelsOf(nodes), nodeCount, (int)nodes.StartOf(processes.Rank), (int)nodes.Counts[processes.Rank]);
        arena.Dispose();

        using var buffers = new Arena(RankingArena);
        var (links, summary) = isWeighted
            ? InLinkBuilder<WeightedLink>.Build(processes, edges, nodes, options, buffers.All)
            : InLinkBuilder<Link>.Build(processes, edges, nodes, options, buffers.All);
        labels.RequireNoFault(summary, path);
        var isWhole = vector == VectorLayout.Whole
            || (vector == VectorLayout.Auto && nodeCount <= summary.Count / processes.Size);
        var block = new InLinkBlock(processes, nodes, links, isWhole, hasExtremeWeights);
        workspace.Keep(labels.Store);
        return new(labels, block, summary, intake.Notes) { LocalEdgeCount = links.Count };

        Store StoredLabels(Partition rows)
        {
            var store = workspace.NewStore();
            intake.Binary.WriteLabels(store, (int)rows.StartOf(processes.Rank), (int)rows.StartOf(processes.Rank + 1), arena.All);
            return store;
        }
    }

    private protected override Store NewStore() => new HeapStore();

    private protected override Arena NewArena() => new(RankingArena);

    private protected override IStripedMatrix OpenMatrix(ref Region memory, out int lanes, CancellationToken cancellation)
    {
        lanes = Math.Min(Workers.Count, MostLanes);
        return _block;
    }

    private protected override void DisposeMatrix() => _block.Dispose();
}
