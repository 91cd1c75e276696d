using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Algebra;

/// <summary>A matrix's storage, seen without its element type. Every member needs an <see cref="Access"/>.</summary>
internal abstract class MatrixState(long rowCount, long columnCount) : GuardedState
{
    public long RowCount { get; } = rowCount;

    public long ColumnCount { get; } = columnCount;

    /// <summary>The work that vector products have lost for want of the transpose.</summary>
    public double TransposeDebt { get; set; }

    public abstract long EntryCount { get; }

    public abstract bool HasBuiltInType { get; }

    /// <summary>True while small writes wait beside the C# form, which is then the only one.</summary>
    public abstract bool HasChanges { get; }

    public abstract MatrixPattern Pattern { get; }

    /// <summary>The C# form's structure, if that costs no conversion.</summary>
    public abstract MatrixPattern? PatternIfCurrent { get; }

    public abstract NativeHandle Native { get; }

    /// <summary>The transpose in GraphBLAS, kept until the matrix changes.</summary>
    public abstract NativeHandle NativeTranspose { get; }

    public abstract bool HasNativeTranspose { get; }

    protected override string Kind => "matrix";

    /// <summary>A store whose values are true where this matrix's are not zero.</summary>
    public abstract MatrixStore<bool> Truths();

    /// <summary>A matrix of ones on this one's pattern, kept until this one changes. GraphBLAS has no such view.</summary>
    public abstract MatrixState<TResult> Ones<TResult>()
        where TResult : unmanaged;

    /// <summary>Whether there is an entry at a place, and if <paramref name="isValued"/> one that is not zero.</summary>
    public abstract bool Marks(long row, long column, bool isValued = false);
}

/// <summary>Holds a matrix in the form of either engine or both, and converts when the other is asked for.</summary>
internal sealed class MatrixState<T>(MatrixStore<T> store) : MatrixState(store.Rows.Length, store.Columns.Length)
    where T : unmanaged
{
    private readonly Lock _conversion = new();
    private volatile MatrixStore<T>? _store = store;
    private volatile NativeHandle? _native;
    private volatile NativeHandle? _nativeTranspose;
    private Dictionary<Type, MatrixState>? _ones;
    private volatile ChangedMatrix<T>? _changes;

    public override long EntryCount => _changes?.EntryCount ?? _store?.Csr.Count ?? Native.EntryCount;

    public override bool HasChanges => _changes is not null;

    /// <summary>The matrix with its small writes, if any wait and they are not yet worth merging.</summary>
    public ChangedMatrix<T>? Changes => _changes is { IsDue: false } changes ? changes : null;

    public override bool HasBuiltInType => Operators.Element<T>.IsBuiltIn;

    public MatrixStore<T> Managed => _changes is null && _store is { } current ? current : Import();

    public override MatrixPattern Pattern => Managed.Pattern;

    public override MatrixPattern? PatternIfCurrent => _changes is null ? _store?.Pattern : null;

    public override NativeHandle Native => (_native ?? Export()).Settled();

    public override bool HasNativeTranspose => _nativeTranspose is not null || IsKnownSymmetric;

    public override NativeHandle NativeTranspose
    {
        get
        {
            if (IsKnownSymmetric)
                return Native;
            lock (_conversion)
                return _nativeTranspose ??= NativeTransfer.Transpose<T>(Native, ColumnCount, RowCount);
        }
    }

    private bool IsKnownSymmetric => _changes is null && _store is { IsKnownSymmetric: true };

    public void Replace(MatrixStore<T> replacement)
    {
        Release();
        _store = replacement;
    }

    /// <summary>Takes a GraphBLAS matrix as the only form: a new one, or this matrix's own after a change.</summary>
    public void Replace(NativeHandle replacement)
    {
        if (_native == replacement)
            _native = null;
        Release();
        _native = replacement;
    }

    /// <summary>Where small writes go. Every other form is dropped.</summary>
    public ChangedMatrix<T> Change()
    {
        if (Changes is { } changes)
            return changes;
        Replace(Managed);
        return _changes = new(_store!);
    }

    /// <summary>Sets an entry, or with null removes it.</summary>
    public void Edit(long row, long column, T? value)
    {
        var changes = Change();
        var growth = (value is null ? 0 : 1) - (changes.TryGet(row, column, out _) ? 1 : 0);
        if (value is not null || growth < 0)
            changes.Write(row, [value is { } entry ? new(column, entry) : Edit<T>.Removal(column)], growth);
    }

    public bool TryGet(long row, long column, out T value) =>
        _changes is { } changes ? changes.TryGet(row, column, out value)
        : _store is { } current ? current.TryGet(row, column, out value)
        : NativeElements.TryGet(Native, row, column, out value);

    public override bool Marks(long row, long column, bool isValued = false) =>
        TryGet(row, column, out var value) && (!isValued || Operators.Numeric.IsTruthy(value));

    public override MatrixStore<bool> Truths() =>
        Pattern.Filled(Array.ConvertAll(Managed.Csr.Values, Operators.Numeric.IsTruthy));

    public override MatrixState<TResult> Ones<TResult>()
    {
        lock (_conversion)
        {
            if (!(_ones ??= []).TryGetValue(typeof(TResult), out var ones))
                _ones[typeof(TResult)] = ones = new MatrixState<TResult>(Pattern.Ones<TResult>());
            return (MatrixState<TResult>)ones;
        }
    }

    protected override void Release()
    {
        foreach (var ones in _ones?.Values ?? Enumerable.Empty<MatrixState>())
            ones.Dispose();
        _native?.Dispose();
        _nativeTranspose?.Dispose();
        _store = null;
        _native = null;
        _nativeTranspose = null;
        _changes = null;
        _ones = null;
        TransposeDebt = 0;
    }

    private MatrixStore<T> Import()
    {
        lock (_conversion)
        {
            _store ??= NativeTransfer.ToManaged<T>(Native, RowCount, ColumnCount);
            if (_changes is { } changes)
                _store = changes.Merge();
            _changes = null;
            return _store;
        }
    }

    private NativeHandle Export()
    {
        lock (_conversion)
            return _native ??= NativeTransfer.ToNative(Managed);
    }
}
