namespace GraphBlasNet.Algebra;

// The members that name the public matrix types, which the engines do not know.
public readonly partial struct MatrixExpression<T>
{
    /// <summary>A copy of a matrix or of its transpose.</summary>
    public static implicit operator MatrixExpression<T>(MatrixView<T> matrix) => Require.NotNull(matrix).Unary<T>(Operation.Copy);

    /// <summary>Computes the expression into a new matrix.</summary>
    public SparseMatrix<T> ToMatrix()
    {
        if (Operation == Operation.Scalar)
            throw new InvalidOperationException("A single value has no shape. Assign it to a matrix instead.");
        var matrix = new SparseMatrix<T>(RowCount, ColumnCount);
        matrix[.., ..] = this;
        return matrix;
    }
}
