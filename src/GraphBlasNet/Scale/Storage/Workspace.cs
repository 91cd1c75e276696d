namespace GraphBlasNet.Scale;

/// <summary>Makes the stores of a job, and frees those that are left when it ends or fails.</summary>
internal sealed class Workspace(Func<Store> newStore, CancellationToken cancellation) : IDisposable
{
    private readonly List<Store> _stores = [];

    public CancellationToken Cancellation => cancellation;

    public Store NewStore()
    {
        _stores.Add(newStore());
        return _stores[^1];
    }

    /// <summary>Hands a store over to the caller, so that it outlives the workspace.</summary>
    public Store Keep(Store store)
    {
        _stores.Remove(store);
        return store;
    }

    public void Dispose() => _stores.ForEach(store => store.Dispose());
}
