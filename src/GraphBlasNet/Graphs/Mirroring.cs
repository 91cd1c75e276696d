using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Makes edges undirected, as the union of a matrix and its transpose. Between two nodes, a weight counts as often as it is
/// listed in the direction that lists it more, so an edge that is restated the other way is still one edge.
/// </summary>
internal static class Mirroring
{
    /// <summary>
    /// Whether the order of listing decides between the two directions, so that the edges must be sorted as if they had one.
    /// </summary>
    public static bool NeedsOneDirection(GraphOptions options) =>
        options is { Undirected: true, Duplicates: DuplicateRule.First or DuplicateRule.Last };

    /// <summary>Turns each edge to run from its lower end to its higher.</summary>
    public static void PointUpwards(Span<int> sources, Span<int> targets)
    {
        for (var edge = 0; edge < sources.Length; edge++)
            (sources[edge], targets[edge]) = (Math.Min(sources[edge], targets[edge]), Math.Max(sources[edge], targets[edge]));
    }

    /// <summary>Mirrors sorted rows that may hold repeats, whose weights it puts in order.</summary>
    public static Csr<double> Mirror(Csr<double> sorted)
    {
        var parts = Workers.PartsFor(sorted.Count);
        var offsets = Buffers.New<int>(sorted.RowCount + 1);
        (int, int) Rows(int part) => (sorted.Pattern.SplitRow(part, parts), sorted.Pattern.SplitRow(part + 1, parts));
        if (!sorted.IsIso)
            Workers.For(parts, part => SortRepeats(sorted, Rows(part)));
        var mirror = CsrScatter.Transpose(sorted.Pattern, sorted.Values);
        if (mirror.Offsets.AsSpan().SequenceEqual(sorted.Offsets) && mirror.Columns.AsSpan().SequenceEqual(sorted.Columns)
            && mirror.Values.AsSpan().SequenceEqual(sorted.Values))
            return sorted;

        Workers.For(parts, part => Unite(sorted, mirror, Rows(part), offsets, null, null));
        var total = 0L;
        for (var row = 0; row < sorted.RowCount; row++)
            (offsets[row], total) = ((int)total, total + offsets[row]);
        Limits.RequireArray<int>(total, "The mirrored edges");
        offsets[^1] = (int)total;
        var columns = Buffers.New<int>((int)total);
        var weights = sorted.IsIso ? null : Buffers.New<double>((int)total);
        Workers.For(parts, part => Unite(sorted, mirror, Rows(part), offsets, columns, weights));
        return new(sorted.ColumnCount, offsets, columns, weights ?? sorted.Values);
    }

    [MethodImpl(Compile.Optimized)]
    private static void SortRepeats(Csr<double> sorted, (int Start, int End) rows)
    {
        var offsets = sorted.Offsets;
        var columns = sorted.Columns;
        for (var row = rows.Start; row < rows.End; row++)
        {
            for (int start = offsets[row], end; start < offsets[row + 1]; start = end)
            {
                for (end = start + 1; end < offsets[row + 1] && columns[end] == columns[start];)
                    end++;
                if (end - start > 1)
                    sorted.Values.AsSpan(start..end).Sort();
            }
        }
    }

    /// <summary>
    /// Merges rows by column and then weight. With no columns to fill, it puts each row's length in the offsets.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private static void Unite(
        Csr<double> left, Csr<double> right, (int Start, int End) rows, int[] offsets, int[]? columns, double[]? weights)
    {
        var leftColumns = left.Columns;
        var rightColumns = right.Columns;
        var isWeighted = !left.IsIso;
        for (var row = rows.Start; row < rows.End; row++)
        {
            var i = left.Offsets[row];
            var leftEnd = left.Offsets[row + 1];
            var j = right.Offsets[row];
            var rightEnd = right.Offsets[row + 1];
            var place = columns is null ? 0 : offsets[row];
            for (; i < leftEnd || j < rightEnd; place++)
            {
                var here = i < leftEnd ? leftColumns[i] : int.MaxValue;
                var there = j < rightEnd ? rightColumns[j] : int.MaxValue;
                var order = isWeighted && here == there ? left.Values[i].CompareTo(right.Values[j]) : here - there;
                columns?[place] = Math.Min(here, there);
                weights?[place] = order <= 0 ? left.Values[i] : right.Values[j];
                i = i + (order <= 0 ? 1 : 0);
                j = j + (order >= 0 ? 1 : 0);
            }

            if (columns is null)
                offsets[row] = place;
        }
    }
}
