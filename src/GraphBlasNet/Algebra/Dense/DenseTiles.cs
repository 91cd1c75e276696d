using GraphBlasNet.Algebra.Operators;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Floyd-Warshall's view of a dense matrix. Tiles are updated by cblas or by the vector kernels, as any product is.
/// </summary>
internal sealed unsafe class DenseTiles<T>(DenseMatrix<T> matrix, Semiring<T> semiring) : IPathTiles
    where T : unmanaged
{
    private readonly T _one = MatrixPower.MultiplicativeIdentity(semiring);

    public int BlockSize(int size) => size switch { > 640 => 256, > 128 => 64, > 24 => 16, _ => size };

    public int CloseDirectly(NodeRange pivots)
    {
        fixed (T* cells = matrix.Cells)
        {
            var block = Slice(cells, pivots, pivots);
            for (var k = 0; k < pivots.Count; k++)
            {
                // Going round a cycle must add nothing to staying put: 1 ⊕ cycle = 1.
                if (!EqualityComparer<T>.Default.Equals(semiring.Add.Op.Invoke(_one, *block.At(k, k)), _one))
                    return pivots.Start + k;
                SemiringKernels<T>.Of(semiring)
                    .AccumulateCells(block.Slice(0, k, pivots.Count, 1), block.Slice(k, 0, 1, pivots.Count), block);
            }
        }

        return -1;
    }

    public void Update(NodeRange rows, NodeRange pivots, NodeRange columns)
    {
        if (rows.Count == 0 || columns.Count == 0)
            return;
        fixed (T* cells = matrix.Cells)
        {
            var left = Slice(cells, rows, pivots);
            var right = Slice(cells, pivots, columns);
            var sums = Slice(cells, rows, columns);

            // One operand overlaps the sums. The tropical kernels read a packed copy, and a path seen twice does them no harm.
            if (Numeric.IsFloatingPoint<T>() && (semiring == Semiring<T>.MinPlus || semiring == Semiring<T>.MaxPlus))
            {
                DenseProducts.Accumulate(left, right, sums, semiring);
                return;
            }

            using var copy = new Scratch<T>((long)pivots.Count * (rows == pivots ? columns.Count : rows.Count));
            (left, right) = rows == pivots
                ? (left, right.CopyTo(copy.Start, right.Columns))
                : (left.CopyTo(copy.Start, left.Columns), right);
            if (semiring == Semiring<T>.OrAnd && Numeric.IsFloatingPoint<T>())
                AccumulateTruth(left, right, sums);
            else
                DenseProducts.Accumulate(left, right, sums, semiring);
        }
    }

    /// <summary>On zeros and ones, or-and is ordinary arithmetic cut off at one.</summary>
    private void AccumulateTruth(Block<T> left, Block<T> right, Block<T> sums)
    {
        DenseProducts.Accumulate(left, right, sums, Semiring<T>.PlusTimes);
        for (var row = 0; row < sums.Rows; row++)
            Op<T>.Min.Map([], sums.Row(row), [_one], sums.Row(row));
    }

    private Block<T> Slice(T* cells, NodeRange rows, NodeRange columns) =>
        new(cells + (long)rows.Start * matrix.ColumnCount + columns.Start, rows.Count, columns.Count, matrix.ColumnCount);
}
