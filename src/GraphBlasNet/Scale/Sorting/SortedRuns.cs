namespace GraphBlasNet.Scale;

/// <summary>The second half of an external merge sort: sorted runs, one after another in a store.</summary>
internal sealed unsafe class SortedRuns<TFormat>(Workspace workspace) : IDisposable
    where TFormat : struct, IRecordFormat
{
    private List<long> _bounds = [0];

    public Store Store { get; private set; } = workspace.NewStore();

    private int Count => _bounds.Count - 1;

    /// <summary>Makes a run of what has been appended to the store since the last one.</summary>
    public void EndRun()
    {
        workspace.Cancellation.ThrowIfCancellationRequested();
        if (Store.Length > _bounds[^1])
            _bounds.Add(Store.Length);
    }

    /// <summary>Every record in order. If there are more runs than buffers, they are first merged into fewer.</summary>
    public RunMerger<TFormat> Read(Region memory)
    {
        Reduce(memory, BuffersIn(memory));
        return Open(0, Count, memory);
    }

    /// <summary>Merges the runs into one, which fills the store.</summary>
    public Store Collapse(Region memory)
    {
        Reduce(memory, 1);
        return Store;
    }

    public void Dispose() => Store.Dispose();

    private static int BuffersIn(Region memory) => (int)Math.Clamp(memory.Length / memory.BufferSize, 3, 1024);

    private void Reduce(Region memory, int mostRuns)
    {
        var fanIn = BuffersIn(memory) - 1;
        var buffer = memory.TakeBuffer();
        while (Count > mostRuns)
        {
            var merged = workspace.NewStore();
            var bounds = new List<long> { 0 };
            var writer = new StoreWriter(merged, buffer);
            for (var first = 0; first < Count; first += fanIn)
            {
                for (var records = Open(first, Math.Min(fanIn, Count - first), memory); records.MoveNext();)
                {
                    workspace.Cancellation.ThrowIfCancellationRequested();
                    writer.Write(records.Current, TFormat.SizeOf(records.Current));
                }

                bounds.Add(writer.Position);
            }

            writer.Flush();
            Store.Dispose();
            Store = merged;
            _bounds = bounds;
        }
    }

    private RunMerger<TFormat> Open(int first, int count, Region memory)
    {
        var readers = new StoreReader[count];
        for (var run = 0; run < count; run++)
            readers[run] = new(Store, memory.TakeBuffer(), _bounds[first + run], _bounds[first + run + 1]);
        return new(readers);
    }
}

internal static class SortedRuns
{
    /// <summary>Runs whose stores the workspace frees, so that their user need not.</summary>
    public static SortedRuns<TFormat> NewRuns<TFormat>(this Workspace workspace)
        where TFormat : struct, IRecordFormat => new(workspace);
}
