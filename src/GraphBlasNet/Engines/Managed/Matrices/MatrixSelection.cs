using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Keeps the entries that pass a test. It marks them in bits first, so that the result is written once, at its size.
/// </summary>
internal static class MatrixSelection
{
    public static MatrixStore<T> Select<T>(MatrixStore<T> matrix, Selector<T> selector)
        where T : unmanaged
    {
        var csr = matrix.Csr;
        var testsValues = selector.Kind is >= SelectorKind.Equal and < SelectorKind.Custom;
        if (selector.Kind < SelectorKind.Equal && matrix.Pattern.IsPlain)
            return matrix.With(MatrixSlicing.ByPlace(csr, selector.Kind, selector.Offset));
        if (testsValues && csr.IsIso)
            return selector.Keeps(0, 0, csr.Values[0]) ? matrix : matrix.With(Csr<T>.Empty(csr.RowCount, csr.ColumnCount));

        // A spare word, so that the entry past the last has a rank too.
        var marks = new ulong[csr.Count / 64 + 1];
        var parts = Workers.PartsFor(csr.Count);
        Workers.For(parts, part =>
        {
            var (first, end) = Workers.Share(marks.Length, part, parts);
            var whole = testsValues && Vector128<T>.IsSupported ? Math.Min(end, marks.Length - 1) : first;
            for (var word = first; word < whole; word++)
                marks[word] = Compare(csr.Values.AsSpan(64 * word, 64), selector.Kind, selector.Bound);
            MarkEach(matrix, selector, 64 * Math.Max(first, whole), (int)Math.Min(64L * end, csr.Count), marks);
        });
        return matrix.With(Keep(csr, marks, parts));
    }

    [MethodImpl(Compile.Optimized)]
    private static ulong Compare<T>(ReadOnlySpan<T> values, SelectorKind kind, T bound)
    {
        var bounds = Vector128.Create(bound);
        var takesLess = kind is SelectorKind.Less or SelectorKind.LessOrEqual ? Vector128<T>.AllBitsSet : default;
        var takesGreater = kind is SelectorKind.Greater or SelectorKind.GreaterOrEqual ? Vector128<T>.AllBitsSet : default;
        var takesEqual = kind is SelectorKind.Less or SelectorKind.Greater ? default : Vector128<T>.AllBitsSet;
        var marks = 0UL;
        for (var i = 0; i < 64; i += Vector128<T>.Count)
        {
            var lanes = Vector128.LoadUnsafe(in values[0], (nuint)i);
            var passes = (Vector128.LessThan(lanes, bounds) & takesLess)
                | (Vector128.GreaterThan(lanes, bounds) & takesGreater)
                | (Vector128.Equals(lanes, bounds) & takesEqual);
            marks |= (ulong)passes.ExtractMostSignificantBits() << i;
        }

        return kind == SelectorKind.NotEqual ? ~marks : marks;
    }

    [MethodImpl(Compile.Optimized)]
    private static void MarkEach<T>(MatrixStore<T> matrix, Selector<T> selector, int firstEntry, int endEntry, ulong[] marks)
        where T : unmanaged
    {
        var csr = matrix.Csr;
        var row = SortedLists.LowerBound(csr.Offsets, firstEntry + 1L) - 1;
        for (var entry = firstEntry; entry < endEntry; entry++)
        {
            while (entry >= csr.Offsets[row + 1])
                row++;
            var isKept = selector.Keeps(matrix.Rows[row], matrix.Columns[csr.Columns[entry]], csr.ValueAt(entry));
            marks[entry >> 6] |= (ulong)Branchless.OneIf(isKept) << entry;
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static Csr<T> Keep<T>(Csr<T> source, ulong[] marks, int parts)
        where T : unmanaged
    {
        var ranks = new int[marks.Length + 1];
        for (var word = 0; word < marks.Length; word++)
            ranks[word + 1] = ranks[word] + BitOperations.PopCount(marks[word]);
        if (ranks[^1] == source.Count)
            return source;
        var offsets = Buffers.New<int>(source.Offsets.Length);
        for (var row = 0; row < offsets.Length; row++)
        {
            var entry = source.Offsets[row];
            offsets[row] = ranks[entry >> 6] + BitOperations.PopCount(marks[entry >> 6] & ((1UL << entry) - 1));
        }

        var columns = Buffers.New<int>(ranks[^1]);
        var values = source.IsIso ? source.Values : Buffers.New<T>(ranks[^1]);
        Workers.For(parts, part =>
        {
            var (first, end) = Workers.Share(marks.Length, part, parts);
            Bits.Compress<int>(marks.AsSpan(first..end), source.Columns.AsSpan(64 * first), columns.AsSpan(ranks[first]));
            if (!source.IsIso)
                Bits.Compress<T>(marks.AsSpan(first..end), source.Values.AsSpan(64 * first), values.AsSpan(ranks[first]));
        });
        return new(source.ColumnCount, offsets, columns, values);
    }
}
