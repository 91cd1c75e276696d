using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Gustavson's product for operands and a result of three types, whose terms may depend on their indices.</summary>
internal sealed class MixedProduct<TLeft, TRight, T>(
    MatrixStore<TLeft> left, MatrixStore<TRight> right, Op<T> add, Func<TLeft, TRight, long, long, long, T> multiply)
    : RowKernel<T>
    where TLeft : unmanaged
    where TRight : unmanaged
    where T : unmanaged
{
    // Never cleared: a column's slot counts only if that slot names the column.
    private int[] _slots = Buffers.Rent<int>(right.Csr.ColumnCount);
    private int[] _columns = [];
    private T[] _sums = [];
    private int _count;

    public static MatrixStore<T> Multiply(
        MatrixStore<TLeft> left, MatrixStore<TRight> right, Op<T> add, Func<TLeft, TRight, long, long, long, T> multiply)
    {
        var work = left.Csr.Count * (1L + right.Csr.Count / Math.Max(1, right.Csr.RowCount));
        return new(left.Rows, right.Columns, RowAssembler.Assemble<T>(
            left.Csr.Pattern, right.Csr.ColumnCount, work, null,
            () => new MixedProduct<TLeft, TRight, T>(left, right, add, multiply)));
    }

    [MethodImpl(Compile.Optimized)]
    public override void Compute(int row, RowBuffer<T> output)
    {
        _count = 0;
        for (var entry = left.Csr.Offsets[row]; entry < left.Csr.Offsets[row + 1]; entry++)
            AddTerms(left.Rows[row], left.Columns[left.Csr.Columns[entry]], left.Csr.ValueAt(entry));
        _columns.AsSpan(0, _count).Sort();
        output.Reserve(_count);
        foreach (var column in _columns.AsSpan(0, _count))
            output.Add(column, _sums[_slots[column]]);
    }

    public override void Finish()
    {
        Buffers.Return(ref _slots);
        Buffers.Return(ref _columns);
        Buffers.Return(ref _sums);
    }

    [MethodImpl(Compile.Optimized)]
    private void AddTerms(long row, long inner, TLeft value)
    {
        var stored = right.Rows.Find(inner);
        if (stored < 0)
            return;
        var csr = right.Csr;
        Buffers.Reserve(ref _columns, _count + csr.Pattern.RowLength(stored), _count);
        Buffers.Reserve(ref _sums, _count + csr.Pattern.RowLength(stored), _count);
        for (var entry = csr.Offsets[stored]; entry < csr.Offsets[stored + 1]; entry++)
        {
            var column = csr.Columns[entry];
            var term = multiply(value, csr.ValueAt(entry), row, inner, right.Columns[column]);
            var slot = _slots[column];
            if ((uint)slot < (uint)_count && _columns[slot] == column)
            {
                _sums[slot] = add.Invoke(_sums[slot], term);
                continue;
            }

            _slots[column] = _count;
            _columns[_count] = column;
            _sums[_count++] = term;
        }
    }
}
