using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Floyd-Warshall's view of a bit matrix, which makes it Warshall's algorithm. A block of pivots is one cache line wide.
/// </summary>
internal sealed unsafe class BitTiles(BitMatrix matrix) : IPathTiles
{
    private const int Line = FourRussians.Line;

    public int BlockSize(int size) => Math.Min(size, 64 * Line);

    public int CloseDirectly(NodeRange pivots)
    {
        fixed (ulong* words = matrix.Words)
            BitKernels.Close(Slice(words, pivots, pivots));
        return -1;
    }

    public void Update(NodeRange rows, NodeRange pivots, NodeRange columns)
    {
        if (rows.Count == 0 || columns.Count == 0)
            return;
        fixed (ulong* words = matrix.Words)
        {
            var left = Slice(words, rows, pivots);
            var right = Slice(words, pivots, columns);
            left = left.Slice(0, 0, left.Rows, Bits.WordsFor(pivots.Count));

            // One operand overlaps the sums.
            using var copy = new Scratch<ulong>(rows == pivots
                ? (long)right.Rows * right.Columns
                : (long)left.Rows * left.Columns);
            (left, right) = rows == pivots
                ? (left, right.CopyTo(copy.Start, right.Columns))
                : (left.CopyTo(copy.Start, left.Columns), right);
            BitKernels.Accumulate(left, right, Slice(words, rows, columns));
        }
    }

    private Block<ulong> Slice(ulong* words, NodeRange rows, NodeRange columns) =>
        matrix.BlockAt(words)
            .Slice(rows.Start, columns.Start / 64, rows.Count, (Bits.WordsFor(columns.Count) + Line - 1) & -Line);
}
