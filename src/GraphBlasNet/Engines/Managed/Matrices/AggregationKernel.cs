using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>A row of SᵀAS off the diagonal, in one pass over the rows of a group's members. The values are positive.</summary>
internal sealed class AggregationKernel(Csr<double> matrix, CsrPattern members, int[] groupOf) : RowKernel<double>
{
    // Scanning this many words of bits costs about as much as sorting does for each column.
    private const int WordsPerColumn = 16;

    private readonly Tally _tally = new(members.RowCount);
    private readonly ulong[] _present = new ulong[Bits.WordsFor(members.RowCount)];

    [MethodImpl(Compile.Optimized)]
    public override void Compute(int row, RowBuffer<double> output)
    {
        var columns = _tally.Keys.AsSpan(0, Accumulate(row));
        if (columns.Length < _present.Length / WordsPerColumn || columns.Length < WordsPerColumn)
            columns.Sort();
        else
            SortByBits(columns);

        output.Reserve(columns.Length);
        foreach (var column in columns)
        {
            var sum = _tally.Take(column);
            if (column != row)
                output.Add(column, sum);
        }
    }

    [MethodImpl(Compile.Optimized)]
    private int Accumulate(int row)
    {
        var sums = _tally.Sums;
        var keys = _tally.Keys;
        var groups = groupOf;
        var values = matrix.Values;
        var valueMask = matrix.ValueMask;
        var count = 0;
        foreach (var member in members.Row(row))
        {
            var entry = matrix.Offsets[member];
            foreach (var column in matrix.Pattern.Row(member))
                count = Tally.Add(sums, keys, count, groups[column], values[entry++ & valueMask]);
        }

        return count;
    }

    [MethodImpl(Compile.Optimized)]
    private void SortByBits(Span<int> columns)
    {
        foreach (var column in columns)
            Bits.Set(_present, column);
        var count = 0;
        for (var word = 0; count < columns.Length; word++)
        {
            for (var bits = _present[word]; bits != 0; bits &= bits - 1)
                columns[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
            _present[word] = 0;
        }
    }
}
