using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Operations on blocks of packed bits. Every engine runs them, since neither native library packs bits.</summary>
internal static unsafe class BitKernels
{
    private const int Line = FourRussians.Line;

    /// <summary>sums |= left · right. The sums must not share a word with an operand.</summary>
    public static void Accumulate(Block<ulong> left, Block<ulong> right, Block<ulong> sums)
    {
        if (sums.Rows == 0 || sums.Columns == 0 || right.Rows == 0)
            return;

        // For each word of depth, tables cost 512 steps to fill and 12 quick ones a row, however few of its bits are set.
        var step = left.Rows / 256 | 1;
        var sampled = 0L;
        var ones = 0L;
        for (var row = 0; row < left.Rows; row += step, sampled += left.Columns)
            ones += Bits.Count(left.Row(row));
        if ((double)ones / sampled < 2 + 256.0 / left.Rows)
            VectorWidth.Run<ulong, RowUnions>(new(left, right, sums));
        else
            VectorWidth.Run<ulong, FourRussians>(new(left, right, sums));
    }

    /// <summary>
    /// Warshall's algorithm on a square block one cache line wide: a row that holds the pivot takes in the pivot's row.
    /// </summary>
    public static void Close(Block<ulong> block) => VectorWidth.Run<ulong, Warshall>(new(block));

    /// <summary>
    /// Transposes 512 rows of the source, from <paramref name="first"/> on, into one cache line of each row of the target.
    /// A square of 512 passes through scratch memory, so that both matrices are touched in whole lines.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public static void TransposeBand(Block<ulong> source, Block<ulong> target, int first)
    {
        const int Side = 64 * Line;
        using var scratch = new Scratch<ulong>(Side * Line);
        var square = scratch.Start;
        for (var word = 0; word < source.Columns; word += Line)
        {
            var rows = source.Slice(first, word, Side, Line).CopyTo(square, Line).Rows;
            new Span<ulong>(square + rows * Line, (Side - rows) * Line).Clear();

            // In each square of 64, swap the off-diagonal quarters, then those of each quarter, and so on.
            var mask = 0xFFFFFFFFUL;
            for (var half = 32; half > 0; half >>= 1, mask ^= mask << half)
            {
                for (var row = 0; row < Side; row = (row + half + 1) & ~half)
                {
                    for (ulong* upper = square + row * Line, end = upper + Line; upper < end; upper += Vector<ulong>.Count)
                    {
                        var a = Vector.Load(upper);
                        var b = Vector.Load(upper + half * Line);
                        var moved = (a >> half ^ b) & new Vector<ulong>(mask);
                        (a ^ moved << half).Store(upper);
                        (b ^ moved).Store(upper + half * Line);
                    }
                }
            }

            for (var row = 0; row < Math.Min(Side, target.Rows - 64 * word); row++)
            {
                ulong* from = square + (row & 63) * Line + (row >> 6);
                ulong* to = target.At(64 * word + row, first / 64);
                for (var i = 0; i < Line; i++)
                    to[i] = from[i * Side];
            }
        }
    }

    private readonly struct Warshall(Block<ulong> block) : IVectorKernel<ulong>
    {
        [MethodImpl(Compile.Optimized)]
        public void Run<TVector, TLanes>()
            where TVector : struct
            where TLanes : struct, ILanes<TVector, ulong>
        {
            // Row -1 stays empty, and is taken in by the rows that lack the pivot: a branch there would often be mispredicted.
            using var scratch = new Scratch<ulong>((block.Rows + 1) * Line);
            new Span<ulong>(scratch.Start, Line).Clear();
            var rows = block.CopyTo(scratch.Start + Line, Line);
            ulong* empty = scratch.Start;
            ulong* end = rows.At(rows.Rows);
            for (var pivot = 0; pivot < rows.Rows; pivot++)
            {
                nint offset = (pivot + 1) * Line;
                for (var row = rows.Start; row < end; row += Line)
                {
                    var taken = empty + (offset & -(nint)(row[pivot >> 6] >> pivot & 1));
                    for (var i = 0; i < Line; i += TLanes.Count)
                        TLanes.Store(TLanes.Or(TLanes.Load(row + i), TLanes.Load(taken + i)), row + i);
                }
            }

            rows.CopyTo(block.Start, block.RowStride);
        }
    }
}
