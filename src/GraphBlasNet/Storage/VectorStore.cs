using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>The C# engine's vector: a pattern, and a value in each of its slots.</summary>
internal sealed class VectorStore<T>(long length) : VectorPattern(length), IDisposable
    where T : unmanaged
{
    private const int LongestDense = 1 << 30;

    [ThreadStatic]
    private static VectorStore<T>? _spare;

    private VectorStore<T>? _nextSpare;
    private T[] _values = [];

    // A copy, because readers on other threads may be walking the unsorted list.
    private VectorStore<T>? _sorted;

    // What changing the sparse form in place has cost so far.
    private long _debt;

    public T[] Values => _values;

    public VectorStore<T> Sorted => IsDense || IsSorted ? this : _sorted ??= SortedCopy();

    public override VectorPattern SortedPattern => Sorted;

    public bool CanBeDense => Length <= LongestDense;

    /// <summary>An empty vector for the length of one operation. Disposing it hands it back.</summary>
    public static VectorStore<T> Temporary(long length)
    {
        if (_spare is not { } store)
            return new(length);
        _spare = store._nextSpare;
        store._nextSpare = null;
        store.Length = length;
        return store;
    }

    public void Dispose()
    {
        // Small arrays stay with the spare, so that a step of a deep search does not visit the pool.
        if (_values.Length > 4096 || _indices.Length > 4096)
            Release();
        ResetSparse(0, sorted: true);
        _nextSpare = _spare;
        _spare = this;
    }

    public void Release()
    {
        Buffers.Return(ref _values);
        Buffers.Return(ref _indices);
        Buffers.Return(ref _words);
        ResetSparse(0, sorted: true);
    }

    public void NoteChange() => _sorted = null;

    /// <summary>Empties the vector and makes room to append to it.</summary>
    public void ResetSparse(int capacity, bool sorted)
    {
        Buffers.Reserve(ref _indices, capacity);
        Buffers.Reserve(ref _values, capacity);
        Count = 0;
        IsDense = false;
        IsSorted = sorted;
        _sorted = null;
        _debt = 0;
    }

    /// <summary>Empties the vector into the dense form.</summary>
    public void ResetDense()
    {
        ReserveDense();
        Words.Clear();
    }

    /// <summary>Gives every place an entry, whose value the caller must write.</summary>
    public void ResetFull()
    {
        ReserveDense();
        Words.Fill(ulong.MaxValue);
        if (Length % 64 != 0)
            Words[^1] = (1UL << (int)Length) - 1;
        Count = (int)Length;
    }

    /// <summary>Takes on another vector's pattern, slot for slot. The caller must write the values.</summary>
    public void ResetLike(VectorPattern other)
    {
        if (other.IsDense)
        {
            ReserveDense();
            other.Words.CopyTo(Words);
        }
        else
        {
            ResetSparse(other.Count, other.IsSorted);
            other.Indices.AsSpan(0, other.Count).CopyTo(_indices);
        }

        Count = other.Count;
    }

    public void CopyFrom(VectorStore<T> other)
    {
        ResetLike(other);
        other._values.AsSpan(0, SlotCount).CopyTo(_values);
    }

    /// <summary>Adds an entry to a sparse vector that has room for it.</summary>
    [MethodImpl(Compile.Inline)]
    public void Append(long index, T value)
    {
        _indices[Count] = index;
        _values[Count++] = value;
    }

    public void Swap(VectorStore<T> other)
    {
        (_indices, other._indices, _words, other._words) = (other._indices, _indices, other._words, _words);
        (_values, other._values, Count, other.Count) = (other._values, _values, other.Count, Count);
        (IsDense, other.IsDense, IsSorted, other.IsSorted) = (other.IsDense, IsDense, other.IsSorted, IsSorted);
        _sorted = null;
        other._sorted = null;
        _debt = 0;
    }

    /// <summary>A swap that continues an update in place, and so keeps what it has been charged.</summary>
    public void TakeEntries(VectorStore<T> other)
    {
        var debt = _debt;
        Swap(other);
        _debt = debt;
    }

    /// <summary>Sorts in place, which only the vector's writer may do.</summary>
    public void Sort()
    {
        if (!IsDense && !IsSorted)
            _indices.AsSpan(0, Count).Sort(_values.AsSpan(0, Count));
        IsSorted = true;
    }

    /// <summary>
    /// Charges for an update of the sparse form, and turns dense once such updates have cost more than that would.
    /// </summary>
    public void Charge(long work)
    {
        if (IsDense || (_debt += work) <= Length / 32 || !CanBeDense)
            return;
        using var dense = Temporary(Length);
        dense.CopyDense(this);
        Swap(dense);
    }

    [MethodImpl(Compile.Optimized)]
    public void CopyDense(VectorStore<T> sparse)
    {
        ResetDense();
        for (var slot = 0; slot < sparse.Count; slot++)
        {
            var index = (int)sparse._indices[slot];
            Bits.Set(_words, index);
            _values[index] = sparse._values[slot];
        }

        Count = sparse.Count;
    }

    [MethodImpl(Compile.Optimized)]
    public void CopySparse(VectorStore<T> other)
    {
        ResetSparse(other.Count, other.IsDense || other.IsSorted);
        foreach (var slot in other.Slots)
            Append(other.IndexAt(slot), other._values[slot]);
    }

    [MethodImpl(Compile.Inline)]
    public bool TryGet(long index, out T value)
    {
        var store = Sorted;
        var slot = !IsDense ? store.Search(index) : Bits.Get(_words, (int)index) ? (int)index : -1;
        value = slot >= 0 ? store._values[slot] : default;
        return slot >= 0;
    }

    public void Set(long index, T value)
    {
        Charge(Count + 1);
        if (IsDense)
        {
            Count += Bits.Get(_words, (int)index) ? 0 : 1;
            Bits.Set(_words, (int)index);
            _values[index] = value;
            return;
        }

        Sort();
        var slot = Search(index);
        if (slot < 0)
            Shift(slot = ~slot, 1);
        _indices[slot] = index;
        _values[slot] = value;
    }

    public void Remove(long index)
    {
        Charge(Count);
        Sort();
        if (IsDense)
        {
            Count -= Bits.Get(_words, (int)index) ? 1 : 0;
            Bits.Clear(_words, (int)index);
        }
        else if (Search(index) is var slot and >= 0)
        {
            Shift(slot + 1, -1);
        }
    }

    public (long[] Indices, T[] Values) ToTuples()
    {
        var store = Sorted;
        var indices = new long[Count];
        var values = new T[Count];
        var next = 0;
        foreach (var slot in store.Slots)
        {
            indices[next] = store.IndexAt(slot);
            values[next++] = store._values[slot];
        }

        return (indices, values);
    }

    [MethodImpl(Compile.Optimized)]
    public T[] ToArray(T missing)
    {
        var array = Buffers.New<T>((int)Length);
        if (IsFull)
        {
            _values.AsSpan(0, Count).CopyTo(array);
            return array;
        }

        array.AsSpan().Fill(missing);
        foreach (var slot in Slots)
            array[IndexAt(slot)] = _values[slot];
        return array;
    }

    private void ReserveDense()
    {
        Buffers.Reserve(ref _values, (int)Length);
        Buffers.Reserve(ref _words, Bits.WordsFor(Length));
        Count = 0;
        IsDense = true;
        IsSorted = true;
        _sorted = null;
    }

    private void Shift(int from, int by)
    {
        Buffers.Reserve(ref _indices, Count + by, Count);
        Buffers.Reserve(ref _values, Count + by, Count);
        Array.Copy(_indices, from, _indices, from + by, Count - from);
        Array.Copy(_values, from, _values, from + by, Count - from);
        Count += by;
    }

    private VectorStore<T> SortedCopy()
    {
        var copy = new VectorStore<T>(Length)
        {
            _indices = _indices[..Count],
            _values = _values[..Count],
            Count = Count,
            IsSorted = false,
        };
        copy.Sort();
        return copy;
    }
}
