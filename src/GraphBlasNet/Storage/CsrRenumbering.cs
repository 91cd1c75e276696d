using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>Moves the rows and columns of a square matrix together. Repeated entries keep their order.</summary>
internal static class CsrRenumbering
{
    /// <summary>Moves each row and column to its position, below <paramref name="count"/>, and drops those at -1.</summary>
    [MethodImpl(Compile.Optimized)]
    public static Csr<T> Apply<T>(Csr<T> source, int[] positions, int count)
        where T : unmanaged
    {
        var origins = new int[count];
        var room = 0;
        for (var row = 0; row < source.RowCount; row++)
        {
            if (positions[row] < 0)
                continue;
            origins[positions[row]] = row;
            room += source.Pattern.RowLength(row);
        }

        var offsets = new int[count + 1];
        var columns = Buffers.New<int>(room);
        var values = source.IsIso ? [] : Buffers.New<T>(room);
        for (var row = 0; row < count; row++)
        {
            var start = offsets[row];
            var rowValues = source.IsIso ? default : values.AsSpan(start);
            offsets[row + 1] = start + MoveRow(source, origins[row], positions, columns.AsSpan(start), rowValues);
        }

        Array.Resize(ref columns, offsets[^1]);
        Array.Resize(ref values, source.IsIso ? 0 : offsets[^1]);
        return new(count, offsets, columns, source.IsIso ? source.Values : values);
    }

    /// <summary>Puts a row in order of column. The values may be empty.</summary>
    public static void Sort<T>(Span<int> columns, Span<T> values)
        where T : unmanaged
    {
        if (values.IsEmpty)
        {
            columns.Sort();
            return;
        }

        var keys = Buffers.Rent<long>(columns.Length);
        for (var i = 0; i < columns.Length; i++)
            keys[i] = (long)columns[i] << 32 | (uint)i;
        keys.AsSpan(0, columns.Length).Sort(values[..columns.Length]);
        for (var i = 0; i < columns.Length; i++)
            columns[i] = (int)(keys[i] >> 32);
        Buffers.Return(ref keys);
    }

    [MethodImpl(Compile.Optimized)]
    private static int MoveRow<T>(Csr<T> source, int row, int[] positions, Span<int> columns, Span<T> values)
        where T : unmanaged
    {
        var count = 0;
        var isSorted = true;
        var entries = source.Pattern.Row(row);
        for (var i = 0; i < entries.Length; i++)
        {
            var column = positions[entries[i]];
            if (column < 0)
                continue;
            isSorted &= count == 0 || columns[count - 1] <= column;
            if (!values.IsEmpty)
                values[count] = source.Values[source.Offsets[row] + i];
            columns[count++] = column;
        }

        if (!isSorted)
            Sort(columns[..count], values);
        return count;
    }
}
