namespace GraphBlasNet.Algebra;

/// <summary>A computation that yields a matrix. It owns no memory, and reads its operands only when it is assigned.</summary>
public readonly partial struct MatrixExpression<T>
    where T : unmanaged
{
    internal MatrixExpression(Operation operation, long rowCount, long columnCount)
    {
        Operation = operation;
        RowCount = rowCount;
        ColumnCount = columnCount;
    }

    internal Operation Operation { get; }

    internal long RowCount { get; }

    internal long ColumnCount { get; }

    internal MatrixOperand Left { get; init; }

    internal MatrixOperand Right { get; init; }

    internal VectorState? Vector { get; init; }

    /// <summary>The semiring, operator, converter or boxed pair of indices that the operation takes.</summary>
    internal object? Argument { get; init; }

    internal T Scalar { get; init; }

    /// <summary>The exponent, or the offset of the diagonal.</summary>
    internal long Offset { get; init; }

    internal Selector<T> Selector { get; init; }

    /// <summary>One value in every place that is written.</summary>
    public static implicit operator MatrixExpression<T>(T value) => new(Operation.Scalar, 0, 0) { Scalar = value };
}
