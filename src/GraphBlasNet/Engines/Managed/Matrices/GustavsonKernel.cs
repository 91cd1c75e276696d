using System.Numerics;
using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Gustavson's product: each row of the result is a sum of the right factor's rows, gathered in a dense workspace. A bit for each
/// column, and a summary bit for each word of those, give back the columns in order without a sort.
/// </summary>
internal sealed unsafe class GustavsonKernel<T, TAdd, TMultiply>(Csr<T> left, Csr<T> right, CsrPattern? forbidden) : RowKernel<T>
    where T : unmanaged
    where TAdd : struct, IMonoid<T>
    where TMultiply : struct, IBinaryOperator<T>
{
    private const int Lookahead = 4;

    private readonly ulong[] _seen = ZeroedBits.Rent(right.ColumnCount);
    private readonly ulong[] _summary = ZeroedBits.Rent(right.ColumnCount);
    private readonly ulong[] _barred = forbidden is null ? [] : ZeroedBits.Rent(right.ColumnCount);
    private T[] _sums = Buffers.Rent<T>(right.ColumnCount);

    // The words of the summary that are not zero.
    private int[] _regions = Buffers.Rent<int>((right.ColumnCount >> 12) + 1);

    [MethodImpl(Compile.Optimized)]
    public override void Compute(int row, RowBuffer<T> output)
    {
        var barred = forbidden is null ? default : forbidden.Row(row);
        if (left.Pattern.RowLength(row) == 1 && barred.IsEmpty)
        {
            Scale(left.Offsets[row], output);
        }
        else if (left.Pattern.RowLength(row) > 0)
        {
            foreach (var column in barred)
                Bits.Set(_barred, column);
            var (count, regionCount) = Accumulate(row, !barred.IsEmpty);
            foreach (var column in barred)
                _barred[column >> 6] = 0;
            output.Reserve(count);
            Drain(_regions.AsSpan(0, regionCount), output);
        }
    }

    public override void Finish()
    {
        ZeroedBits.Return(_seen);
        ZeroedBits.Return(_summary);
        if (forbidden is not null)
            ZeroedBits.Return(_barred);
        Buffers.Return(ref _sums);
        Buffers.Return(ref _regions);
    }

    /// <summary>A row with one entry, as in a diagonal or a permutation, gives a multiple of one right row.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Scale(int outer, RowBuffer<T> output)
    {
        var inner = left.Columns[outer];
        var x = left.ValueAt(outer);
        var columns = right.Columns;
        output.Reserve(right.Pattern.RowLength(inner));
        for (int entry = right.Offsets[inner], end = right.Offsets[inner + 1]; entry < end; entry++)
            output.Add(columns[entry], TMultiply.Invoke(x, right.ValueAt(entry)));
    }

    [MethodImpl(Compile.Optimized)]
    private (int Count, int RegionCount) Accumulate(int row, bool hasBars)
    {
        var count = 0;
        var regionCount = 0;
        var valueMask = right.ValueMask;
        fixed (int* offsets = right.Offsets, columns = right.Columns, regions = _regions)
        fixed (ulong* seen = _seen, summary = _summary, barred = _barred)
        fixed (T* values = right.Values, sums = _sums)
        {
            for (int outer = left.Offsets[row], outerEnd = left.Offsets[row + 1]; outer < outerEnd; outer++)
            {
                var inner = left.Columns[outer];
                var x = left.ValueAt(outer);
                if (outer < left.Count - 2 * Lookahead)
                {
                    var soon = offsets[left.Columns[outer + Lookahead]];
                    Prefetch.Line(offsets + left.Columns[outer + 2 * Lookahead]);
                    Prefetch.Line(columns + soon);
                    Prefetch.Line(values + (soon & valueMask));
                }

                for (int entry = offsets[inner], end = offsets[inner + 1]; entry < end; entry++)
                {
                    var column = columns[entry];
                    if (hasBars && Bits.Get(barred, column))
                        continue;
                    var term = TMultiply.Invoke(x, TMultiply.IgnoresRight ? default : values[entry & valueMask]);
                    if (Bits.Get(seen, column))
                    {
                        sums[column] = TAdd.Invoke(sums[column], term);
                        continue;
                    }

                    seen[column >> 6] |= 1UL << column;
                    sums[column] = term;
                    count++;
                    if (summary[column >> 12] == 0)
                        regions[regionCount++] = column >> 12;
                    summary[column >> 12] |= 1UL << (column >> 6);
                }
            }
        }

        return (count, regionCount);
    }

    /// <summary>Writes the sums in order of column, and clears their bits.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Drain(Span<int> regions, RowBuffer<T> output)
    {
        fixed (ulong* seen = _seen, summary = _summary)
        fixed (T* sums = _sums)
        {
            if (regions.Length <= right.ColumnCount >> 16)
            {
                regions.Sort();
            }
            else
            {
                for (int region = 0, found = 0; found < regions.Length; region++)
                {
                    regions[found] = region;
                    found += summary[region] != 0 ? 1 : 0;
                }
            }

            foreach (var region in regions)
            {
                for (var words = summary[region]; words != 0; words &= words - 1)
                {
                    var word = (region << 6) + BitOperations.TrailingZeroCount(words);
                    for (var bits = seen[word]; bits != 0; bits &= bits - 1)
                    {
                        var column = (word << 6) + BitOperations.TrailingZeroCount(bits);
                        output.Add(column, sums[column]);
                    }

                    seen[word] = 0;
                }

                summary[region] = 0;
            }
        }
    }
}
