using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Masked dot products over plus-pair, which only count the columns that two rows share.</summary>
internal sealed unsafe class OverlapKernel<T>(CsrPattern left, CsrPattern right, PackedRows? packed, CsrPattern mask)
    : RowKernel<T>
    where T : unmanaged
{
    private const int RunLength = 256;

    private readonly ulong[] _present = ZeroedBits.Rent(PackedRows.PaddedBits(left.ColumnCount));
    private readonly int[] _overlaps = new int[RunLength];

    [MethodImpl(Compile.Optimized)]
    public override void Compute(int row, RowBuffer<T> output)
    {
        var start = mask.Offsets[row];
        var end = mask.Offsets[row + 1];
        var own = left.Row(row);
        if (start == end || own.IsEmpty)
            return;
        output.Reserve(end - start);
        fixed (ulong* present = _present)
        fixed (int* wanted = mask.Columns, overlaps = _overlaps, offsets = right.Offsets, columns = right.Columns)
        {
            foreach (var column in own)
                present[column >> 6] |= 1UL << column;
            for (int count; start < end; start += count)
            {
                count = Math.Min(end - start, RunLength);
                packed?.CountOverlaps(own, present, wanted + start, count, wanted + mask.Count, overlaps);
                for (var i = 0; i < count; i++)
                {
                    var other = wanted[start + i];
                    var overlap = packed is not null
                        ? overlaps[i]
                        : SortedLists.CountCommon(own, present, columns + offsets[other], offsets[other + 1] - offsets[other]);
                    if (overlap > 0)
                        output.Add(other, FromCount(overlap));
                }
            }

            foreach (var column in own)
                present[column >> 6] = 0;
        }
    }

    public override void Finish() => ZeroedBits.Return(_present);

    [MethodImpl(Compile.Inline)]
    private static T FromCount(int count) =>
        typeof(T) == typeof(double) ? Unsafe.BitCast<double, T>(count) : Numeric.FromIndex<T>(count);
}
