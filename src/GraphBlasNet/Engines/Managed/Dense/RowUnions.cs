using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// sums |= left · right with one row of the right operand for each one in the left: best where those are too few for tables.
/// </summary>
internal readonly unsafe struct RowUnions(Block<ulong> left, Block<ulong> right, Block<ulong> sums) : IVectorKernel<ulong>
{
    /// <summary>The words of the left operand in one pass, so that the rows they pick from stay in cache.</summary>
    private const int Depth = 8;

    private const int MostWords = 128;

    public void Run<TVector, TLanes>()
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        var self = this;
        var parts = Workers.PartsFor((long)sums.Rows * sums.Columns * left.Columns / 8, perThread: 2);
        Workers.For(parts, part => self.Multiply<TVector, TLanes>(part, parts));
    }

    [MethodImpl(Compile.Optimized)]
    private void Multiply<TVector, TLanes>(int part, int parts)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        var picked = stackalloc ulong*[64 * Depth];
        var (start, end) = Workers.Share(sums.Rows, part, parts);
        for (var column = 0; column < sums.Columns; column += MostWords)
        {
            for (var first = 0; first < left.Columns; first += Depth)
            {
                for (var row = start; row < end; row++)
                {
                    var count = 0;
                    for (var word = first; word < Math.Min(first + Depth, left.Columns); word++)
                    {
                        for (var bits = *left.At(row, word); bits != 0; bits &= bits - 1)
                            picked[count++] = right.At(64 * word + BitOperations.TrailingZeroCount(bits), column);
                    }

                    if (count > 0)
                        Unite<TVector, TLanes>(picked, count, sums.At(row, column), Math.Min(MostWords, sums.Columns - column));
                }
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Unite<TVector, TLanes>(ulong** rows, int count, ulong* sum, int words)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        // A row taken twice changes nothing, so the last one fills out a group of four.
        for (var next = 0; next < count; next += 4)
        {
            ulong* a = rows[next];
            ulong* b = rows[Math.Min(next + 1, count - 1)];
            ulong* c = rows[Math.Min(next + 2, count - 1)];
            ulong* d = rows[Math.Min(next + 3, count - 1)];
            for (nint i = 0; i < words; i += TLanes.Count)
            {
                var union = TLanes.Or(
                    TLanes.Or(TLanes.Load(a + i), TLanes.Load(b + i)), TLanes.Or(TLanes.Load(c + i), TLanes.Load(d + i)));
                TLanes.Store(TLanes.Or(union, TLanes.Load(sum + i)), sum + i);
            }
        }
    }
}
