using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// A dot product for each place that a mask allows. The left row is spread out once and probed by each right row,
/// except that a far longer right row is searched for the left row's columns.
/// </summary>
internal sealed unsafe class DotKernel<T, TAdd, TMultiply>(Csr<T> left, Csr<T> right, CsrPattern mask) : RowKernel<T>
    where T : unmanaged
    where TAdd : struct, IMonoid<T>
    where TMultiply : struct, IBinaryOperator<T>
{
    private readonly ulong[] _present = ZeroedBits.Rent(left.ColumnCount);
    private T[] _spread = TMultiply.IgnoresLeft ? [] : Buffers.Rent<T>(left.ColumnCount);

    [MethodImpl(Compile.Optimized)]
    public override void Compute(int row, RowBuffer<T> output)
    {
        ReadOnlySpan<int> wanted = mask.Row(row);
        ReadOnlySpan<int> own = left.Pattern.Row(row);
        if (wanted.IsEmpty || own.IsEmpty)
            return;
        for (var i = 0; i < own.Length; i++)
        {
            Bits.Set(_present, own[i]);
            if (!TMultiply.IgnoresLeft)
                _spread[own[i]] = left.ValueAt(left.Offsets[row] + i);
        }

        output.Reserve(wanted.Length);
        foreach (var column in wanted)
        {
            if (SortedLists.IsLopsided(own.Length, right.Pattern.RowLength(column))
                ? TrySearch(row, column, out var sum)
                : TryDot(column, out sum))
                output.Add(column, sum);
        }

        foreach (var column in own)
            _present[column >> 6] = 0;
    }

    public override void Finish()
    {
        ZeroedBits.Return(_present);
        Buffers.Return(ref _spread);
    }

    [MethodImpl(Compile.Optimized)]
    private bool TrySearch(int leftRow, int rightRow, out T sum)
    {
        var entry = right.Offsets[rightRow];
        var found = false;
        var columns = right.Columns.AsSpan(0, right.Offsets[rightRow + 1]);
        sum = default;
        for (var own = left.Offsets[leftRow]; own < left.Offsets[leftRow + 1] && !(found && TAdd.IsTerminal(sum)); own++)
        {
            entry = SortedLists.LowerBound(columns, left.Columns[own], entry);
            if (entry == columns.Length || columns[entry] != left.Columns[own])
                continue;
            var term = TMultiply.Invoke(left.ValueAt(own), right.ValueAt(entry));
            sum = found ? TAdd.Invoke(sum, term) : term;
            found = true;
        }

        return found;
    }

    [MethodImpl(Compile.Inline)]
    private bool TryDot(int rightRow, out T sum)
    {
        var entry = right.Offsets[rightRow];
        var end = right.Offsets[rightRow + 1];
        var found = 0;
        sum = default;
        fixed (int* columns = right.Columns)
        fixed (ulong* present = _present)
        {
            for (; entry < end && !(found > 0 && TAdd.IsTerminal(sum)); entry++)
            {
                if (!Bits.Get(present, columns[entry]))
                    continue;
                var term = TMultiply.Invoke(TMultiply.IgnoresLeft ? default : _spread[columns[entry]], right.ValueAt(entry));
                sum = found++ == 0 ? term : TAdd.Invoke(sum, term);
            }
        }

        return found > 0;
    }
}
