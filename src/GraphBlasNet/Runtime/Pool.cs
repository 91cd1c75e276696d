using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Runtime;

/// <summary>
/// Workspaces that the whole process shares, taken and given back without a lock. A thread tries its own shelf first, so it
/// mostly gets the one that is still in its cache. There are only as many as were ever in use at once.
/// </summary>
internal static class Pool<T>
    where T : class, new()
{
    private const int PlacesOnShelf = 16;

    private static readonly int ShelfCount = (int)uint.Max(
        64, BitOperations.RoundUpToPowerOf2(2 * (uint)Environment.ProcessorCount));
    private static readonly Place[] Places = new Place[ShelfCount * PlacesOnShelf];

    private static int OwnShelf => (Environment.CurrentManagedThreadId & (ShelfCount - 1)) * PlacesOnShelf;

    [MethodImpl(Compile.Optimized)]
    public static T Take()
    {
        var places = Places;
        var first = OwnShelf;
        for (var step = 0; step < places.Length; step++)
        {
            ref var place = ref places[(first + step) & (places.Length - 1)].Item;
            if (place is not null && Interlocked.Exchange(ref place, null) is { } item)
                return item;
        }

        return new();
    }

    [MethodImpl(Compile.Optimized)]
    public static void Return(T item)
    {
        var places = Places;
        var first = OwnShelf;
        for (var step = 0; step < places.Length; step++)
        {
            ref var place = ref places[(first + step) & (places.Length - 1)].Item;
            if (place is null && Interlocked.CompareExchange(ref place, item, null) is null)
                return;
        }
    }

    // A struct spares each access the type check that an array of references makes.
    private struct Place
    {
        public T? Item;
    }
}

/// <summary>What pooled workspaces have in common.</summary>
internal static class Pool
{
    /// <summary>A length with room to spare, so that a graph that grows a node at a time seldom outgrows a workspace.</summary>
    public static int RoomFor(int count) => (int)Math.Min(count + count / 8L + 64, Array.MaxLength);
}
