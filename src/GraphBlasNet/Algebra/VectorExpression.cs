namespace GraphBlasNet.Algebra;

/// <summary>A computation that yields a vector. It owns no memory, and reads its operands only when it is assigned.</summary>
public readonly struct VectorExpression<T>
    where T : unmanaged
{
    internal VectorExpression(Operation operation, long length)
    {
        Operation = operation;
        Length = length;
    }

    internal Operation Operation { get; }

    internal long Length { get; }

    internal VectorState? Left { get; init; }

    internal VectorState? Right { get; init; }

    internal MatrixOperand Matrix { get; init; }

    /// <summary>The semiring, monoid, operator, converter or boxed indices that the operation takes.</summary>
    internal object? Argument { get; init; }

    internal T Scalar { get; init; }

    /// <summary>The row, or the offset of the diagonal.</summary>
    internal long Offset { get; init; }

    internal Selector<T> Selector { get; init; }

    /// <summary>One value in every place that is written.</summary>
    public static implicit operator VectorExpression<T>(T value) => new(Operation.Scalar, 0) { Scalar = value };

    /// <summary>A copy of a vector.</summary>
    public static implicit operator VectorExpression<T>(VectorView<T> vector) =>
        new(Operation.Copy, Require.NotNull(vector).Length) { Left = vector.State };

    /// <summary>Computes the expression into a new vector.</summary>
    public SparseVector<T> ToVector()
    {
        if (Operation == Operation.Scalar)
            throw new InvalidOperationException("A single value has no length. Assign it to a vector instead.");
        var vector = new SparseVector<T>(Length);
        vector[..] = this;
        return vector;
    }
}
