using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// The commonest label in each row. Most rows have a majority, which one pass confirms without touching the counters.
/// </summary>
internal static unsafe class VotingKernel
{
    /// <param name="votes">Entries above zero.</param>
    /// <param name="labels">For each column a label, or <paramref name="none"/>.</param>
    /// <param name="none">Above every label.</param>
    public static VectorStore<int> Run(Csr<int> votes, int[] labels, int none)
    {
        var result = new VectorStore<int>(votes.RowCount);
        result.ResetDense();
        var parts = Workers.PartsFor(votes.Count, perThread: 16);
        var next = -1;
        Workers.For(Math.Min(parts, Workers.Count), _ =>
        {
            var tally = Buffers.Rent<long>(none + 1);
            Array.Clear(tally, 0, none + 1);
            for (int part; (part = Interlocked.Increment(ref next)) < parts;)
                Elect(votes, labels, none, tally, votes.Pattern.SplitRow(part, parts), votes.Pattern.SplitRow(part + 1, parts),
                    result.Values);
            Buffers.Return(ref tally);
        });
        MarkWinners(result, none);
        return result;
    }

    [MethodImpl(Compile.Optimized)]
    private static void MarkWinners(VectorStore<int> result, int none)
    {
        var words = result.Words;
        for (var row = 0; row < result.Length; row++)
            words[row >> 6] |= (result.Values[row] != none ? 1UL : 0) << row;
        result.Count = Bits.Count(words);
    }

    [MethodImpl(Compile.Optimized)]
    private static void Elect(Csr<int> votes, int[] labelOf, int none, long[] counters, int firstRow, int endRow, int[] winners)
    {
        var valueMask = votes.ValueMask;
        fixed (int* offsets = votes.Offsets, columns = votes.Columns, weights = votes.Values, labels = labelOf)
        fixed (long* tally = counters)
        {
            for (var row = firstRow; row < endRow; row++)
            {
                var start = offsets[row];
                var end = offsets[row + 1];
                var winner = start < end ? labels[columns[start]] : none;
                var lead = 0L;
                for (var entry = start; entry < end; entry++)
                    lead += weights[entry & valueMask] * ((labels[columns[entry]] == winner ? 1 : 0) * 2L - 1);
                winners[row] = lead > 0 && winner != none
                    ? winner
                    : Count(columns, weights, valueMask, labels, none, tally, start, end);
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static int Count(int* columns, int* weights, int valueMask, int* labels, int none, long* tally, int start, int end)
    {
        for (var entry = start; entry < end; entry++)
            tally[labels[columns[entry]]] += weights[entry & valueMask];
        tally[none] = 0;
        var winner = none;
        var most = 1L;
        for (var entry = start; entry < end; entry++)
        {
            var label = labels[columns[entry]];
            if (tally[label] > most - (label < winner ? 1 : 0))
            {
                winner = label;
                most = tally[label];
            }

            tally[label] = 0;
        }

        return winner;
    }
}
