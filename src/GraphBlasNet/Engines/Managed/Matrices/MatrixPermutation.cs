using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Reorders rows and columns at once. Walking the wanted columns in their new order, and dealing each entry to its row, leaves every
/// row sorted; for a symmetric matrix that one pass is the whole cost.
/// </summary>
internal static unsafe class MatrixPermutation
{
    private const int Unwanted = -1;

    /// <summary>The submatrix, or null if a row is wanted twice.</summary>
    public static Csr<T>? TryExtract<T>(Csr<T> matrix, long[] rows, long[] columns)
        where T : unmanaged
    {
        if (!AreDistinct(rows, matrix.RowCount))
            return null;
        var source = matrix.Transpose;
        var ends = Share(source.Pattern, columns);
        var cursors = new int[ends.Length - 1][];
        Workers.For(cursors.Length, part => cursors[part] = Count(source.Pattern, columns.AsSpan(ends[part]..ends[part + 1])));
        var offsets = PlaceRows(cursors, rows);
        var result = new Csr<T>(columns.Length, offsets, Buffers.New<int>(offsets[^1]), source.IsIso ? source.Values : Buffers.New<T>(offsets[^1]));
        Workers.For(cursors.Length, part => Deal(source, columns, ends[part], ends[part + 1], cursors[part], result));
        return matrix.IsKnownSymmetric && rows.AsSpan().SequenceEqual(columns) ? result.MarkSymmetric() : result;
    }

    [MethodImpl(Hot.Kernel)]
    private static bool AreDistinct(long[] indices, int bound)
    {
        var seen = new ulong[Bits.WordsFor(bound)];
        foreach (var index in indices)
            Bits.Set(seen, (int)index);
        return Bits.Count(seen) == indices.Length;
    }

    /// <summary>Where each thread's run of the columns ends, after a leading zero.</summary>
    [MethodImpl(Hot.Kernel)]
    private static int[] Share(CsrPattern source, long[] columns)
    {
        var total = 0L;
        foreach (var column in columns)
            total += source.RowLength((int)column);
        Limits.RequireArray<int>(total, "The submatrix");

        // Each part has a counter for every row, which must not outweigh its share of the entries.
        var parts = (int)Math.Min(Workers.PartsFor(total, perThread: 1), total / (source.ColumnCount + 1L) + 1);
        var (ends, position, passed) = (new int[parts + 1], 0, 0L);
        for (var part = 1; part < parts; ends[part++] = position)
        {
            while (passed < total * part / parts)
                passed += source.RowLength((int)columns[position++]);
        }

        ends[parts] = columns.Length;
        return ends;
    }

    [MethodImpl(Hot.Kernel)]
    private static int[] Count(CsrPattern source, ReadOnlySpan<long> columns)
    {
        var counts = Buffers.New<int>(source.ColumnCount);
        Array.Fill(counts, Unwanted);
        foreach (var column in columns)
        {
            foreach (var row in source.Row((int)column))
                counts[row]--;
        }

        return counts;
    }

    /// <summary>Counts run down from <see cref="Unwanted"/>, so that those left negative here mark the rows to skip.</summary>
    [MethodImpl(Hot.Kernel)]
    private static int[] PlaceRows(int[][] counts, long[] rows)
    {
        var (offsets, total) = (Buffers.New<int>(rows.Length + 1), 0);
        for (var position = 0; position < rows.Length; position++)
        {
            offsets[position] = total;
            foreach (var part in counts)
                (part[rows[position]], total) = (total, total + (Unwanted - part[rows[position]]));
        }

        offsets[^1] = total;
        return offsets;
    }

    [MethodImpl(Hot.Kernel)]
    private static void Deal<T>(Csr<T> source, long[] columns, int first, int end, int[] cursorOf, Csr<T> result)
        where T : unmanaged
    {
        var hasValues = !source.IsIso;
        fixed (int* offsets = source.Offsets, rows = source.Columns, cursors = cursorOf, dealt = result.Columns)
        {
            for (var position = first; position < end; position++)
            {
                for (int entry = offsets[columns[position]], last = offsets[columns[position] + 1]; entry < last; entry++)
                {
                    var place = cursors[rows[entry]];
                    if (place < 0)
                        continue;
                    cursors[rows[entry]] = place + 1;
                    dealt[place] = position;
                    if (hasValues)
                        result.Values[place] = source.Values[entry];
                }
            }
        }
    }
}
