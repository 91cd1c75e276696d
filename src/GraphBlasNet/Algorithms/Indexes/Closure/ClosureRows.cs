using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// A transitive closure, whichever method made it. Row g is the set of groups that g reaches by one edge or more.
/// A row is either bits, which may stop short of the last group, or <see cref="Runs"/>.
/// </summary>
/// <param name="GroupOf">Each node's group.</param>
/// <param name="IsCondensed">True if the groups are the strong components; otherwise each node is its own.</param>
/// <param name="Offsets">Where each row starts among the words, and last where they end.</param>
/// <param name="HasRuns">A bit for each row that is made of runs.</param>
/// <param name="Words">The rows.</param>
internal sealed record ClosureRows(int[] GroupOf, bool IsCondensed, int[] Offsets, ulong[] HasRuns, ulong[] Words)
    : GroupReach(GroupOf, IsCondensed)
{
    public override int GroupCount => Offsets.Length - 1;

    /// <summary>Takes over the matrix's memory.</summary>
    public static ClosureRows From(BitMatrix closure)
    {
        var n = closure.RowCount;
        var (words, origin) = closure.Storage;
        int[] offsets = [.. Enumerable.Range(0, n + 1).Select(row => origin + row * closure.Stride)];
        return new([.. Enumerable.Range(0, n)], IsCondensed: false, offsets, new ulong[Bits.WordsFor(n)], words);
    }

    [MethodImpl(Compile.Optimized)]
    public static ClosureRows From(Neighbours closure)
    {
        var n = closure.NodeCount;
        var runs = new List<ulong>();
        var offsets = new int[n + 1];
        var hasRuns = new ulong[Bits.WordsFor(n)];
        for (var row = 0; row < n; offsets[++row] = runs.Count)
        {
            Bits.Set(hasRuns, row);
            foreach (var column in closure.Of(row))
            {
                if (runs.Count > offsets[row] && Runs.End(runs[^1]) == column)
                    runs[^1] = Runs.Of(Runs.Start(runs[^1]), column + 1);
                else
                    runs.Add(Runs.Of(column, column + 1));
            }
        }

        return new([.. Enumerable.Range(0, n)], IsCondensed: false, offsets, hasRuns, [.. runs]);
    }

    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<ulong> Row(int group) => Words.AsSpan(Offsets[group]..Offsets[group + 1]);

    public override bool Links(int from, int to)
    {
        var row = Row(from);
        return Bits.Get(HasRuns, from) ? Runs.Contain(row, to) : to >> 6 < row.Length && Bits.Get(row, to);
    }

    public override ReadOnlySpan<ulong> RunsOf(int group, ref ulong[] buffer)
    {
        if (Bits.Get(HasRuns, group))
            return Row(group);
        if (buffer.Length == 0)
            buffer = Buffers.New<ulong>(GroupCount / 2 + 1);
        return buffer.AsSpan(0, Runs.FromBits(Row(group), buffer));
    }
}
