using GraphBlasNet.IO;

namespace GraphBlasNet.Distributed;

/// <summary>How much of a vector each rank is sent for a product.</summary>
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
    // Only the part that a job fills is ever touched.
    private const long ArenaInMemory = 1L << 29;

    private DistributedGraph(StripedShare share, Intake intake)
        : base(share, intake)
    {
    }

    internal long LocalEdgeCount { get; private init; }

    /// <summary>
    /// Reads what <see cref="Graph.Load(string, GraphReadOptions?)"/> reads, each rank a share, and sends each edge to its rank.
    /// </summary>
    /// <param name="world">The ranks.</param>
    /// <param name="path">The graph's file, which every rank must see.</param>
    /// <param name="options">How to read the file.</param>
    /// <param name="vector">How much of a vector each rank holds.</param>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static DistributedGraph Load(MpiWorld world, string path,
        GraphReadOptions? options = null, VectorLayout vector = VectorLayout.Auto) =>
        Require.NotNull(world).Processes.Run(
            () => Load(world.Processes, path, options ?? new(), vector, InMemory(ArenaInMemory)));

    /// <summary>
    /// The same with each rank's share in its own scratch files, as a <see cref="DiskGraph"/> keeps a whole graph.
    /// </summary>
    /// <param name="world">The ranks.</param>
    /// <param name="path">The graph's file, which every rank must see.</param>
    /// <param name="memoryLimit">In bytes, for the whole process of each rank.</param>
    /// <param name="options">How to read the file.</param>
    /// <param name="scratchFolder">A folder on each rank's own disk; by default the system's temporary one.</param>
    /// <param name="vector">How much of a vector each rank holds.</param>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    /// <exception cref="LimitExceededException">The limit is too small to work in, or a disk is full.</exception>
    public static DistributedGraph Load(MpiWorld world, string path, long memoryLimit,
        GraphReadOptions? options = null, string? scratchFolder = null, VectorLayout vector = VectorLayout.Auto) =>
        Require.NotNull(world).Processes.Run(() =>
        {
            // With arenas of one size, the ranks take the same decisions.
            var arenaBytes = world.Processes.Gather(MemoryBudget.ArenaFor(memoryLimit)).Min();
            return Load(world.Processes, path, options ?? new(), vector, Medium.OnDisk(scratchFolder, arenaBytes));
        });

    internal static Medium InMemory(long arenaBytes) => new(() => new HeapStore(), arenaBytes, IsOnDisk: false);

    internal static DistributedGraph Load(
        Communicator processes, string path, GraphReadOptions options, VectorLayout vector, Medium medium)
    {
        if (!Enum.IsDefined(vector))
            throw new ArgumentOutOfRangeException(nameof(vector));
        using var workspace = new Workspace(medium.NewStore, options.CancellationToken);
        using var reading = new Arena(medium.ArenaBytes);
        using var edges = new EdgeSpool(workspace, reading.All);
        var heap = GC.GetTotalMemory(forceFullCollection: false);
        using var intake = Intake.Read(InputFile.Open(path), path, options, edges, processes);
        MemoryBudget.ReturnGrowth(heap);
        options = options with { Undirected = intake.IsUndirected };
        options.Step("Building", 0);

        var (nodeCount, labelsOf) = intake.Binary is not null
            ? (intake.Binary.NodeCount, StoredLabels)
            : SharedNumbering.Run(processes, edges, workspace, reading.All);
        var linkCount = options.Undirected ? 2 * edges.Count : edges.Count;
        var nodes = Partition.ByEntries(processes, nodeCount, linkCount, entry =>
            entry < edges.Count ? edges[entry].Target : edges[entry - edges.Count].Source);
        var labels = new StripeLabels(
            processes, labelsOf(nodes), nodeCount, (int)nodes.StartOf(processes.Rank), (int)nodes.Counts[processes.Rank]);
        reading.Dispose();

        using var arena = new Arena(medium.ArenaBytes);
        var isWhole = processes.Size == 1 || vector == VectorLayout.Whole
            || (vector == VectorLayout.Auto && nodeCount <= processes.Total(linkCount) / processes.Size);
        var (file, own) = intake.IsWeighted ? Build<WeightedLink>() : Build<Link>();
        var exchange = processes.Size == 1
            ? null
            : new SourceExchange(processes, ProcessGroup.Starts(nodes.Counts), file.SourceNodes, workspace, arena.All);
        var share = new StripedShare(medium, labels, file, exchange, processes.Gather(own).Aggregate(EdgeSummary.Combine))
        {
            HasExtremeWeights = processes.Any(edges.HasExtremeWeights),
        };
        return new(share.Keep(workspace, path), intake) { LocalEdgeCount = own.Count };

        Store StoredLabels(Partition rows)
        {
            var store = workspace.NewStore();
            intake.Binary.WriteLabels(
                store, (int)rows.StartOf(processes.Rank), (int)rows.StartOf(processes.Rank + 1), reading.All);
            return store;
        }

        (StripeFile, EdgeSummary) Build<TLink>()
            where TLink : unmanaged, ILink<TLink>
        {
            var arrivals = LinkDelivery<TLink>.Run(processes, edges, nodes, options.Undirected, workspace, arena.All);
            return new StripeBuilder<TLink>(arrivals, options, workspace).Build(nodeCount, !isWhole, medium.IsOnDisk, arena.All);
        }
    }
}
