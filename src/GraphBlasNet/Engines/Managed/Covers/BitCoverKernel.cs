using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Counts covers with bits. A list's cover is the "or" of its rows, held in registers, and covers are summed in carry-save adders
/// (Harley and Seal), whose level k keeps bit k of every column's count: about five vector operations a list, however many bits
/// it sets.
/// </summary>
internal sealed unsafe class BitCoverKernel(CsrPattern groups, PagedLists lists, BitPanels panels) : RowKernel<long>
{
    private const int Vectors = BitPanels.Vectors;
    private const int Lookahead = 8;

    // For each level, its sum and then an addend that waits for a second one.
    private readonly Vector<ulong>[] _levels = new Vector<ulong>[32 * 2 * Vectors];
    private readonly int[] _counts = new int[64];

    [MethodImpl(Compile.Optimized)]
    public override void Compute(int row, RowBuffer<long> output)
    {
        var members = groups.Row(row);
        for (var panel = 0; panel < panels.Count && !members.IsEmpty; panel++)
        {
            AddCovers(members, panels.Panel(panel));
            ReadCounts(members.Length, panel * BitPanels.Width, output);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static Vector<ulong> Carry(Vector<ulong>* sum, Vector<ulong> addend)
    {
        Vector<ulong> old = *sum;
        Vector<ulong> waiting = sum[Vectors];
        Vector<ulong> differ = old ^ waiting;
        *sum = differ ^ addend;
        return Vector.ConditionalSelect(differ, addend, old);
    }

    [MethodImpl(Compile.Optimized)]
    private void AddCovers(ReadOnlySpan<int> members, ulong* panel)
    {
        fixed (int* starts = panels.Starts, member = members)
        fixed (Vector<ulong>* levels = _levels)
        {
            for (var added = 0; added < members.Length; added++)
            {
                if (added + Lookahead < members.Length)
                    Prefetch.Line(Unsafe.AsPointer(ref MemoryMarshal.GetReference(lists.Row(member[added + Lookahead]))));
                Vector<ulong> a = default;
                Vector<ulong> b = default;
                Vector<ulong> c = default;
                Vector<ulong> d = default;
                foreach (var value in lists.Row(member[added]))
                {
                    var bits = (Vector<ulong>*)(panel + (uint)starts[(uint)value]);
                    a |= bits[0];
                    b |= bits[1];
                    c |= bits[2];
                    d |= bits[3];
                }

                // Level k has an addend waiting when bit k of the number added so far is set.
                var level = levels;
                for (var waiting = added; (waiting & 1) != 0; waiting >>= 1, level += 2 * Vectors)
                {
                    a = Carry(level, a);
                    b = Carry(level + 1, b);
                    c = Carry(level + 2, c);
                    d = Carry(level + 3, d);
                }

                level[Vectors] = a;
                level[Vectors + 1] = b;
                level[Vectors + 2] = c;
                level[Vectors + 3] = d;
            }
        }
    }

    /// <summary>Writes out the counts that the adders hold, and clears them.</summary>
    [MethodImpl(Compile.Optimized)]
    private void ReadCounts(int added, int firstColumn, RowBuffer<long> output)
    {
        output.Reserve(BitPanels.Width);
        fixed (Vector<ulong>* levels = _levels)
        fixed (int* counts = _counts)
        {
            for (var word = 0; word < BitPanels.Words; word++)
            {
                var present = 0UL;
                for (var level = 0; added >> level != 0; level++)
                {
                    var sum = (ulong*)(levels + (level * 2 * Vectors)) + word;
                    var waiting = (added >> level & 1) != 0 ? sum[BitPanels.Words] : 0;
                    for (var bits = *sum ^ waiting; bits != 0; bits &= bits - 1)
                        counts[BitOperations.TrailingZeroCount(bits)] += 1 << level;
                    for (var bits = *sum & waiting; bits != 0; bits &= bits - 1)
                        counts[BitOperations.TrailingZeroCount(bits)] += 2 << level;
                    present |= *sum | waiting;
                    *sum = 0;
                }

                for (; present != 0; present &= present - 1)
                {
                    var bit = BitOperations.TrailingZeroCount(present);
                    output.Add(firstColumn + (word * 64) + bit, counts[bit]);
                    counts[bit] = 0;
                }
            }
        }
    }
}
