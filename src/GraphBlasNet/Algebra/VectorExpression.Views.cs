namespace GraphBlasNet.Algebra;

// The members that name the public vector types, which the engines do not know.
public readonly partial struct VectorExpression<T>
{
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
