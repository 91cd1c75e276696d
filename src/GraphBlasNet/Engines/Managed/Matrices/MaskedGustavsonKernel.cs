using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Gustavson's product where a mask lists the places wanted. The mask's row gives the order of the result, so nothing is sorted,
/// and a row of the right factor that is far longer is searched for those places.
/// </summary>
internal sealed unsafe class MaskedGustavsonKernel<T, TAdd, TMultiply>(Csr<T> left, Csr<T> right, CsrPattern mask) : RowKernel<T>
    where T : unmanaged
    where TAdd : struct, IMonoid<T>
    where TMultiply : struct, IBinaryOperator<T>
{
    private readonly ulong[] _wanted = ZeroedBits.Rent(right.ColumnCount);
    private readonly ulong[] _seen = ZeroedBits.Rent(right.ColumnCount);
    private T[] _sums = Buffers.Rent<T>(right.ColumnCount);
    private int[] _hits = [];

    [MethodImpl(Compile.Optimized)]
    public override void Compute(int row, RowBuffer<T> output)
    {
        var places = mask.Row(row);
        if (places.IsEmpty || left.Pattern.RowLength(row) == 0)
            return;
        Buffers.Reserve(ref _hits, places.Length + 1);
        output.Reserve(places.Length);
        fixed (ulong* wanted = _wanted, seen = _seen)
        fixed (int* columns = right.Columns, hits = _hits)
        fixed (T* sums = _sums)
        {
            foreach (var column in places)
                wanted[column >> 6] |= 1UL << column;
            for (int outer = left.Offsets[row], end = left.Offsets[row + 1]; outer < end; outer++)
            {
                var count = FindHits(left.Columns[outer], places, wanted, columns, hits);
                var x = left.ValueAt(outer);
                for (var hit = 0; hit < count; hit++)
                {
                    var column = columns[hits[hit]];
                    var term = TMultiply.Invoke(x, TMultiply.IgnoresRight ? default : right.ValueAt(hits[hit]));
                    sums[column] = Bits.Get(seen, column) ? TAdd.Invoke(sums[column], term) : term;
                    seen[column >> 6] |= 1UL << column;
                }
            }

            foreach (var column in places)
            {
                if (Bits.Get(seen, column))
                    output.Add(column, sums[column]);
            }

            foreach (var column in places)
                wanted[column >> 6] = seen[column >> 6] = 0;
        }
    }

    public override void Finish()
    {
        ZeroedBits.Return(_seen);
        ZeroedBits.Return(_wanted);
        Buffers.Return(ref _sums);
        Buffers.Return(ref _hits);
    }

    /// <summary>Lists the entries of one right row that lie in wanted places.</summary>
    [MethodImpl(Compile.Inline)]
    private int FindHits(int rightRow, ReadOnlySpan<int> places, ulong* wanted, int* columns, int* hits)
    {
        var entry = right.Offsets[rightRow];
        var end = right.Offsets[rightRow + 1];
        var count = 0;
        if (SortedLists.IsLopsided(places.Length, end - entry))
        {
            foreach (var column in places)
            {
                hits[count] = entry = SortedLists.LowerBound(new ReadOnlySpan<int>(columns, end), column, entry);
                count += entry < end && columns[entry] == column ? 1 : 0;
            }

            return count;
        }

        for (; entry < end; entry++)
        {
            if (Bits.Get(wanted, columns[entry]))
                hits[count++] = entry;
        }

        return count;
    }
}
