using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>Computes rows of a result. Each thread has its own, so it may keep a workspace.</summary>
internal abstract class RowKernel<T>
    where T : unmanaged
{
    /// <summary>Appends one row, in order of column.</summary>
    public abstract void Compute(int row, RowBuffer<T> output);

    /// <summary>Hands back the workspace after the last row. It is not called after a failure.</summary>
    public virtual void Finish()
    {
    }
}

/// <summary>The entries of some consecutive rows.</summary>
internal sealed class RowBuffer<T>(bool hasValues)
    where T : unmanaged
{
    private int[] _columns = [];
    private T[] _values = [];

    public int Count { get; private set; }

    /// <summary>Makes room for this many more entries.</summary>
    [MethodImpl(Compile.Inline)]
    public void Reserve(int more)
    {
        if (_columns.Length - Count < more)
            Grow(more);
    }

    [MethodImpl(Compile.Inline)]
    public void Add(int column, T value)
    {
        if (hasValues)
            _values[Count] = value;
        _columns[Count++] = column;
    }

    public void MoveTo(int[] columns, T[] values, int start)
    {
        Array.Copy(_columns, 0, columns, start, Count);
        if (hasValues)
            Array.Copy(_values, 0, values, start, Count);
        Buffers.Return(ref _columns);
        Buffers.Return(ref _values);
    }

    private void Grow(int more)
    {
        Limits.RequireArray<(int, T)>((long)Count + more, "The resulting matrix");
        Buffers.Reserve(ref _columns, Count + more, Count);
        if (hasValues)
            Buffers.Reserve(ref _values, _columns.Length, Count);
    }
}

/// <summary>Builds a matrix of unknown size row by row, on threads.</summary>
internal static class RowAssembler
{
    /// <param name="guide">Has the result's rows, and is split by entries to share them out.</param>
    /// <param name="columnCount">The columns of the result.</param>
    /// <param name="work">Roughly the steps that the whole takes.</param>
    /// <param name="iso">The value of every entry, if they are known to be the same.</param>
    /// <param name="createKernel">Called once on each thread.</param>
    /// <param name="isLikeGuide">
    /// True if the result has about as many entries as the guide, so that room can be made at once.
    /// </param>
    public static Csr<T> Assemble<T>(
        CsrPattern guide, int columnCount, long work, T? iso, Func<RowKernel<T>> createKernel, bool isLikeGuide = false)
        where T : unmanaged
    {
        var parts = Workers.PartsFor(work + guide.RowCount, perThread: 16);
        var offsets = Buffers.New<int>(guide.RowCount + 1);
        var buffers = new RowBuffer<T>[parts];
        var next = -1;
        Workers.For(Math.Min(parts, Workers.Count), _ =>
        {
            var kernel = createKernel();
            for (int part; (part = Interlocked.Increment(ref next)) < parts;)
            {
                var firstRow = guide.SplitRow(part, parts);
                var endRow = guide.SplitRow(part + 1, parts);
                buffers[part] = new(hasValues: iso is null);
                if (isLikeGuide)
                    buffers[part].Reserve(guide.Offsets[endRow] - guide.Offsets[firstRow]);
                Fill(kernel, firstRow, endRow, buffers[part], offsets);
            }

            kernel.Finish();
        });

        var starts = new long[parts + 1];
        for (var part = 0; part < parts; part++)
            starts[part + 1] = starts[part] + buffers[part].Count;
        Limits.RequireArray<(int, T)>(starts[parts], "The resulting matrix");
        var count = offsets[^1] = (int)starts[parts];
        var columns = Buffers.New<int>(count);
        var values = iso is { } value ? [value] : Buffers.New<T>(count);
        Workers.For(parts, part =>
        {
            buffers[part].MoveTo(columns, values, (int)starts[part]);
            foreach (ref var offset in offsets.AsSpan(guide.SplitRow(part, parts)..guide.SplitRow(part + 1, parts)))
                offset += (int)starts[part];
        });
        return new(columnCount, offsets, columns, values);
    }

    [MethodImpl(Compile.Optimized)]
    private static void Fill<T>(RowKernel<T> kernel, int firstRow, int endRow, RowBuffer<T> buffer, int[] offsets)
        where T : unmanaged
    {
        for (var row = firstRow; row < endRow; row++)
        {
            offsets[row] = buffer.Count;
            kernel.Compute(row, buffer);
        }
    }
}
