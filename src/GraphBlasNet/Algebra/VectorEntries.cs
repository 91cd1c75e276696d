using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>A vector's entries as the arrays that a result keeps, in order of place.</summary>
internal static class VectorEntries
{
    /// <summary>Null if every place has an entry.</summary>
    [MethodImpl(Compile.Optimized)]
    public static int[]? StoredPlaces<T>(this VectorView<T> vector)
        where T : unmanaged
    {
        using var access = new Access(null, vector.State);
        var store = vector.State.Managed.Sorted;
        if (store.Count == store.Length)
            return null;
        var places = Buffers.New<int>(store.Count);
        var next = 0;
        if (!store.IsDense)
        {
            foreach (var index in store.Indices.AsSpan(0, store.Count))
                places[next++] = (int)index;
            return places;
        }

        var words = store.Words;
        for (var word = 0; word < words.Length; word++)
        {
            for (var bits = words[word]; bits != 0; bits &= bits - 1)
                places[next++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
        }

        return places;
    }

    public static T[] StoredValues<T>(this VectorView<T> vector)
        where T : unmanaged
    {
        using var access = new Access(null, vector.State);
        var store = vector.State.Managed.Sorted;
        var values = Buffers.New<T>(store.Count);
        if (store.IsDense)
            Bits.Compress(store.Words, store.Values, values);
        else
            store.Values.AsSpan(0, store.Count).CopyTo(values);
        return values;
    }
}
