using GraphBlasNet.IO;
using GraphBlasNet.Scale;

namespace GraphBlasNet;

/// <summary>A graph kept in scratch files, whose calls hold the whole process's resident memory under a limit.</summary>
public sealed class DiskGraph : StripedGraph
{
    private DiskGraph(StripedShare share, Intake intake)
        : base(share, intake)
    {
    }

    /// <summary>Reads what <see cref="Graph.Load(string, GraphReadOptions?)"/> reads, once, and sorts it into stripes.</summary>
    /// <param name="path">The graph's file.</param>
    /// <param name="memoryLimit">
    /// In bytes, for the whole process. What that holds now counts, and it must not grow meanwhile.
    /// </param>
    /// <param name="options">How to read the file.</param>
    /// <param name="scratchFolder">
    /// A folder on a real disk; by default the system's temporary one. Nothing is ever left in it.
    /// </param>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    /// <exception cref="LimitExceededException">The limit is too small to work in, or the disk is full.</exception>
    public static DiskGraph Load(string path, long memoryLimit, GraphReadOptions? options = null, string? scratchFolder = null) =>
        Load(
            () => InputFile.Open(path), path, options ?? new(), Medium.OnDisk(scratchFolder, MemoryBudget.ArenaFor(memoryLimit)));

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    public static DiskGraph Load(Stream stream, long memoryLimit,
        GraphReadOptions? options = null, string? scratchFolder = null, string name = "input") =>
        Load(() => InputFile.Open(stream, name), null, options ?? new(),
            Medium.OnDisk(scratchFolder, MemoryBudget.ArenaFor(memoryLimit)));

    internal static DiskGraph Load(Func<InputFile> open, string? path, GraphReadOptions options, Medium medium)
    {
        using var workspace = new Workspace(medium.NewStore, options.CancellationToken);
        using var arena = new Arena(medium.ArenaBytes);
        using var edges = new EdgeSpool(workspace, arena.All);
        var heap = GC.GetTotalMemory(forceFullCollection: false);
        using var intake = Intake.Read(open(), path, options, edges, ProcessGroup.Alone);
        MemoryBudget.ReturnGrowth(heap);
        options = options with { Undirected = intake.IsUndirected };
        options.Step("Building", 0);

        var store = workspace.NewStore();
        var count = intake.Binary?.NodeCount ?? LabelNumbering.Run(edges, store, workspace, arena.All);
        intake.Binary?.WriteLabels(store, 0, count, arena.All);
        var (file, summary) = intake.IsWeighted ? Build<WeightedLink>() : Build<Link>();
        var share = new StripedShare(medium, new(ProcessGroup.Alone, store, count, 0, count), file, null, summary)
        {
            HasExtremeWeights = edges.HasExtremeWeights,
        };
        return new(share.Keep(workspace, intake.FileName), intake);

        (StripeFile, EdgeSummary) Build<TLink>()
            where TLink : unmanaged, ILink<TLink>
        {
            var arrivals = new Arrivals<TLink>(0, count, options.Undirected ? 2 * edges.Count : edges.Count, (buffers, handle) =>
            {
                edges.ScanLinks(options.Undirected, buffers, handle);
                edges.Dispose();
            });
            return new StripeBuilder<TLink>(arrivals, options, workspace).Build(count, false, medium.IsOnDisk, arena.All);
        }
    }
}
