using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Inverts a positive definite matrix through its block Cholesky factorisation without square roots. With X = A⁻¹B and S = C - BᵀX,
/// the inverse of [A B; Bᵀ C] is [A⁻¹ + XS⁻¹Xᵀ, -XS⁻¹; ·, S⁻¹]. That is n³ operations, as for LAPACK, nearly all in large products.
/// </summary>
internal static class BlockCholesky
{
    private const int SmallestBlock = 32;
    private const int SmallestTriangle = 128;

    public static bool TryInvert(Submatrix matrix, RunOptions options)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        if (matrix.Rows <= SmallestBlock)
            return TrySweep(matrix);
        var (a, b, bt, c) = matrix.Quarters(matrix.Rows / 2);
        if (!TryInvert(a, options))
            return false;

        // The block below the diagonal holds Xᵀ until the end.
        bt.SetTransposeProduct(b, a);
        SubtractSymmetricProduct(c, bt, b);
        if (!TryInvert(c, options))
            return false;
        b.SetTransposeProduct(bt, c, factor: -1);
        SubtractSymmetricProduct(a, b, bt);
        bt.CopyTransposeOf(b);
        return true;
    }

    private static void SubtractSymmetricProduct(Submatrix target, Submatrix left, Submatrix right)
    {
        SubtractUpper(target, left, right);
        target.MirrorUpper();
    }

    private static void SubtractUpper(Submatrix target, Submatrix left, Submatrix right)
    {
        if (target.Rows <= SmallestTriangle)
        {
            target.AddProduct(left, right, factor: -1);
            return;
        }

        var half = target.Rows / 2;
        var (first, corner, _, second) = target.Quarters(half);
        SubtractUpper(first, left.Slice(..half, ..), right.Slice(.., ..half));
        corner.AddProduct(left.Slice(..half, ..), right.Slice(.., half..), factor: -1);
        SubtractUpper(second, left.Slice(half.., ..), right.Slice(.., half..));
    }

    /// <summary>Gauss-Jordan elimination, whose pivots are those of Cholesky's factorisation squared.</summary>
    [MethodImpl(Hot.Kernel)]
    private static bool TrySweep(Submatrix matrix)
    {
        for (var k = 0; k < matrix.Rows; k++)
        {
            var row = matrix.Row(k);
            var pivot = row[k];
            if (!(pivot > 0))
                return false;
            row[k] = 1;
            foreach (ref var cell in row)
                cell /= pivot;
            for (var i = 0; i < matrix.Rows; i++)
            {
                if (i == k)
                    continue;
                var factor = matrix[i, k];
                matrix[i, k] = 0;
                FullVectors.AddScaled(matrix.Row(i), -factor, row);
            }
        }

        matrix.MirrorUpper();
        return true;
    }
}
