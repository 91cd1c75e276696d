namespace GraphBlasNet.Service;

/// <summary>Adds an edge or gives it a new weight; or with <paramref name="Remove"/>, removes it.</summary>
internal sealed record EdgeChange(string From, string To, double Weight = 1, bool Remove = false);

/// <summary>The graph after some number of batches.</summary>
internal sealed record Snapshot(long Version, Graph<string> Graph);

/// <summary>
/// The current version of the graph. Readers take no lock, and batches take turns. An old version is never disposed, since a
/// request may still be reading it; the garbage collector frees it after the last one.
/// </summary>
internal sealed class LiveGraph(EdgeTable table, Snapshot first) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1);
    private volatile Snapshot _current = first;

    public Snapshot Current => _current;

    /// <summary>A batch that the graph or the database refuses leaves both as they were.</summary>
    public async Task<long> ApplyAsync(EdgeChange[] batch, CancellationToken cancellation)
    {
        var changes = ToChanges(batch);
        await _turn.WaitAsync(cancellation);
        try
        {
            var next = new Snapshot(_current.Version + 1, _current.Graph.With(changes));

            // Not cancelled from here on, or the database might commit what the graph then lacks.
            await table.SaveAsync(batch, next.Version);
            _current = next;
            return next.Version;
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    private static GraphChanges<string> ToChanges(EdgeChange[] batch)
    {
        var changes = new GraphChanges<string>();
        foreach (var change in batch)
        {
            if (change is null || !IsName(change.From) || !IsName(change.To) || change.Weight < 0)
                throw new ArgumentException("A change needs the names 'from' and 'to', and its weight must not be negative.");
            if (change.Remove)
                changes.RemoveEdge(change.From, change.To);
            else
                changes.AddEdge(change.From, change.To, change.Weight);
        }

        return changes;
    }

    private static bool IsName(string? text) => text is { Length: > 0 and <= 200 } && !text.Any(char.IsControl);
}
