using System.Collections.Concurrent;

namespace GraphBlasNet;

/// <summary>
/// Values that are worked out once, by name. Reading one that is ready takes no lock, and working one out holds up only the
/// threads that need that very value.
/// </summary>
internal sealed class PropertyCache : IDisposable
{
    private readonly ConcurrentDictionary<string, Slot> _slots = new(concurrencyLevel: 1, capacity: 7);
    private volatile bool _isDisposed;

    /// <summary>The value of this name. A failure is not kept, so the next caller tries again.</summary>
    public T Get<TOwner, T>(string name, TOwner owner, Func<TOwner, T> compute)
        where T : notnull
    {
        var slot = _slots.GetOrAdd(name, static _ => new Slot());
        if (slot.Value is { } ready)
            return (T)ready;
        lock (slot)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, typeof(Graph));
            slot.Value ??= compute(owner);
            return (T)slot.Value;
        }
    }

    /// <summary>Disposes the values, waiting for any that are still being worked out.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        foreach (var slot in _slots.Values)
        {
            lock (slot)
            {
                (slot.Value as IDisposable)?.Dispose();
                slot.Value = null;
            }
        }
    }

    private sealed class Slot
    {
        public volatile object? Value;
    }
}
