using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A sparse vector. Write to it through its indexers, as in <c>w[~visited.Structure, replace: true] = w.Multiply(A,
/// semiring)</c>. A write that overlaps another use of the same vector throws.
/// </summary>
public sealed class SparseVector<T> : VectorView<T>, IDisposable
    where T : unmanaged
{
    /// <summary>An empty vector of up to 2^60 places.</summary>
    public SparseVector(long length)
        : this(new VectorStore<T>(Require.Dimension(length)))
    {
    }

    internal SparseVector(VectorStore<T> store)
        : base(new VectorState<T>(store))
    {
    }

    /// <summary>The entry at a place.</summary>
    /// <exception cref="KeyNotFoundException">There is none to get.</exception>
    public new T this[long index]
    {
        get => base[index];
        set
        {
            Require.Index(index, Length);
            using var access = new Access(State);
            State.Set(index, value);
        }
    }

#pragma warning disable CA1044 // Output, mask and accumulator stand on the left of an assignment; reading them means nothing.
    /// <summary>Assigns to the places that a mask allows.</summary>
    /// <param name="mask">Such as <c>u.Structure</c> or <c>~u.NonZero</c>.</param>
    /// <param name="accumulate">Merges old and new entries. Without it the old ones go, even where there is no new one.</param>
    /// <param name="replace">Also removes the entries that the mask does not allow.</param>
    public VectorExpression<T> this[VectorMask mask, Op<T>? accumulate = null, bool replace = false]
    {
        set => VectorEvaluator.Assign(new VectorUpdate<T>(State, mask, accumulate, replace), default, value);
    }

    /// <summary>Assigns to some places, or with <c>..</c> to all.</summary>
    /// <param name="indices">Where each place of the value goes.</param>
    /// <param name="mask">As long as the whole vector.</param>
    /// <param name="accumulate">Merges old and new entries. Without it the old ones go, even where there is no new one.</param>
    /// <param name="replace">Also removes the entries that the mask does not allow.</param>
    public VectorExpression<T> this[Indices indices, VectorMask mask = default, Op<T>? accumulate = null, bool replace = false]
    {
        set => VectorEvaluator.Assign(new VectorUpdate<T>(State, mask, accumulate, replace), indices, value);
    }
#pragma warning restore CA1044

    /// <summary>Builds a vector from entries in any order.</summary>
    /// <param name="length">The number of places.</param>
    /// <param name="indices">Each entry's place.</param>
    /// <param name="values">Each entry's value, or one value for all.</param>
    /// <param name="duplicates">Merges entries of one place in the order given. Without it they are an error.</param>
    public static SparseVector<T> FromTuples(
        long length, ReadOnlySpan<long> indices, ReadOnlySpan<T> values, Op<T>? duplicates = null)
    {
        var row = MatrixBuilder.FromTuples(
            1, Require.Dimension(length), new long[indices.Length], indices.ToArray(), values.ToArray(), duplicates);
        var store = new VectorStore<T>(length);
        VectorRows.FromRow(row, store);
        return new(store);
    }

    /// <summary>A vector with an entry in every place.</summary>
    public static SparseVector<T> FromDense(ReadOnlySpan<T> values)
    {
        var store = new VectorStore<T>(values.Length);
        store.ResetFull();
        values.CopyTo(store.Values);
        return new(store);
    }

    /// <summary>Removes the entry at a place, if there is one.</summary>
    public void Remove(long index)
    {
        Require.Index(index, Length);
        using var access = new Access(State);
        State.Remove(index);
    }

    /// <summary>Removes every entry.</summary>
    public void Clear()
    {
        using var access = new Access(State);
        State.Clear();
    }

    /// <summary>Frees the vector's memory: at once, or when an operation that is reading it ends.</summary>
    public void Dispose() => State.Dispose();
}
