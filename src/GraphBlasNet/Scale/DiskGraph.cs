using GraphBlasNet.IO;
using GraphBlasNet.Scale;

namespace GraphBlasNet;

/// <summary>A graph kept in scratch files, whose calls hold the whole process's resident memory under a limit.</summary>
public sealed class DiskGraph : StripedGraph
{
    private readonly StripeFile _file;
    private readonly long _arenaBytes;
    private readonly Func<Store> _newStore;

    private DiskGraph(StripeLabels labels, StripeFile file, EdgeSummary edges,
        IReadOnlyList<string> notes, long arenaBytes, Func<Store> newStore)
        : base(ProcessGroup.Alone, labels, edges, notes)
    {
        _file = file;
        _arenaBytes = arenaBytes;
        _newStore = newStore;
    }

    internal int StripeCount => _file.Stripes.Length;

    /// <summary>Reads what <see cref="Graph.Load(string, GraphReadOptions?)"/> reads, once, and sorts it into stripes.</summary>
    /// <param name="path">The graph's file.</param>
    /// <param name="memoryLimit">
    /// In bytes, for the whole process. What that holds now counts, and it must not grow meanwhile.
    /// </param>
    /// <param name="options">How to read the file.</param>
    /// <param name="scratchFolder">
    /// A folder on a real disk; by default the system's temporary one. Nothing is ever left in it.
    /// </param>
    /// <exception cref="InputException">The file is missing or malformed, or a weight is negative.</exception>
    /// <exception cref="LimitExceededException">The limit is too small to work in, or the disk is full.</exception>
    public static DiskGraph Load(string path, long memoryLimit, GraphReadOptions? options = null, string? scratchFolder = null) =>
        Load(() => InputFile.Open(path), path, MemoryBudget.ArenaFor(memoryLimit), options ?? new(), ScratchIn(scratchFolder));

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    public static DiskGraph Load(Stream stream, long memoryLimit,
        GraphReadOptions? options = null, string? scratchFolder = null, string name = "input") =>
        Load(() =>
            InputFile.Open(stream, name), null, MemoryBudget.ArenaFor(memoryLimit), options ?? new(), ScratchIn(scratchFolder));

    internal static DiskGraph Load(
        Func<InputFile> open, string? path, long arenaBytes, GraphReadOptions options, Func<Store> newStore)
    {
        using var workspace = new Workspace(newStore, options.CancellationToken);
        using var arena = new Arena(arenaBytes);
        using var edges = new EdgeSpool(workspace, arena.All);
        var heap = GC.GetTotalMemory(forceFullCollection: false);
        using var intake = Intake.Read(open(), path, options, edges, ProcessGroup.Alone);
        MemoryBudget.ReturnGrowth(heap);
        options = options with { Undirected = intake.IsUndirected };
        options.Step("Building", 0);

        var store = workspace.NewStore();
        var count = intake.Binary?.NodeCount ?? LabelNumbering.Run(edges, store, workspace, arena.All);
        intake.Binary?.WriteLabels(store, 0, count, arena.All);
        var (file, summary) = intake.IsWeighted
            ? StripeBuilder<WeightedLink>.Build(edges, count, options, workspace, arena.All)
            : StripeBuilder<Link>.Build(edges, count, options, workspace, arena.All);
        var labels = new StripeLabels(ProcessGroup.Alone, store, count, 0, count);
        labels.RequireNoFault(summary, intake.FileName);
        foreach (var kept in new[] { store, file.Words, file.Weights }.OfType<Store>())
            workspace.Keep(kept);
        return new(labels, file, summary, intake.Notes, arenaBytes, newStore);
    }

    internal static Func<Store> ScratchIn(string? folder)
    {
        folder ??= Path.GetTempPath();
        if (!Directory.Exists(folder))
            throw new InputException("there is no such folder for scratch files", folder);
        folder = Path.GetFullPath(folder);
        return () => new ScratchFile(folder);
    }

    private protected override Store NewStore() => _newStore();

    private protected override Arena NewArena() => new(_arenaBytes);

    private protected override IStripedMatrix OpenMatrix(ref Region memory, out int lanes, CancellationToken cancellation)
    {
        lanes = _file.Lanes;
        return new StripeProducts(_file, NodeCount, ref memory, cancellation);
    }

    private protected override void DisposeMatrix() => _file.Dispose();
}
