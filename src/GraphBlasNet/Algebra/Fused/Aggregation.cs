using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>The product SᵀAS without its diagonal, fused, where S has a one at (i, the group of i).</summary>
internal static class Aggregation
{
    /// <summary>The sums of a square matrix's positive values between each two different groups.</summary>
    public static SparseMatrix<double> Between(MatrixView<double> matrix, int[] groupOf, int groupCount)
    {
        using var membership = Matrices.OneInEachRow<double>(groupOf, groupCount);
        if (EnginePolicy.UsesGraphBlas)
        {
            using var gathered = membership.T.Multiply(matrix, Semiring<double>.PlusSecond).ToMatrix();
            using var product = gathered.Multiply(membership, Semiring<double>.PlusFirst).ToMatrix();
            return product.Select(Selector<double>.OffDiagonal()).ToMatrix();
        }

        var rows = matrix.ToStoredCsr();
        var members = membership.ToStoredCsr().Pattern.Transpose;
        return new(RowAssembler.Assemble<double>(
            members, groupCount, 2L * rows.Count, iso: null, () => new AggregationKernel(rows, members, groupOf)));
    }
}
