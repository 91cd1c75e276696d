using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Each row's entries in order of value, with ties in order of column.</summary>
internal static class RowSorting
{
    /// <summary>The values packed to the left in order, and the column that each came from.</summary>
    public static (MatrixStore<T> Values, MatrixStore<long> Columns) Sort<T>(MatrixStore<T> matrix, bool descending)
        where T : unmanaged
    {
        var csr = matrix.Csr;
        var order = Order(csr, descending);
        var places = Buffers.New<int>(csr.Count);
        var longest = 0;
        for (var row = 0; row < csr.RowCount; row++)
        {
            longest = Math.Max(longest, csr.Pattern.RowLength(row));
            for (var entry = csr.Offsets[row]; entry < csr.Offsets[row + 1]; entry++)
                places[entry] = entry - csr.Offsets[row];
        }

        var axis = Axis.Covering(matrix.Columns.Length, [.. Enumerable.Range(0, longest)]);
        var pattern = new MatrixPattern(matrix.Rows, axis, new(axis.StoredCount, csr.Offsets, places));
        return (
            pattern.Filled(Array.ConvertAll(order, csr.ValueAt)),
            pattern.Filled(Array.ConvertAll(order, entry => matrix.Columns[csr.Columns[entry]])));
    }

    /// <summary>The leading entries of each row, in their places.</summary>
    public static MatrixStore<T> Leading<T>(MatrixStore<T> matrix, int count, bool descending)
        where T : unmanaged
    {
        var csr = matrix.Csr;
        var order = Order(csr, descending);
        var offsets = new int[csr.RowCount + 1];
        for (var row = 0; row < csr.RowCount; row++)
        {
            var leaders = order.AsSpan(csr.Offsets[row], Math.Min(count, csr.Pattern.RowLength(row)));
            leaders.Sort();
            leaders.CopyTo(order.AsSpan(offsets[row]));
            offsets[row + 1] = offsets[row] + leaders.Length;
        }

        var kept = order[..offsets[^1]];
        var columns = Array.ConvertAll(kept, entry => csr.Columns[entry]);
        return matrix.With(new(csr.ColumnCount, offsets, columns, Array.ConvertAll(kept, csr.ValueAt)));
    }

    /// <summary>The entries' numbers, sorted within each row.</summary>
    private static int[] Order<T>(Csr<T> csr, bool descending)
        where T : unmanaged
    {
        if (default(T) is not (IComparable<T> or IComparable))
            throw new NotSupportedException($"Values of type {typeof(T).Name} have no order.");
        var order = Buffers.New<int>(csr.Count);
        var parts = Workers.PartsFor(8L * csr.Count);
        Workers.For(parts, part =>
        {
            var keys = Array.Empty<Key<T>>();
            var end = csr.Pattern.SplitRow(part + 1, parts);
            for (var row = csr.Pattern.SplitRow(part, parts); row < end; row++)
                SortRow(csr, row, descending, order, ref keys);
            Buffers.Return(ref keys);
        });
        return order;
    }

    /// <summary>Descending order is ascending order read backwards, so there the ties are first put backwards too.</summary>
    [MethodImpl(Compile.Optimized)]
    private static void SortRow<T>(Csr<T> csr, int row, bool descending, int[] order, ref Key<T>[] room)
        where T : unmanaged
    {
        var start = csr.Offsets[row];
        Buffers.Reserve(ref room, csr.Pattern.RowLength(row));
        var keys = room.AsSpan(0, csr.Pattern.RowLength(row));
        for (var i = 0; i < keys.Length; i++)
            keys[i] = new(csr.ValueAt(start + i), descending ? -(start + i) : start + i);
        keys.Sort();
        for (var i = 0; i < keys.Length; i++)
            order[start + i] = descending ? -keys[^(i + 1)].Entry : keys[i].Entry;
    }

    private readonly record struct Key<T>(T Value, int Entry) : IComparable<Key<T>>
        where T : unmanaged
    {
        [MethodImpl(Compile.Inline)]
        public int CompareTo(Key<T> other)
        {
            var byValue = Comparer<T>.Default.Compare(Value, other.Value);
            return byValue != 0 ? byValue : Entry.CompareTo(other.Entry);
        }
    }
}
