using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Inverts a positive definite matrix as MMᵀ, where M is the inverse of its upper Cholesky factor. Both steps recurse on halves,
/// so nearly all of the n³ operations are in large products. The block below the diagonal is the only working memory.
/// </summary>
internal static unsafe class BlockCholesky
{
    private const int SmallestBlock = 32;
    private const int Band = 192;

    /// <summary>Which part of a product is a triangle, whose other half need not be computed or read.</summary>
    private enum Triangle
    {
        UpperSums,
        UpperLeft,
        LowerLeft,
        UpperRight,
    }

    /// <summary>Reads and writes the upper triangle, and spoils the lower one.</summary>
    public static bool TryInvertUpper(double[] cells, int order, RunOptions options)
    {
        fixed (double* start = cells)
        {
            var matrix = new Block<double>(start, order, order, order);
            if (!TryInvertFactor(matrix, options))
                return false;
            MultiplyByTranspose(matrix, options);
            return true;
        }
    }

    /// <summary>
    /// Leaves M, with zeros below the diagonal. For [A B; Bᵀ C] and R = M₁ᵀB, M₂ comes from C - RᵀR and the corner is -M₁RM₂.
    /// </summary>
    private static bool TryInvertFactor(Block<double> matrix, RunOptions options)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        if (matrix.Rows <= SmallestBlock)
            return TryInvertSmallFactor(matrix);
        var (first, corner, spare, second) = Quarters(matrix);
        if (!TryInvertFactor(first, options))
            return false;
        Accumulate(Cleared(spare), corner.Transposed, first, Triangle.UpperRight);
        Accumulate(second, spare, spare.Transposed, Triangle.UpperSums, scale: -1);
        if (!TryInvertFactor(second, options))
            return false;
        Accumulate(Cleared(corner), first, spare.Transposed, Triangle.UpperLeft);
        Accumulate(Cleared(spare), second.Transposed, corner.Transposed, Triangle.LowerLeft, scale: -1);
        Copy(spare.Transposed, corner);
        Cleared(spare);
        return true;
    }

    private static void MultiplyByTranspose(Block<double> matrix, RunOptions options)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        if (matrix.Rows <= SmallestBlock)
        {
            // A cell is read for the last time when it is written.
            for (var i = 0; i < matrix.Rows; i++)
            {
                for (var j = i; j < matrix.Rows; j++)
                    *matrix.At(i, j) = TensorPrimitives.Dot(matrix.Row(i)[j..], matrix.Row(j)[j..]);
            }

            return;
        }

        var (first, corner, spare, second) = Quarters(matrix);
        MultiplyByTranspose(first, options);
        Accumulate(first, corner, corner.Transposed, Triangle.UpperSums);
        Accumulate(spare, second, corner.Transposed, Triangle.UpperLeft);
        Copy(spare.Transposed, corner);
        MultiplyByTranspose(second, options);
    }

    /// <summary>sums += scale · left · right, a band at a time so as to skip most of the triangle's other half.</summary>
    private static void Accumulate(
        Block<double> sums, Block<double> left, Block<double> right, Triangle triangle, double? scale = null)
    {
        const int All = int.MaxValue;
        for (var at = 0; at < (triangle == Triangle.UpperRight ? sums.Columns : sums.Rows); at += Band)
        {
            var (target, a, b) = triangle switch
            {
                Triangle.UpperSums => (sums.Slice(at, at, Band, All), left.Slice(at, 0, Band, All), right.Slice(0, at, All, All)),
                Triangle.UpperLeft => (sums.Slice(at, 0, Band, All), left.Slice(at, at, Band, All), right.Slice(at, 0, All, All)),
                Triangle.LowerLeft =>
                    (sums.Slice(at, 0, Band, All), left.Slice(at, 0, Band, at + Band), right.Slice(0, 0, at + Band, All)),
                _ => (sums.Slice(0, at, All, Band), left.Slice(0, 0, All, at + Band), right.Slice(0, at, at + Band, Band)),
            };
            new TiledProduct<double, VectorPlusTimes<double>>(a, b, target, scale).Run();
        }
    }

    private static (Block<double> First, Block<double> Corner, Block<double> Spare, Block<double> Second) Quarters(
        Block<double> matrix)
    {
        var half = matrix.Rows / 2;
        var all = matrix.Rows;
        return (matrix.Slice(0, 0, half, half), matrix.Slice(0, half, half, all),
            matrix.Slice(half, 0, all, half), matrix.Slice(half, half, all, all));
    }

    private static Block<double> Cleared(Block<double> block)
    {
        for (var row = 0; row < block.Rows; row++)
            block.Row(row).Clear();
        return block;
    }

    [MethodImpl(Compile.Optimized)]
    private static void Copy(Block<double> source, Block<double> target)
    {
        const int Tile = 16;
        for (var left = 0; left < target.Columns; left += Tile)
        {
            var right = Math.Min(left + Tile, target.Columns);
            for (var row = 0; row < target.Rows; row++)
            {
                for (var column = left; column < right; column++)
                    *target.At(row, column) = *source.At(row, column);
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static bool TryInvertSmallFactor(Block<double> matrix)
    {
        for (var k = 0; k < matrix.Rows; k++)
        {
            var row = matrix.Row(k);
            if (!(row[k] > 0))
                return false;
            var root = Math.Sqrt(row[k]);
            row[..k].Clear();
            foreach (ref var cell in row)
                cell /= root;
            for (var i = k + 1; i < matrix.Rows; i++)
                TensorPrimitives.MultiplyAdd(row[i..], -row[i], matrix.Row(i)[i..], matrix.Row(i)[i..]);
        }

        // Row i of the inverse is (eᵢ - Σ R[i,j] · row j of the inverse) / R[i,i], over j > i.
        for (var i = matrix.Rows - 1; i >= 0; i--)
        {
            var row = matrix.Row(i);
            row[i] = 1 / row[i];
            for (var j = matrix.Rows - 1; j > i; j--)
            {
                var factor = -row[j] * row[i];
                row[j] = 0;
                TensorPrimitives.MultiplyAdd(matrix.Row(j)[j..], factor, row[j..], row[j..]);
            }
        }

        return true;
    }
}
