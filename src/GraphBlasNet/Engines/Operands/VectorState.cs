using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Algebra;

/// <summary>A vector's storage, seen without its element type. Every member needs an <see cref="Access"/>.</summary>
internal abstract class VectorState(long length) : GuardedState
{
    public long Length { get; } = length;

    public abstract long EntryCount { get; }

    public abstract bool HasBuiltInType { get; }

    public abstract VectorPattern Pattern { get; }

    public abstract NativeHandle Native { get; }

    protected override string Kind => "vector";

    /// <summary>Writes the places of the entries that are not zero.</summary>
    public abstract void FindNonZeros(VectorStore<bool> result);
}

/// <summary>Holds a vector in the form of either engine or both, and converts when the other is asked for.</summary>
internal sealed class VectorState<T>(VectorStore<T> store) : VectorState(store.Length)
    where T : unmanaged
{
    private readonly Lock _conversion = new();
    private volatile bool _storeIsCurrent = true;
    private volatile NativeHandle? _native;

    public override long EntryCount => _storeIsCurrent ? store.Count : Native.EntryCount;

    public override bool HasBuiltInType => Operators.Element<T>.IsBuiltIn;

    public override VectorPattern Pattern => Managed;

    public VectorStore<T> Managed => _storeIsCurrent ? store : Import();

    public override NativeHandle Native => (_native ?? Export()).Settled();

    /// <summary>The C# form, about to be changed.</summary>
    public VectorStore<T> WriteManaged(bool overwrite = false)
    {
        if (overwrite && !_storeIsCurrent)
            _storeIsCurrent = true;
        var current = Managed;
        _native?.Dispose();
        _native = null;
        current.NoteChange();
        return current;
    }

    /// <summary>The GraphBLAS form, about to be changed.</summary>
    public NativeHandle WriteNative(bool overwrite = false)
    {
        var native = _native ?? (overwrite ? _native = NativeHandle.NewVector<T>(Length) : Export());
        _storeIsCurrent = false;
        store.Release();
        native.NoteChange();
        return native;
    }

    public bool TryGet(long index, out T value) =>
        _storeIsCurrent ? store.TryGet(index, out value) : NativeElements.TryGet(Native, index, out value);

    public void Set(long index, T value)
    {
        if (_storeIsCurrent)
            WriteManaged().Set(index, value);
        else
            NativeElements.Set(WriteNative(), index, value);
    }

    public void Remove(long index)
    {
        if (_storeIsCurrent)
            WriteManaged().Remove(index);
        else
            NativeElements.Remove(WriteNative(), index);
    }

    public void Clear() => WriteManaged(overwrite: true).Release();

    public override void FindNonZeros(VectorStore<bool> result)
    {
        var source = Managed;
        result.ResetSparse(source.Count, source.IsDense || source.IsSorted);
        foreach (var slot in source.Slots)
        {
            if (Operators.Numeric.IsTruthy(source.Values[slot]))
                result.Append(source.IndexAt(slot), true);
        }
    }

    protected override void Release() => Clear();

    private VectorStore<T> Import()
    {
        lock (_conversion)
        {
            if (!_storeIsCurrent)
                NativeTransfer.ToManaged(Native, store);
            _storeIsCurrent = true;
            return store;
        }
    }

    private NativeHandle Export()
    {
        lock (_conversion)
            return _native ??= NativeTransfer.ToNative(store);
    }
}
