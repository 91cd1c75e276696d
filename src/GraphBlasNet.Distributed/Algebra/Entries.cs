namespace GraphBlasNet.Distributed;

/// <summary>An entry on its way between ranks, with its place in the whole matrix.</summary>
internal readonly record struct Entry<T>(long Row, long Column, T Value)
    where T : unmanaged;

internal static class Entries
{
    /// <summary>A block's entries by row and column, moved down to their rows in the whole.</summary>
    public static NativeArray<Entry<T>> Of<T>(MatrixView<T> block, long firstRow)
        where T : unmanaged
    {
        var entries = new NativeArray<Entry<T>>(block.EntryCount);
        var span = entries.Span;
        var next = 0;
        foreach (var (row, column, value) in block)
            span[next++] = new(row + firstRow, column, value);
        return entries;
    }

    /// <summary>Sends each entry to the rank that owns its row.</summary>
    public static NativeArray<Entry<T>> SendByRow<T>(Communicator processes, Partition rows, ReadOnlyMemory<Entry<T>> entries)
        where T : unmanaged => Shuffle<Entry<T>>.Run(processes, shuffle =>
    {
        foreach (var entry in entries.Span)
            shuffle.Send(rows.OwnerOf(entry.Row), entry);
    });

    /// <summary>Builds the block whose corner lies at this place in the whole.</summary>
    public static SparseMatrix<T> ToBlock<T>(
        ReadOnlySpan<Entry<T>> entries, (long Row, long Column) corner, long rowCount, long columnCount, Op<T> duplicates)
        where T : unmanaged
    {
        var rows = Buffers.New<long>(entries.Length);
        var columns = Buffers.New<long>(entries.Length);
        var values = Buffers.New<T>(entries.Length);
        for (var i = 0; i < entries.Length; i++)
        {
            rows[i] = entries[i].Row - corner.Row;
            columns[i] = entries[i].Column - corner.Column;
            values[i] = entries[i].Value;
        }

        return new(MatrixBuilder.FromTuples(rowCount, columnCount, rows, columns, values, duplicates));
    }

    public static MatrixStore<T> StoreOf<T>(MatrixView<T> block)
        where T : unmanaged
    {
        using var access = new Access(null, block.Operand.State);
        return block.Operand.Managed<T>();
    }

    /// <summary>The columns that have an entry, ascending, and how many each has.</summary>
    public static (long[] Columns, int[] Counts) ColumnsOf<T>(MatrixView<T> block)
        where T : unmanaged
    {
        var store = StoreOf(block);
        var counts = new int[store.Csr.ColumnCount];
        foreach (var column in store.Csr.Columns)
            counts[column]++;
        int[] used = [.. Enumerable.Range(0, counts.Length).Where(column => counts[column] > 0)];
        return (Array.ConvertAll(used, column => store.Columns[column]), Array.ConvertAll(used, column => counts[column]));
    }
}
