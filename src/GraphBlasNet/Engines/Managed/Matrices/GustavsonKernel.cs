using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Gustavson's product: each row of the result is a sum of the right factor's rows, gathered in a dense workspace.</summary>
internal sealed unsafe class GustavsonKernel<T, TAdd, TMultiply>(Csr<T> left, Csr<T> right, CsrPattern? mask, bool isComplemented) : RowKernel<T>
    where T : unmanaged
    where TAdd : struct, IMonoid<T>
    where TMultiply : struct, IBinaryOperator<T>
{
    private readonly ulong[] _seen = ZeroedBits.Rent(right.ColumnCount);
    private readonly ulong[] _masked = ZeroedBits.Rent(right.ColumnCount);
    private T[] _sums = Buffers.Rent<T>(right.ColumnCount);
    private int[] _found = Buffers.Rent<int>(right.ColumnCount);

    [MethodImpl(Hot.Kernel)]
    public override void Compute(int row, RowBuffer<T> output)
    {
        var maskRow = mask is null ? default : mask.Row(row);
        if (left.Pattern.RowLength(row) == 0 || (mask is not null && !isComplemented && maskRow.IsEmpty))
            return;
        foreach (var column in maskRow)
            Bits.Set(_masked, column);
        var found = _found.AsSpan(0, Accumulate(row));
        foreach (var column in maskRow)
            _masked[column >> 6] = 0;

        output.Reserve(found.Length);
        if (found.Length > right.ColumnCount / 1024)
        {
            foreach (var column in new VectorPattern.SlotEnumerator(_seen.AsSpan(0, Bits.WordsFor(right.ColumnCount)), 0))
                output.Add(column, _sums[column]);
        }
        else
        {
            found.Sort();
            foreach (var column in found)
                output.Add(column, _sums[column]);
        }

        foreach (var column in found)
            _seen[column >> 6] = 0;
    }

    public override void Finish()
    {
        ZeroedBits.Return(_seen);
        ZeroedBits.Return(_masked);
        Buffers.Return(ref _sums);
        Buffers.Return(ref _found);
    }

    [MethodImpl(Hot.Kernel)]
    private int Accumulate(int row)
    {
        var (count, valueMask, forbidden) = (0, right.ValueMask, isComplemented);
        fixed (int* offsets = right.Offsets, columns = right.Columns, found = _found)
        fixed (ulong* seen = _seen, masked = mask is null ? null : _masked)
        fixed (T* values = right.Values, sums = _sums)
        {
            for (int outer = left.Offsets[row], outerEnd = left.Offsets[row + 1]; outer < outerEnd; outer++)
            {
                var (inner, x) = (left.Columns[outer], left.ValueAt(outer));
                for (int entry = offsets[inner], end = offsets[inner + 1]; entry < end; entry++)
                {
                    var column = columns[entry];
                    if (masked != null && Bits.Get(masked, column) == forbidden)
                        continue;
                    var term = TMultiply.Invoke(x, TMultiply.IgnoresRight ? default : values[entry & valueMask]);
                    if (Bits.Get(seen, column))
                    {
                        sums[column] = TAdd.Invoke(sums[column], term);
                        continue;
                    }

                    seen[column >> 6] |= 1UL << column;
                    sums[column] = term;
                    found[count++] = column;
                }
            }
        }

        return count;
    }
}
