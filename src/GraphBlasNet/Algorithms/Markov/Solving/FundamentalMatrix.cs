using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The dense inverse of an <see cref="AbsorbingSystem"/>. Each pivot is the sum of the weights that leave its node (Grassmann,
/// Taksar and Heyman, 1985), so nothing is subtracted and every entry is accurate, however slowly the walk mixes. LAPACK's LU is
/// not.
/// </summary>
internal static class FundamentalMatrix
{
    private const int SmallestBlock = 32;

    /// <summary>Replaces the moves, whose diagonal is ignored, by the inverse. The exits are spoilt.</summary>
    public static void Invert(Submatrix moves, double[] exits, RunOptions options)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        if (moves.Rows <= SmallestBlock)
        {
            Sweep(moves, exits);
            return;
        }

        var half = moves.Rows / 2;
        var (first, across, back, second) = moves.Quarters(half);
        Invert(first, across.RowSums(plus: exits.AsSpan(..half)), options);
        var entering = first.Times(across);
        second.AddProduct(back, entering);
        Invert(second, back.Multiply(first.Multiply(exits.AsSpan(..half)), plus: exits.AsSpan(half..)), options);
        var returning = back.Times(first);
        across.SetProduct(entering, second);
        back.SetProduct(second, returning);
        first.AddProduct(across, returning);
    }

    [MethodImpl(Compile.Optimized)]
    private static void Sweep(Submatrix moves, double[] exits)
    {
        for (var k = 0; k < moves.Rows; k++)
        {
            var row = moves.Row(k);
            var pivot = exits[k];
            foreach (var weight in row[(k + 1)..])
                pivot += weight;
            var scale = AbsorbingSystem.Reciprocal(pivot);
            row[k] = 1;
            exits[k] *= scale;
            foreach (ref var cell in row)
                cell *= scale;
            for (var i = 0; i < moves.Rows; i++)
            {
                var weight = moves[i, k];
                if (i == k || weight == 0)
                    continue;
                moves[i, k] = 0;
                FullVectors.AddScaled(moves.Row(i), weight, row);
                exits[i] += weight * exits[k];
            }
        }
    }
}
