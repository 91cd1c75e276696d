using System.Buffers;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>A rectangle of a pinned dense matrix, or its transpose.</summary>
internal readonly unsafe struct Block<T>(T* start, int rows, int columns, nint rowStride, nint columnStride = 1)
    where T : unmanaged
{
    public readonly T* Start = start;
    public readonly int Rows = rows;
    public readonly int Columns = columns;
    public readonly nint RowStride = rowStride;
    public readonly nint ColumnStride = columnStride;

    public Block<T> Transposed => new(Start, Columns, Rows, ColumnStride, RowStride);

    [MethodImpl(Compile.Inline)]
    public T* At(int row, int column = 0) => Start + row * RowStride + column * ColumnStride;

    /// <summary>One row of a block that is not transposed.</summary>
    [MethodImpl(Compile.Inline)]
    public Span<T> Row(int row) => new(At(row), Columns);

    /// <summary>The rectangle at a corner, cut short at the block's edges.</summary>
    [MethodImpl(Compile.Inline)]
    public Block<T> Slice(int row, int column, int rows, int columns) =>
        new(At(row, column), Math.Min(rows, Rows - row), Math.Min(columns, Columns - column), RowStride, ColumnStride);

    /// <summary>Copies the rows, and returns the copy.</summary>
    public Block<T> CopyTo(T* target, nint stride)
    {
        var copy = new Block<T>(target, Rows, Columns, stride);
        for (var row = 0; row < Rows; row++)
            Row(row).CopyTo(copy.Row(row));
        return copy;
    }
}

/// <summary>Pooled working memory, pinned, not cleared, and starting on a cache line.</summary>
internal unsafe struct Scratch<T> : IDisposable
    where T : unmanaged
{
    private const int Line = 64;
    private T[] _array;
    private MemoryHandle _pin;

    public Scratch(long length)
    {
        Limits.RequireArray<T>(length + Line, "The working memory of a dense product");
        _array = Buffers.Rent<T>((int)length + Line);
        _pin = _array.AsMemory().Pin();
    }

    public T* Start => (T*)(((nint)_pin.Pointer + Line - 1) & -Line);

    public void Dispose()
    {
        _pin.Dispose();
        Buffers.Return(ref _array);
    }
}
