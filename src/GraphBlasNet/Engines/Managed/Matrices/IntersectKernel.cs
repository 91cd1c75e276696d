using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Combines the entries that two matrices share. It reads the shorter row, and skips or searches along the longer.
/// </summary>
internal sealed unsafe class IntersectKernel<T>(Csr<T> left, Csr<T> right, Op<T> combine) : RowKernel<T>
    where T : unmanaged
{
    [MethodImpl(Compile.Optimized)]
    public override void Compute(int row, RowBuffer<T> output)
    {
        var leftIsShorter = left.Pattern.RowLength(row) <= right.Pattern.RowLength(row);
        var shorter = leftIsShorter ? left : right;
        var longer = leftIsShorter ? right : left;
        var few = shorter.Pattern.Row(row);
        var many = longer.Pattern.Row(row);
        var searches = SortedLists.IsLopsided(few.Length, many.Length);
        var fewMask = shorter.ValueMask;
        var manyMask = longer.ValueMask;
        output.Reserve(few.Length);
        fixed (T* allFew = shorter.Values, allMany = longer.Values)
        {
            var fewValues = allFew + (shorter.Offsets[row] & fewMask);
            var manyValues = allMany + (longer.Offsets[row] & manyMask);
            var j = 0;
            for (var i = 0; i < few.Length; i++)
            {
                var column = few[i];
                if (searches)
                    j = SortedLists.LowerBound(many, column, j);
                while ((uint)j < (uint)many.Length && many[j] < column)
                    j++;
                if ((uint)j >= (uint)many.Length)
                    return;
                if (many[j] != column)
                    continue;
                var own = fewValues[i & fewMask];
                var other = manyValues[j++ & manyMask];
                output.Add(column, leftIsShorter ? combine.Invoke(own, other) : combine.Invoke(other, own));
            }
        }
    }
}
