using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Counts covers of any width: each column remembers the last list that counted it, so no list counts twice.</summary>
internal sealed unsafe class MarkCoverKernel(CsrPattern groups, PagedLists lists, CsrPattern reach) : RowKernel<long>
{
    private readonly (int Mark, int Count)[] _tallies = new (int, int)[reach.ColumnCount];
    private readonly int[] _found = new int[reach.ColumnCount + 1];

    [MethodImpl(Compile.Optimized)]
    public override void Compute(int row, RowBuffer<long> output)
    {
        var found = _found.AsSpan(0, Tally(groups.Row(row)));
        output.Reserve(found.Length);
        if (found.Length > reach.ColumnCount / 32)
        {
            for (int column = 0, next = 0; next < found.Length; column++)
            {
                found[next] = column;
                next += _tallies[column].Count != 0 ? 1 : 0;
            }
        }
        else
        {
            found.Sort();
        }

        foreach (var column in found)
        {
            output.Add(column, _tallies[column].Count);
            _tallies[column] = default;
        }
    }

    [MethodImpl(Compile.Optimized)]
    private int Tally(ReadOnlySpan<int> members)
    {
        var foundCount = 0;
        fixed (int* rowStarts = reach.Offsets, columns = reach.Columns, found = _found)
        fixed ((int Mark, int Count)* tallies = _tallies)
        {
            foreach (var member in members)
            {
                var mark = member + 1;
                foreach (var value in lists.Row(member))
                {
                    for (int* column = columns + rowStarts[value], end = columns + rowStarts[value + 1]; column < end; column++)
                    {
                        var tally = tallies + *column;
                        found[foundCount] = *column;
                        foundCount += tally->Count == 0 ? 1 : 0;
                        tally->Count += tally->Mark != mark ? 1 : 0;
                        tally->Mark = mark;
                    }
                }
            }
        }

        return foundCount;
    }
}
