using System.Runtime.InteropServices;
using GraphBlasNet.Bindings;
using static GraphBlasNet.Bindings.GraphBlas;

namespace GraphBlasNet.Engines.Native;

/// <summary>
/// A GraphBLAS vector or matrix. Calls take the raw pointer: a temporary is kept alive by its <c>using</c>, and a stored one by
/// the <see cref="Access"/> that the operation holds.
/// </summary>
internal sealed unsafe class NativeHandle : SafeHandle
{
    private const long NoticeableBytes = 1 << 20;
    private const int BitmapOrFull = 4 | 8;
    private const int AnyFormat = 15;

    private static long _liveCount;

    private readonly Lock _settling = new();
    private volatile bool _isSettled;
    private long _entryCount;
    private long _reportedBytes;
    private long _debt;
    private bool _staysBitmap;

    private NativeHandle(nint pointer, bool isMatrix)
        : base(0, ownsHandle: true)
    {
        SetHandle(pointer);
        IsMatrix = isMatrix;
        Interlocked.Increment(ref _liveCount);
    }

    /// <summary>The handles not yet freed, for finding leaks.</summary>
    public static long LiveCount => Interlocked.Read(ref _liveCount);

    public bool IsMatrix { get; }

    public override bool IsInvalid => handle == 0;

    public long EntryCount => Settled()._entryCount;

    /// <summary>Whether a settled vector can be read at random without a search.</summary>
    public bool IsBitmapOrFull
    {
        get
        {
            int format;
            GraphBlasStatus.Check(GxB_Vector_Option_get_INT32(handle, GraphBlasLibrary.Options.SparsityStatus, &format));
            return (format & BitmapOrFull) != 0;
        }
    }

    public static implicit operator nint(NativeHandle? owner) => owner is null ? 0 : owner.handle;

    public static NativeHandle NewVector<T>(long length)
        where T : unmanaged
    {
        nint vector;
        GraphBlasStatus.Check(GrB_Vector_new(&vector, NativeOperators.TypeOf<T>(), (ulong)length));
        return new(vector, isMatrix: false);
    }

    public static NativeHandle NewMatrix<T>(long rowCount, long columnCount)
        where T : unmanaged
    {
        nint matrix;
        GraphBlasStatus.Check(GrB_Matrix_new(&matrix, NativeOperators.TypeOf<T>(), (ulong)rowCount, (ulong)columnCount));
        return new(matrix, isMatrix: true);
    }

    public NativeHandle Duplicate()
    {
        nint copy;
        GraphBlasStatus.Check(IsMatrix ? GrB_Matrix_dup(&copy, handle) : GrB_Vector_dup(&copy, handle));
        return new(copy, IsMatrix);
    }

    public void NoteChange() => _isSettled = false;

    /// <summary>
    /// Finishes deferred work, once. Until then even a read may change the object, so threads could not share it.
    /// </summary>
    public NativeHandle Settled()
    {
        if (_isSettled)
            return this;
        lock (_settling)
        {
            if (_isSettled)
                return this;
            ulong count;
            nuint bytes;
            GraphBlasStatus.Check(IsMatrix
                ? GrB_Matrix_wait(handle, GrB_WaitMode.GrB_MATERIALIZE)
                : GrB_Vector_wait(handle, GrB_WaitMode.GrB_MATERIALIZE), this);
            GraphBlasStatus.Check(IsMatrix ? GrB_Matrix_nvals(&count, handle) : GrB_Vector_nvals(&count, handle));
            GraphBlasStatus.Check(IsMatrix ? GxB_Matrix_memoryUsage(&bytes, handle) : GxB_Vector_memoryUsage(&bytes, handle));
            _entryCount = (long)count;

            // Only growth is reported: an iteration's vector swells and shrinks, and each report may start a collection.
            if ((long)bytes > Math.Max(NoticeableBytes, 2 * _reportedBytes))
            {
                GC.AddMemoryPressure((long)bytes - _reportedBytes);
                _reportedBytes = (long)bytes;
            }

            _isSettled = true;
            return this;
        }
    }

    /// <summary>
    /// Each change of a sparse vector in place costs all its entries, which makes a deep search quadratic. This keeps
    /// the vector a bitmap once such changes have cost more than that would.
    /// </summary>
    public void ChargeUpdate(long length, long arriving)
    {
        if (!_staysBitmap && (_debt += _entryCount + arriving) > length / 8 && length <= Array.MaxLength)
            KeepBitmap(true);
    }

    public void KeepBitmap(bool isKept)
    {
        if (isKept != _staysBitmap)
            GraphBlasStatus.Check(
                GxB_Vector_Option_set_INT32(handle, GraphBlasLibrary.Options.SparsityControl, isKept ? BitmapOrFull : AnyFormat),
                this);
        _staysBitmap = isKept;
        _debt = 0;
    }

    protected override bool ReleaseHandle()
    {
        var pointer = handle;
        if (_reportedBytes > 0)
            GC.RemoveMemoryPressure(_reportedBytes);
        Interlocked.Decrement(ref _liveCount);
        return (IsMatrix ? GrB_Matrix_free(&pointer) : GrB_Vector_free(&pointer)) == GrB_Info.GrB_SUCCESS;
    }
}
