namespace GraphBlasNet.Algebra;

/// <summary>
/// Expressions that are made of others. When one is assigned, it prepares its temporaries and hands a simpler expression to the
/// same assignment, so the mask still steers the last step, and each step runs on the current engine.
/// </summary>
internal static class Recipes
{
    public static MatrixExpression<T> Matrix<T>(long rowCount, long columnCount, Action<Action<MatrixExpression<T>>> steps)
        where T : unmanaged => new(Operation.Recipe, rowCount, columnCount) { Argument = steps };

    public static VectorExpression<T> Vector<T>(long length, Action<Action<VectorExpression<T>>> steps)
        where T : unmanaged => new(Operation.Recipe, length) { Argument = steps };

    /// <summary>A matrix that a C# kernel computes.</summary>
    public static MatrixExpression<T> Computed<T>(long rowCount, long columnCount, Func<MatrixStore<T>> compute)
        where T : unmanaged => Matrix<T>(rowCount, columnCount, assign =>
    {
        using var result = new SparseMatrix<T>(compute());
        assign(result);
    });

    /// <summary>A vector computed as the one row of a matrix, from another vector as the one row of a matrix.</summary>
    public static VectorExpression<TResult> ByRow<T, TResult>(
        VectorView<T> vector, long length, Func<MatrixView<T>, MatrixExpression<TResult>> compute)
        where T : unmanaged
        where TResult : unmanaged => Vector<TResult>(length, assign =>
    {
        using var row = vector.AsRow().ToMatrix();
        using var result = compute(row).ToMatrix();
        assign(result.Row(0));
    });

    public static void Assign<T>(MatrixUpdate<T> update, Indices rows, Indices columns, object steps)
        where T : unmanaged =>
        ((Action<Action<MatrixExpression<T>>>)steps)(value => MatrixEvaluator.Assign(update, rows, columns, value));

    public static void Assign<T>(VectorUpdate<T> update, Indices indices, object steps)
        where T : unmanaged =>
        ((Action<Action<VectorExpression<T>>>)steps)(value => VectorEvaluator.Assign(update, indices, value));
}
